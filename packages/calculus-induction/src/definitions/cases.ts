/**
 * Reads a law as one case of a function's definition. Patterns become tests and selectors, as in
 * Wadler, "Efficient compilation of pattern-matching", 1987.
 */
import { freeVariables, isGround, isVariable, substitute, subterms } from "@satura/kernel";
import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, numberOf, operatorOf } from "@satura/theory-arithmetic";
import { asConstructor } from "@satura/theory-datatypes";
import { atomOf, type Binding, type Law } from "./laws.js";

/** How much a reading looks like a definition, the likeliest first. */
export const Likeness = {
  /** An equation, or a literal without premises, whose head has variables and patterns. */
  Equation: 0,
  /** A ground fact at values, such as `fact(0) = 1`. */
  Fact: 1,
  /** A predicate that follows from premises, or a head that has other terms. */
  Rule: 2,
  /** A predicate among the premises, or a rule with variables that its head does not have. */
  Converse: 3,
} as const;

/** Where `guard` holds, `symbol` at its parameters is `value`. */
export interface Case {
  readonly symbol: FunctionSymbol;
  readonly guard: Term;
  readonly value: Term;
  readonly likeness: number;
  readonly law: Law;
  /** The law's variables as terms over the parameters. Those that it lacks are existential. */
  readonly binding: Binding;
}

const parameterTable = (): Map<FunctionSymbol, readonly Term[]> => new Map();

/** The variables over which every case of a function is written. */
export function parametersOf(bank: TermBank, symbol: FunctionSymbol): readonly Term[] {
  const table = bank.cache(parameterTable);
  const parameters = table.get(symbol) ?? symbol.domain.map((sort) => bank.freshVariable(sort));
  table.set(symbol, parameters);
  return parameters;
}

/** `x + k` or `x - k` as the term `x`, and `subject` with the offset undone. */
function withoutOffset(bank: TermBank, pattern: Term, subject: Term): [Term, Term] | undefined {
  const operator = operatorOf(pattern);
  if ((operator !== "+" && operator !== "-") || pattern.args.length !== 2) return undefined;
  const isTurned = operator === "+" && numberOf(pattern.args[0]) !== undefined;
  const [inner, offset] = isTurned ? pattern.args.toReversed() : pattern.args;
  if (numberOf(offset) === undefined) return undefined;
  return [inner, arithmeticOf(bank).apply(operator === "+" ? "-" : "+", [subject, offset])];
}

/** The variables that patterns have bound, and the tests under which they match. */
class Match {
  readonly binding = new Map<Term, Term>();
  readonly tests: Term[] = [];
  /** Parts that are no patterns, each with the term that it must equal. */
  readonly others: [Term, Term][] = [];

  constructor(private readonly bank: TermBank) {}

  isBound(term: Term): boolean {
    return freeVariables(term).every((variable) => this.binding.has(variable));
  }

  apply(term: Term): Term {
    return substitute(this.bank, term, this.binding);
  }

  add(root: Term, rootSubject: Term): void {
    const { bank, binding, tests } = this;
    const pairs = [[root, rootSubject]];
    for (const [pattern, subject] of pairs) {
      const constructor = asConstructor(pattern.symbol);
      if (isVariable(pattern)) {
        const earlier = binding.get(pattern);
        if (earlier === undefined) binding.set(pattern, subject);
        else tests.push(bank.equal(earlier, subject));
      } else if (constructor !== undefined) {
        tests.push(bank.apply(constructor.tester, [subject]));
        constructor.selectors.forEach((selector, i) =>
          pairs.push([pattern.args[i], bank.apply(selector, [subject])]),
        );
      } else if (pattern.symbol.kind === "value") tests.push(bank.equal(pattern, subject));
      else {
        const shifted = withoutOffset(bank, pattern, subject);
        if (shifted === undefined) this.others.push([pattern, subject]);
        else pairs.push(shifted);
      }
    }
  }

  /** Lets a premise `t = pattern` bind variables. Returns whether it did. */
  absorb(premise: Term): boolean {
    if (premise.symbol.connective !== "=" || this.isBound(premise)) return false;
    const known = premise.args.findIndex((side) => this.isBound(side));
    if (known >= 0) this.add(premise.args[1 - known], this.apply(premise.args[known]));
    return known >= 0;
  }
}

function read(
  bank: TermBank,
  law: Law,
  position: number,
  head: Term,
  value: Term,
  least: number,
): Case | undefined {
  const { symbol } = head;
  if (symbol.kind !== "free" || symbol.theory !== "" || head.args.length === 0 || head.quantified)
    return undefined;
  const match = new Match(bank);
  parametersOf(bank, symbol).forEach((parameter, i) => match.add(head.args[i], parameter));
  const isPattern = match.others.length === 0;
  const premises = law.disjuncts
    .filter((_, i) => i !== position)
    .map((disjunct) => bank.negate(disjunct))
    .filter((premise) => !match.absorb(premise));
  if (!match.isBound(value) || !match.isBound(head)) return undefined;
  if (isGround(head) && (!isPattern || law.variables.length > 0 || premises.length > 0))
    return undefined;
  const conditions = [
    ...match.others.map(([part, subject]) => bank.equal(match.apply(part), subject)),
    ...premises.map((premise) => match.apply(premise)),
  ];
  const loose = law.variables.filter((variable) => !match.binding.has(variable));
  const likeness = Math.max(
    least,
    isGround(head) ? Likeness.Fact : isPattern ? Likeness.Equation : Likeness.Rule,
    loose.length > 0 ? Likeness.Converse : Likeness.Equation,
  );
  const rest = loose.length === 0 ? conditions : [bank.exists(loose, bank.and(conditions))];
  const guard = bank.and([...match.tests, ...rest]);
  return { symbol, guard, value: match.apply(value), likeness, law, binding: match.binding };
}

/** A head with patterns is defined by one without; else the newer symbol is, by the older. */
function headFirst([left, right]: readonly Term[]): Term[][] {
  const patterns = (side: Term): number =>
    [...subterms(side.args)].filter(({ symbol }) => asConstructor(symbol)).length;
  const order = patterns(right) - patterns(left) || right.symbol.id - left.symbol.id;
  const sides = order > 0 ? [right, left] : [left, right];
  return [sides, sides.toReversed()];
}

/** Every way to read a law as a case, those of its conclusion first. */
export function casesOf(bank: TermBank, law: Law): Case[] {
  const last = law.disjuncts.length - 1;
  const readings = law.disjuncts.map((literal, i) => {
    if (literal.symbol.connective === "=") {
      return headFirst(literal.args).map(([head, value], rank) =>
        read(bank, law, i, head, value, rank === 0 ? Likeness.Equation : Likeness.Fact),
      );
    }
    const atom = atomOf(literal);
    const least = last === 0 ? Likeness.Equation : i === last ? Likeness.Rule : Likeness.Converse;
    return [read(bank, law, i, atom, bank.truth(atom === literal), least)];
  });
  return readings.toReversed().flatMap((cases) => cases.filter((each) => each !== undefined));
}
