import type { PlainLiteral } from "../clausify/index.js";
import type { FunctionSymbol, Term } from "../terms/index.js";

export const LESS = -1;
export const EQUAL = 0;
export const GREATER = 1;
export const INCOMPARABLE = 2;

export type Comparison = typeof LESS | typeof EQUAL | typeof GREATER | typeof INCOMPARABLE;

/** What a Knuth-Bendix or path ordering was made from. */
export interface OrderingParameters {
  readonly kind: "kbo" | "lpo";
  above(f: FunctionSymbol, g: FunctionSymbol): boolean;
  weight(symbol: FunctionSymbol): number;
  status(symbol: FunctionSymbol): string;
}

/** A simplification ordering that is total on ground terms, with `true` least. */
export interface Ordering {
  readonly parameters?: OrderingParameters;
  compare(s: Term, t: Term): Comparison;
  greater(s: Term, t: Term): boolean;
  /**
   * Like `greater`, but only for the instances in which a variable is greater than every variable
   * of lower index.
   */
  greaterByIndex?(s: Term, t: Term): boolean;
}

export type LiteralOrder = (a: PlainLiteral, b: PlainLiteral) => Comparison;

export function reverse(comparison: Comparison): Comparison {
  if (comparison === GREATER) return LESS;
  return comparison === LESS ? GREATER : comparison;
}
