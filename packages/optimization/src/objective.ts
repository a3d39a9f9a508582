/** What is to be optimised, and what is known of its best value. */
import type { Rational } from "@satura/numbers";
import type { Search, Term } from "@satura/kernel";
import type { Model } from "@satura/kernel";
import type { CheckResult, Exclusion, SatResult, Subsolver } from "@satura/kernel/query";

export interface Preference {
  readonly formula: Term;
  readonly weight: Rational;
}

export type Objective =
  | { readonly kind: "minimize" | "maximize"; readonly term: Term }
  | { readonly kind: "soft"; readonly preferences: readonly Preference[] };

/**
 * `optimal`: no model is better. `approached`: models come arbitrarily close to the bound, and none
 * has it. `unproved`: a limit or an `unknown` ended the search.
 */
export type Status = "optimal" | "approached" | "unbounded" | "unproved";

/** A search keeps this up to date, since a limit may end it at any moment. */
export interface Progress {
  status: Status;
  best: SatResult;
  /** The objective in `best`. For soft constraints, the weight of those that it violates. */
  value: Rational;
  /** No model is beyond it. */
  bound: Rational | undefined;
  /** The refutation of anything better. */
  exclusion?: Exclusion;
}

/** One objective within one search. */
export interface Criterion {
  valueIn(model: Model | undefined): Rational | undefined;
  atLeastAsGood(value: Rational): Term;
  better(value: Rational): Term;
  /** Ends with formulas that keep later models optimal, or with the check that stood in its way. */
  optimise(solver: Subsolver, progress: Progress): Search<readonly Term[] | CheckResult>;
}
