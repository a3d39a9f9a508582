/** Reads `t + 3`, `t - 1` and `t mod 3` as facts about where one number lies relative to another. */
import type { Term } from "@satura/kernel";
import { numberOf, operatorOf, Q, type Rational } from "@satura/theory-arithmetic";

/** A remainder is split into its cases, so a larger modulus is left to arithmetic. */
export const MAX_CASES = 64;

/** `base + distance`; without a base, the number itself. */
export interface Offset {
  readonly base: Term | undefined;
  readonly distance: Rational;
}

export function isSum(term: Term): boolean {
  const operator = operatorOf(term);
  return operator === "+" || operator === "-";
}

/** A sum or difference of numerals and at most one other term, which is not subtracted. */
export function asOffset(term: Term, valueOf = numberOf): Offset | undefined {
  if (!isSum(term)) return undefined;
  const minus = operatorOf(term) === "-";
  let offset: Offset = { base: undefined, distance: 0 };
  for (const [position, arg] of term.args.entries()) {
    const subtracted = minus && (position > 0 || term.args.length === 1);
    const value = valueOf(arg);
    if (value !== undefined) {
      offset = { ...offset, distance: (subtracted ? Q.sub : Q.add)(offset.distance, value) };
    } else if (subtracted || offset.base !== undefined) return undefined;
    else offset = { ...offset, base: arg };
  }
  return offset;
}

/** The small positive numeral by which `term` takes a remainder. */
export function modulusOf(term: Term): number | undefined {
  const modulus = operatorOf(term) === "mod" ? numberOf(term.args[1]) : undefined;
  return typeof modulus === "number" && modulus > 0 && modulus <= MAX_CASES ? modulus : undefined;
}
