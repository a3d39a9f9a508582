/**
 * Labels, by which Boogie finds the path to a failing assertion: Leino, Millstein and Saxe,
 * "Generating error traces from verification-condition counterexamples", 2005. A `:lblpos` is
 * reported if its formula is true and a `:lblneg` if it is false, but only within one reason why the
 * assertion holds. All the labels that merely have that value would not form a path.
 */
import { unwind } from "@satura/kernel";
import type { Recursion, Term, TermBank } from "@satura/kernel";
import type { Label } from "../read/terms.js";

/** The truth of a formula in a model, where the model can tell. */
export type Valuation = (formula: Term) => boolean | undefined;

/** How far a model bears out that a formula has the wanted value. */
const [REFUTED, OPEN, CONFIRMED] = [0, 1, 2];

/** A value for each formula and each of the two truth values. */
class Signed<T> {
  private readonly sides = [new Map<Term, T>(), new Map<Term, T>()];

  for(value: boolean): Map<Term, T> {
    return this.sides[Number(value)];
  }
}

function isJunction({ symbol: { connective } }: Term): boolean {
  return connective === "and" || connective === "or" || connective === "not";
}

/** Whether one operand is enough to give a junction this value. */
function needsOne({ symbol }: Term, value: boolean): boolean {
  return symbol.connective === (value ? "or" : "and");
}

function operandValue({ symbol }: Term, value: boolean): boolean {
  return symbol.connective === "not" ? !value : value;
}

export class LabelledAssertion {
  /** For a quantified formula and a value, the constant that says that the search relies on it. */
  private readonly guards = new Signed<Term>();

  constructor(
    private readonly formula: Term,
    private readonly labels: ReadonlyMap<Term, readonly Label[]>,
  ) {}

  /**
   * The formula to assert. No model can evaluate a quantifier over the integers, so each gets a
   * new constant in its place, which implies it. That keeps every model and adds none.
   */
  withGuards(bank: TermBank): Term {
    const { guards } = this;
    const images = new Signed<Term>();
    const implications: Term[] = [];
    function* guarded(term: Term, value: boolean): Recursion<Term> {
      const signed = (formula: Term): Term => (value ? formula : bank.not(formula));
      let image = term.quantified ? images.for(value).get(term) : term;
      if (image !== undefined) return image;
      if (isJunction(term)) {
        const args: Term[] = [];
        for (const arg of term.args) args.push(yield guarded(arg, operandValue(term, value)));
        image = bank.apply(term.symbol, args);
      } else {
        const guard = bank.freshConstant("guard", bank.bool);
        guards.for(value).set(term, guard);
        implications.push(bank.implies(guard, signed(term)));
        image = signed(guard);
      }
      images.for(value).set(term, image);
      return image;
    }
    return bank.and([unwind(guarded(this.formula, true)), ...implications]);
  }

  /** The labels within one reason for the assertion. A model that gives none still gets a path. */
  labelsUnder(valueOf: Valuation): string[] {
    const support = this.supportUnder(valueOf);
    const names = new Set<string>();
    const seen = new Signed<true>();
    const pending: [Term, boolean][] = [[this.formula, true]];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [term, value] = next;
      if (seen.for(value).has(term)) continue;
      seen.for(value).set(term, true);
      for (const label of this.labels.get(term) ?? [])
        if (label.value === value) names.add(label.name);
      if (!isJunction(term)) continue;
      const wanted = operandValue(term, value);
      const better = (best: Term, arg: Term): Term =>
        support(arg, wanted) > support(best, wanted) ? arg : best;
      const operands = needsOne(term, value) ? [term.args.reduce(better)] : term.args;
      for (const operand of operands.toReversed()) pending.push([operand, wanted]);
    }
    return [...names];
  }

  private supportUnder(valueOf: Valuation): (term: Term, value: boolean) => number {
    const { guards } = this;
    const known = new Signed<number>();
    const ofAtom = (term: Term, value: boolean): number => {
      const guard = guards.for(value).get(term);
      const actual = valueOf(guard ?? term);
      if (actual === undefined) return OPEN;
      return actual === (guard !== undefined || value) ? CONFIRMED : REFUTED;
    };
    function* support(term: Term, value: boolean): Recursion<number> {
      let level = known.for(value).get(term);
      if (level !== undefined) return level;
      if (isJunction(term)) {
        const isChoice = needsOne(term, value);
        level = isChoice ? REFUTED : CONFIRMED;
        for (const arg of term.args)
          level = (isChoice ? Math.max : Math.min)(
            level,
            yield support(arg, operandValue(term, value)),
          );
      } else level = ofAtom(term, value);
      known.for(value).set(term, level);
      return level;
    }
    return (term, value) => known.for(value).get(term) ?? unwind(support(term, value));
  }
}
