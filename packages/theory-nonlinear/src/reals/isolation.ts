/**
 * Isolates real roots by bisection with Descartes' rule of signs. Collins and Akritas, "Polynomial
 * real root isolation using Descartes' rule of signs", 1976.
 */
import { bits, sign } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";
import * as U from "../algebra/univariate.js";
import type { Univariate } from "../algebra/univariate.js";

/** The open interval from `low / 2^scale` to `high / 2^scale`. */
export interface Dyadic {
  readonly low: bigint;
  readonly high: bigint;
  readonly scale: number;
}

function signChanges(p: Univariate): number {
  const signs = p.map(sign).filter((s) => s !== 0);
  return signs.filter((s, i) => i > 0 && s !== signs[i - 1]).length;
}

/** `p(x + 1)`. */
function shifted(effort: Effort, p: Univariate): Univariate {
  effort.spend(5 + p.length * p.length * (0.2 + U.height(p) / 6000));
  const result = [...p];
  for (let i = 0; i < p.length - 1; i++) {
    for (let j = p.length - 2; j >= i; j--) result[j] += result[j + 1];
  }
  return result;
}

/** A `k` such that every root is below `2^k` in size, by Fujiwara's bound. */
function rootBound(p: Univariate): number {
  const lead = bits(U.leading(p)) - 5;
  const sizes = p.slice(0, -1).map((c, i) => (bits(c) - lead) / (p.length - 1 - i));
  return 1 + Math.ceil(sizes.reduce((a, b) => Math.max(a, b), 0));
}

function positiveRoots(effort: Effort, p: Univariate): Dyadic[] {
  const changes = signChanges(p);
  if (changes === 0) return [];
  const bound = BigInt(rootBound(p));
  if (changes === 1) return [{ low: 0n, high: 1n << bound, scale: 0 }];
  const found: Dyadic[] = [];
  // Each entry's polynomial has in (0, 1) the roots that `p` has in the entry's interval.
  const stack = [{ q: p.map((c, i) => c << (bound * BigInt(i))) as Univariate, at: 0n, scale: 0 }];
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const { q, at, scale } = top;
    const count = signChanges(shifted(effort, q.toReversed()));
    if (count === 1) found.push({ low: at << bound, high: (at + 1n) << bound, scale });
    if (count < 2) continue;
    const left = q.map((c, i) => c << BigInt(q.length - 1 - i));
    stack.push({ q: shifted(effort, left), at: 2n * at + 1n, scale: scale + 1 });
    stack.push({ q: left, at: 2n * at, scale: scale + 1 });
  }
  return found;
}

/** An interval for each real root, in order. `p` has no repeated root and no rational one. */
export function isolateRoots(effort: Effort, p: Univariate): Dyadic[] {
  const mirrored = p.map((c, i) => (i % 2 === 0 ? c : -c));
  const negative = positiveRoots(effort, mirrored).map(({ low, high, scale }) => ({
    low: -high,
    high: -low,
    scale,
  }));
  return [...negative.reverse(), ...positiveRoots(effort, p)];
}
