/**
 * The order on literals: `s = t` counts as the multiset {s, t} and `s ≠ t` as {s, s, t, t}.
 * Bachmair and Ganzinger, "Rewrite-based equational theorem proving with selection and
 * simplification", 1994.
 */
import type { Term } from "../terms/index.js";
import { EQUAL, GREATER, INCOMPARABLE, LESS, reverse } from "./ordering.js";
import type { Comparison, LiteralOrder, Ordering } from "./ordering.js";

export function multisetLiteralOrder(ordering: Ordering, truth: Term): LiteralOrder {
  const compare = (s: Term, t: Term): Comparison => {
    if (s === t) return EQUAL;
    if (t === truth && s.variable < 0) return GREATER;
    return s === truth && t.variable < 0 ? LESS : ordering.compare(s, t);
  };

  /** Compares `shared ≠ s` with `shared = t`. */
  const negativeWithPositive = (shared: Term, s: Term, t: Term): Comparison => {
    const first = compare(s, t);
    if (first === GREATER || first === EQUAL) return GREATER;
    const second = compare(shared, t);
    if (second === GREATER || second === EQUAL) return GREATER;
    return first === LESS && second === LESS ? LESS : INCOMPARABLE;
  };

  /** `sign` is positive if only the first literal is negative, and negative if only the second. */
  const withShared = (shared: Term, s: Term, t: Term, sign: number): Comparison => {
    if (sign === 0) return compare(s, t);
    return sign > 0
      ? negativeWithPositive(shared, s, t)
      : reverse(negativeWithPositive(shared, t, s));
  };

  return (a, b) => {
    const sign = Number(b.positive) - Number(a.positive);
    if (a.right === truth && b.right === truth && a.left !== b.left) return compare(a.left, b.left);
    if (a.left === b.left) return withShared(a.left, a.right, b.right, sign);
    if (a.left === b.right) return withShared(a.left, a.right, b.left, sign);
    if (a.right === b.left) return withShared(a.right, a.left, b.right, sign);
    if (a.right === b.right) return withShared(a.right, a.left, b.left, sign);
    const ll = compare(a.left, b.left);
    const lr = compare(a.left, b.right);
    if (ll === GREATER && lr === GREATER) return GREATER;
    const rl = compare(a.right, b.left);
    if (ll === LESS && rl === LESS) return LESS;
    const rr = compare(a.right, b.right);
    if ((ll === GREATER || rl === GREATER) && (lr === GREATER || rr === GREATER)) return GREATER;
    return (ll === LESS || lr === LESS) && (rl === LESS || rr === LESS) ? LESS : INCOMPARABLE;
  };
}
