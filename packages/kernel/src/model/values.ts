import type { Sort, Term, TermBank } from "../terms/index.js";

/**
 * The values of each sort. A value is a ground term in canonical form, so two values are equal
 * exactly when they are the same term.
 */
export interface Values {
  readonly bank: TermBank;
  /** `Infinity` for an infinite sort, and for a declared sort whose size is still open. */
  cardinality(sort: Sort): number;
  /** Different indices below the cardinality give different values. Index 0 is the default. */
  valueAt(sort: Sort, index: number): Term;
}

export interface SemanticHooks {
  /** The size of one of this theory's sorts. Without it the sort counts as infinite. */
  cardinality?(sort: Sort, values: Values): number;
  valueAt?(sort: Sort, index: number, values: Values): Term;
  /**
   * Applies the head of `term`, one of this theory's operators, to values. `undefined` means
   * that the theory leaves the result open, as for a division by zero, and the model chooses.
   */
  evaluate?(term: Term, args: readonly Term[], values: Values): Term | undefined;
  /** Promises that `evaluate` leaves nothing open, which spares a model from asking. */
  readonly isTotal?: boolean;
}
