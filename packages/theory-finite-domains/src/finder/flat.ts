/** The relational form of a problem, in which every argument is a variable or an element. */
import type { FunctionSymbol, Sort, Term } from "@satura/kernel";

/** A part of a sort that no equation connects with its other parts. */
export interface Domain {
  readonly sort: Sort;
  /** Whether the sort is a declared one. Otherwise `pinned` lists all of its values. */
  readonly open: boolean;
  /** The values that are the first elements. */
  readonly pinned: Term[];
  /** The constants and functions that range over the domain. */
  readonly sources: Relation[];
  /** Whether a model stays one when an element is duplicated. */
  monotone: boolean;
}

/** A predicate, or the graph of a function with the result in the last column. */
export interface Relation {
  /** Absent for a predicate that only connects the parts of a split clause. */
  readonly symbol: FunctionSymbol | undefined;
  readonly columns: readonly Domain[];
  readonly isFunction: boolean;
  occurrences: number;
}

export interface FlatLiteral {
  readonly positive: boolean;
  /** `present` holds of the elements that the model really has. */
  readonly relation: Relation | "equal" | "present";
  /** A variable's number, or the complement `~i` of an element's. */
  readonly args: readonly number[];
}

export interface FlatClause {
  readonly literals: readonly FlatLiteral[];
  /** The domain of each variable. */
  readonly variables: readonly Domain[];
}

export interface FlatProblem {
  readonly domains: readonly Domain[];
  readonly relations: readonly Relation[];
  readonly clauses: readonly FlatClause[];
}

/** How many elements suffice for the values of all sources; unlimited if one is a function. */
export function namedElements({ pinned, sources }: Domain): number {
  const hasFunction = sources.some(({ columns }) => columns.length > 1);
  return hasFunction ? Infinity : Math.max(1, pinned.length + sources.length);
}
