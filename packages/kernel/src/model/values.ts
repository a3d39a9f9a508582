import type { Sort, Term, TermBank } from "../terms/index.js";
import type { Size } from "./sizes.js";

/**
 * The values of each sort. A value is a ground term in canonical form, so two values are equal
 * exactly when they are the same term.
 */
export interface Values {
  readonly bank: TermBank;
  /**
   * The size as a bound for counting: at most `Number.MAX_VALUE` for a finite sort, and `Infinity`
   * for any other, such as a declared sort whose size is still open.
   */
  cardinality(sort: Sort): number;
  /** Different indices below the cardinality give different values. Index 0 is the default. */
  valueAt(sort: Sort, index: number): Term;
}

/** What a theory may ask about the sorts that its own are built from. */
export interface Sizes {
  size(sort: Sort): Size;
  indexSorts(sort: Sort): readonly Sort[];
}

export interface SemanticHooks {
  /** The size of one of this theory's sorts. Saturation gives no `sat` over an unknown size. */
  size?(sort: Sort, parts: Sizes): Size;
  /** A short way to give the `size` of finite sorts. `Infinity` leaves it unknown. */
  cardinality?(sort: Sort, values: Values): number;
  /**
   * The parts of which a value of `sort` is a function, as an array is of its index and a set of
   * its elements: a new element of such a part can tell two values apart. Tuples and sequences
   * have none. Without this hook, every parameter counts.
   */
  indexSorts?(sort: Sort): readonly Sort[];
  valueAt?(sort: Sort, index: number, values: Values): Term;
  /**
   * Applies the head of `term`, one of this theory's operators, to values. After `undefined` the
   * application has a value only if the theory `leavesOpen` it, or if its ground solver chose one.
   */
  evaluate?(term: Term, args: readonly Term[], values: Values): Term | undefined;
  /**
   * Asked where `evaluate` gave nothing: a closed term with the same value, for the model to
   * evaluate. It is for operators that apply other theories' functions. Unfolding must end.
   */
  unfold?(term: Term, args: readonly Term[], bank: TermBank): Term | undefined;
  /**
   * Asked where `evaluate` gave nothing: whether any result will do, as for a division by zero.
   * It must not hold of an operator with laws, which rule some results out.
   */
  leavesOpen?(term: Term, args: readonly Term[]): boolean;
  /**
   * Whether `evaluate` takes this argument of the theory's operators as it is written, in place of
   * its value. That spares a canonical form that is dear, such as a regular expression's.
   */
  takesAsWritten?(argument: Term, bank: TermBank): boolean;
  /**
   * A formula which says that `smaller` comes before `larger`, both of one of this theory's sorts,
   * in an order without infinite descent. The checker needs it for recursive definitions.
   */
  precedes?(smaller: Term, larger: Term, bank: TermBank): Term | undefined;
  /** Promises that `evaluate` always gives a value, which spares a model from asking. */
  readonly isTotal?: boolean;
}
