/** What the plugins that reason about numbers offer to each other, and to any other plugin. */
import {
  service,
  type Budget,
  type Lit,
  type Registry,
  type Search,
  type Term,
} from "@satura/kernel";
import type { LinearForm } from "./linear-form.js";
import type { Comparison } from "./linearize.js";
import type { Rational } from "./rational.js";
import { THEORY } from "./terms.js";

/** A bound that the true literals `reasons` entail. */
export interface Limit {
  readonly value: Rational;
  /** Whether `value` itself is excluded. */
  readonly strict: boolean;
  readonly reasons: readonly Lit[];
}

/** The tightest bounds that are asserted on a sum of unknowns. */
export interface BoundedSum {
  readonly sum: LinearForm;
  readonly lower: Limit | undefined;
  readonly upper: Limit | undefined;
}

/** Values that were found without the simplex. They need not be rational. */
export interface Solution {
  signOf(form: LinearForm): number;
  valueOf(term: Term): Term;
}

/**
 * The simplex of one ground search. Whatever is no linear operation is an unknown to it, also a
 * product or another theory's operator. Values are there from `checkValues` on, and after `sat`.
 */
export interface LinearArithmetic {
  /**
   * The value of any numeric term; an unknown that the simplex has never met is 0. Where a proposed
   * solution has an irrational value, which `host.valueOf` gives, this is the relaxed one.
   */
  valueOf(term: Term): Rational;
  /** The simplex's own value, in which a product need not be that of its factors. */
  relaxedValueOf(term: Term): Rational;
  /** The bounds asserted on a term, or on a multiple of it plus a constant. */
  boundsOf(term: Term): Omit<BoundedSum, "sum">;
  /** Every sum that has a bound now. */
  constraints(): BoundedSum[];
  /**
   * The least upper bound of a term under the bounds in force, with integers taken as reals;
   * `undefined` if there is none. The values stay as they are.
   */
  maximize(term: Term): Limit | undefined;
  /**
   * Says that `unknown` should be a function of `inputs`. It gets that value wherever nothing
   * stands in the way, and none of them is moved at random.
   */
  aim(unknown: Term, inputs: readonly Term[], target: (values: Rational[]) => Rational): void;
  /**
   * Puts a solution in place of the simplex's values, if it agrees with every assigned comparison.
   * If not, the search is steered towards it and tries it at the next final check. The result is
   * then false, and `onFailure` gets the true literals that still contradict it, if there are any.
   */
  propose(solution: Solution, onFailure: (broken: readonly Lit[]) => void): boolean;
  /** Whether the values are a proposed solution's. */
  readonly usesProposal: boolean;
}

export const LINEAR_ARITHMETIC = service<LinearArithmetic>(THEORY, "linear arithmetic");

/** Is told of each product of unknowns, and of each `div`, `mod` and `/` by a term. */
export interface NonLinearTerms {
  add(term: Term): void;
}

export const NON_LINEAR_TERMS = service<NonLinearTerms>("linearization", "non-linear terms");

/**
 * `solved`: arithmetic has taken a solution. `progress`: there is a lemma, or the search was
 * steered. `unfinished`: more steps might help. `stuck`: they would not.
 */
export type Attempt = "solved" | "progress" | "unfinished" | "stuck";

/** A procedure for the polynomial constraints of the current assignment. */
export interface PolynomialSolver {
  /** Works for about `allowance` steps at most, and says how many it took. */
  attempt(allowance: number): Search<{ readonly result: Attempt; readonly steps: number }>;
}

export const POLYNOMIAL_SOLVER = service<PolynomialSolver>("nonlinear", "polynomial constraints");

/** What is left of a formula once some unknowns are projected away around one model. */
export interface Projected {
  /** They hold in the model, and imply that values for the unknowns exist. */
  readonly literals: readonly Term[];
  /** For each eliminated unknown, such a value in the model, as a term over the others. */
  witnesses(): ReadonlyMap<Term, Term>;
}

export interface ProjectionContext {
  readonly registry: Registry;
  readonly budget: Budget;
}

/** Model-based projection. A formula has finitely many projections, whatever the models. */
export interface Projector {
  /** From a conjunction that is true under `valueOf`. No other unknown may contain an eliminated one. */
  comparisons(
    context: ProjectionContext,
    comparisons: readonly Comparison[],
    unknowns: readonly Term[],
    valueOf: (unknown: Term) => Rational,
  ): Projected;
  /**
   * From ground formulas that `evaluate` makes true. The constants are numeric or Boolean.
   * `undefined` if one occurs below anything but connectives and linear arithmetic.
   */
  formulas(
    context: ProjectionContext,
    formulas: readonly Term[],
    constants: readonly Term[],
    evaluate: (term: Term) => Term,
  ): Projected | undefined;
}

export const PROJECTION = service<Projector>(THEORY, "model-based projection");
