import type { Sort, Step, Term, TermBank } from "@satura/kernel";

export type Equation = readonly [Term, Term];

export interface Solution {
  /**
   * Equations that together say what the solved one says, or `undefined` if it has no solution.
   * They are taken in order. One with an unknown on one side that the other side lacks becomes a
   * rule; any other is solved again, so it must be simpler than the original.
   */
  readonly equations: readonly Equation[] | undefined;
  /**
   * A valid formula from which, with the solved equation and the parameters' definitions, the
   * result follows by congruence. By default it is a `lemma` step of the theory that says so.
   */
  readonly justification?: Step;
}

export interface SolverContext {
  readonly bank: TermBank;
  /** A new unknown that is defined to equal `term`, for solutions that need parameters. */
  parameter(term: Term): Term;
}

/**
 * A convex theory with a canonizer and a solver. Its unknowns are the terms that no Shostak
 * theory interprets; the canonizer and the solver must not look inside them.
 */
export interface ShostakTheory {
  /** The plugin that vouches for its proof steps. */
  readonly name: string;
  /** Whether it solves the equations between terms of this sort. */
  solves(sort: Sort): boolean;
  /** Whether the head of `term` is an operation that the canonizer knows. */
  interprets(term: Term): boolean;
  /** The one term that stands for all that equal `term`. Its arguments are canonical. */
  canonize(term: Term, bank: TermBank): Term;
  /** The sides are canonical and different, and neither is an unknown that the other lacks. */
  solve(left: Term, right: Term, context: SolverContext): Solution;
  /**
   * A term without `unknown` that it equals exactly when the canonical sides do, if there is one.
   * With this, a saturation solves each equation for the unknown that its ordering puts on top.
   */
  isolate?(unknown: Term, left: Term, right: Term, bank: TermBank): Term | undefined;
  /**
   * Whether a sort is like the canonical terms over infinitely many unknowns, as far as first-order
   * formulas can tell. That holds of the reals under addition, but not of the integers or of lists.
   */
  isFree?(sort: Sort): boolean;
  /** Valid formulas that define a term of the problem which the canonizer takes as an unknown. */
  lemmas?(term: Term, bank: TermBank): readonly Step[];
}
