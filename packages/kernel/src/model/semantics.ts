import type { Sort, Term } from "../terms/index.js";
import type { SemanticHooks, Sizes, Values } from "./values.js";

/** How a theory's values look in JavaScript. */
export interface ValueBuilder {
  /** The values inside `value` that `toJavaScript` needs; by default its arguments. */
  partsOf?(value: Term): readonly Term[];
  /** `args` are the converted parts of `value`. */
  toJavaScript(value: Term, args: readonly unknown[]): unknown;
}

/** What a model needs to know of the loaded theories. A registry is one. */
export interface Semantics extends Sizes {
  readonly bank: Values["bank"];
  theory(name: string): (SemanticHooks & { readonly builder?: ValueBuilder }) | undefined;
  partsOf(sort: Sort): readonly Sort[];
  withParts(sorts: Iterable<Sort>): Set<Sort>;
  cardinality(sort: Sort, values?: Values): number;
  valueAt(sort: Sort, index: number, values?: Values): Term;
}
