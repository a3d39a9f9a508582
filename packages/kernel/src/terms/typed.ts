/** Sorts as TypeScript types, so that a sort error is a compile error. They cost nothing at run time. */
import type { Sort, Term } from "./term.js";

/**
 * `Name` tells sorts apart. A model gives a `Value`, and a `Literal` may be written in place of a
 * term.
 */
export interface SortType<Name = unknown, Value = unknown, Literal = unknown> {
  readonly name: Name;
  readonly value: Value;
  readonly literal: Literal;
}

export type Bool = SortType<"Bool", boolean, boolean>;

/** An uninterpreted sort. Its values are names, equal exactly when the elements are. */
export type Declared<Name extends string> = SortType<["declared", Name], string, never>;

export type SortOf<S extends SortType> = Sort & { readonly "~type": S };
export type Expression<S extends SortType> = Term & { readonly "~type": S };
export type Operand<S extends SortType> = Expression<S> | S["literal"];
