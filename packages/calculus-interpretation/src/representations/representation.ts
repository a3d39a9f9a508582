import type { FunctionSymbol, Sort, Term } from "@satura/kernel";

/**
 * A way to read a problem's sorts and symbols as others, such that any model of the translated
 * formulas gives one of the formulas themselves.
 */
export interface Representation {
  readonly name: string;
  /** `undefined` for a term that has no counterpart. */
  translate(term: Term): Term | undefined;
  /** The sorts whose elements stand for those of declared sorts. */
  readonly carriers: ReadonlySet<Sort>;
  /** The translated symbols, each of which has to respect a coarser equality on the carriers. */
  readonly symbols: readonly FunctionSymbol[];
}

export const IDENTITY: Representation = {
  name: "its own sorts",
  translate: (term) => term,
  carriers: new Set(),
  symbols: [],
};
