/**
 * Superposition on ground unit equations, with a canonizer and a solver built in. Every term with
 * a free head counts as a constant, so the rules are of two kinds: `x → u`, where the solver has
 * isolated the unknown `x`, and `f(u₁ … uₙ) → x`, with canonical arguments. Superposition with
 * the first kind is rewriting, and two rules of the second kind overlap when their left sides
 * coincide. Shostak, "Deciding combinations of theories", 1984; Hillenbrand's thesis,
 * 2008, chapter 3.
 */
import { derive, postorder, unwind, withArgs } from "@satura/kernel";
import type { Budget, Recursion, Search, Step, Term, TermBank } from "@satura/kernel";
import type { Equation, ShostakTheory } from "./theory.js";

/** What a term rewrites to, and the steps from which congruence gives that. */
interface Reduct {
  readonly term: Term;
  readonly because: readonly Step[];
}

interface Pending {
  readonly sides: Equation;
  readonly because: readonly Step[];
}

const NONE: readonly never[] = [];

export class Completion {
  private readonly rules = new Map<Term, Reduct>();
  private readonly normalForms = new Map<Term, Reduct>();
  private readonly pending: Pending[] = [];
  /** The unknowns that occur in equations, each after those inside it. */
  readonly unknowns = new Set<Term>();
  private readonly seen = new Set<Term>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly theories: readonly ShostakTheory[],
  ) {}

  isUnknown(term: Term): boolean {
    return term.symbol.kind !== "value" && !this.theories.some((theory) => theory.interprets(term));
  }

  /** Makes the free applications in `root` take part. */
  mention(root: Term): void {
    postorder(
      root,
      (term) => this.seen.has(term),
      (term) => {
        this.budget.spend(5);
        this.seen.add(term);
        if (this.isUnknown(term)) this.unknowns.add(term);
      },
    );
  }

  assume(sides: Equation, step: Step): void {
    for (const side of sides) this.mention(side);
    this.pending.push({ sides, because: [step] });
  }

  /** Saturates the equations. Returns a derivation of `false` if they have no solution. */
  *saturate(): Search<Step | undefined> {
    this.pending.reverse();
    do {
      for (let next = this.pending.pop(); next !== undefined; next = this.pending.pop()) {
        const refutation = this.orient(next);
        if (refutation !== undefined) return refutation;
        if (this.budget.shouldYield) yield;
      }
      this.findOverlaps();
    } while (this.pending.length > 0);
    return undefined;
  }

  /** The steps that make two terms equal, if the rules do. */
  joins(left: Term, right: Term): readonly Step[] | undefined {
    const [a, b] = [this.normalForm(left), this.normalForm(right)];
    return a.term === b.term ? [...a.because, ...b.because] : undefined;
  }

  normalForm(term: Term): Reduct {
    return this.normalForms.get(term) ?? unwind(this.normalize(term));
  }

  private *normalize(term: Term): Recursion<Reduct> {
    const { bank, normalForms } = this;
    const theory = this.theories.find((candidate) => candidate.interprets(term));
    const rule = this.rules.get(term);
    const because: Step[] = [];
    let result = term;
    this.budget.spend(10 + 8 * term.args.length);
    if (rule !== undefined) {
      const onward = normalForms.get(rule.term) ?? (yield this.normalize(rule.term));
      because.push(...rule.because, ...onward.because);
      result = onward.term;
    } else if (theory !== undefined) {
      const args: Term[] = [];
      for (const arg of term.args) {
        const reduct = normalForms.get(arg) ?? (yield this.normalize(arg));
        args.push(reduct.term);
        because.push(...reduct.because);
      }
      const rebuilt = withArgs(bank, term, args);
      result = theory.canonize(rebuilt, bank);
      this.budget.spend(8 * result.args.length);
      if (result !== rebuilt)
        because.push(derive(bank.equal(rebuilt, result), "rewrite", NONE, theory.name));
    }
    const reduct = {
      term: result,
      because: because.length < 2 ? because : [this.equation([term, result], because)],
    };
    normalForms.set(term, reduct);
    if (rule !== undefined) this.rules.set(term, reduct);
    return reduct;
  }

  private equation([left, right]: Equation, because: readonly Step[]): Step {
    return derive(this.bank.equal(left, right), "congruence", because);
  }

  /** Turns an equation into a rule, or into simpler equations, or into `false`. */
  private orient({ sides, because }: Pending): Step | undefined {
    const { bank } = this;
    const [a, b] = sides.map((side) => this.normalForm(side));
    if (a.term === b.term) return undefined;
    const [greater, lesser] = a.term.id > b.term.id ? [a.term, b.term] : [b.term, a.term];
    const premise = this.equation([greater, lesser], [...because, ...a.because, ...b.because]);
    for (const [unknown, term] of [
      [greater, lesser],
      [lesser, greater],
    ]) {
      if (!this.isUnknown(unknown) || this.occurs(unknown, term)) continue;
      this.rules.set(unknown, { term, because: [premise] });
      this.normalForms.clear();
      return undefined;
    }
    const theory = this.theories.find((candidate) => candidate.solves(greater.sort));
    if (theory === undefined) return derive(bank.false, "congruence", [premise]);

    const premises = [premise];
    const parameter = (term: Term): Term => {
      const name = bank.freshConstant("k", term.sort);
      premises.push(derive(bank.equal(name, term), "definition", NONE, "", [name]));
      this.unknowns.add(name);
      return name;
    };
    const { equations, justification } = theory.solve(greater, lesser, { bank, parameter });
    const claim = (): Step => {
      const conclusion =
        equations === undefined
          ? bank.false
          : bank.and(equations.map((pair) => bank.equal(...pair)));
      const denials = premises.map(({ formula }) => bank.not(formula));
      return derive(bank.or([...denials, conclusion]), "lemma", NONE, theory.name);
    };
    const grounds = [...premises, justification ?? claim()];
    if (equations === undefined) return derive(bank.false, "congruence", grounds);
    for (const pair of equations.toReversed())
      this.pending.push({ sides: pair, because: [this.equation(pair, grounds)] });
    return undefined;
  }

  private occurs(unknown: Term, root: Term): boolean {
    const reached = new Set([root]);
    for (const term of reached)
      if (!this.isUnknown(term)) for (const arg of term.args) reached.add(arg);
    this.budget.spend(3 * reached.size);
    return reached.has(unknown);
  }

  private findOverlaps(): void {
    const holders = new Map<string, Term>();
    for (const term of this.unknowns) {
      if (term.args.length === 0) continue;
      const key = `${term.symbol.id}:${term.args.map((arg) => this.normalForm(arg).term.id).join()}`;
      const holder = holders.get(key);
      this.budget.spend(5 + 2 * term.args.length);
      if (holder === undefined) holders.set(key, term);
      else if (this.joins(holder, term) === undefined) {
        const because = [...holder.args, ...term.args].flatMap(
          (arg) => this.normalForm(arg).because,
        );
        this.pending.push({ sides: [holder, term], because });
      }
    }
  }
}
