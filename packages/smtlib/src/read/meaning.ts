/** What the names of a script stand for. */
import type { DatatypeDeclaration, FunctionSymbol, Identifier, Sort, Term } from "@satura/kernel";
import type { Scheme } from "@satura/kernel/reader";

/** What a function name stands for. */
export interface Meaning {
  /** The argument sorts, unless the name is polymorphic. */
  readonly domain?: readonly Sort[];
  /** Set for a function with sort parameters. */
  readonly rank?: Omit<Scheme, "at">;
  /** Set for a declared function. */
  readonly symbol?: FunctionSymbol;
  /** Set for a constructor, a selector or a tester. */
  readonly datatype?: Datatype;
  /** Set for a term labelled with `:named`. */
  readonly labelled?: Term;
  apply(id: Identifier, args: readonly Term[]): Term;
}

export interface Datatype extends DatatypeDeclaration {
  /** Applies one of its constructors, selectors or testers. */
  apply(id: Identifier, args: readonly Term[]): Term;
}

export interface SortMeaning {
  readonly datatype?: Datatype;
  readonly arity: number;
  /** How many levels of nesting a defined sort stands for. */
  readonly depth?: number;
  /** Whether the bare name stands for the sort applied to the parameters in scope. */
  implicitArguments?(): boolean;
  apply(args: readonly Sort[]): Sort;
}

export const NONE: readonly never[] = [];

export function identifier(name: string, indices: readonly string[] = NONE, as?: Sort): Identifier {
  return { name, indices, as };
}

export function sameSorts(left: readonly Sort[] | undefined, right: readonly Sort[]): boolean {
  return left?.length === right.length && left.every((sort, i) => sort === right[i]);
}

export function isWithheld({ domain, datatype, rank }: Meaning): boolean {
  return domain === undefined && datatype === undefined && rank === undefined;
}
