import type { PlainLiteral } from "../clausify/index.js";
import type { Term } from "../terms/index.js";

export const LESS = -1;
export const EQUAL = 0;
export const GREATER = 1;
export const INCOMPARABLE = 2;

export type Comparison = typeof LESS | typeof EQUAL | typeof GREATER | typeof INCOMPARABLE;

/** A simplification ordering that is total on ground terms, with `true` least. */
export interface Ordering {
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
