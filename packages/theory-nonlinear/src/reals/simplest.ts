/**
 * The rational with the least denominator in an open interval, by descent in the Stern–Brocot tree.
 * Graham, Knuth and Patashnik, "Concrete Mathematics", section 4.5.
 */
import { Q, type Rational } from "@satura/numbers";
import type { Effort } from "../algebra/effort.js";
import { compare, floor, isIrrational, partsOf, type Real } from "./algebraic.js";

type Fraction = readonly [top: bigint, bottom: bigint];

function compareWith(effort: Effort, x: Real, [top, bottom]: Fraction): number {
  effort.spend(3);
  if (isIrrational(x)) return x.compareTo(effort, top, bottom);
  const [own, under] = partsOf(x);
  const difference = own * bottom - top * under;
  return difference < 0n ? -1 : Number(difference > 0n);
}

/** `from + k·towards` for the greatest `k` at which `holds`, as it does at 0. */
function gallop(from: Fraction, towards: Fraction, holds: (at: Fraction) => boolean): Fraction {
  const at = (k: bigint): Fraction => [from[0] + k * towards[0], from[1] + k * towards[1]];
  let [k, step] = [0n, 1n];
  for (; holds(at(k + step)); step *= 2n) k += step;
  for (; step > 0n; step /= 2n) if (holds(at(k + step))) k += step;
  return at(k);
}

/** The integer nearest to zero strictly between the ends, of which a missing one is infinite. */
export function integerBetween(effort: Effort, low?: Real, high?: Real): Rational | undefined {
  let candidate = 0n;
  if (low !== undefined && compare(effort, low, 0) >= 0) candidate = floor(effort, low) + 1n;
  else if (high !== undefined && compare(effort, high, 0) <= 0) {
    candidate = floor(effort, high);
    if (compareWith(effort, high, [candidate, 1n]) === 0) candidate--;
  }
  const isAbove = low === undefined || compareWith(effort, low, [candidate, 1n]) < 0;
  const isBelow = high === undefined || compareWith(effort, high, [candidate, 1n]) > 0;
  return isAbove && isBelow ? Q.of(candidate) : undefined;
}

/** The simplest rational strictly between `low` and `high`, which must be in that order. */
export function simplestBetween(effort: Effort, low?: Real, high?: Real): Rational {
  const whole = integerBetween(effort, low, high);
  if (whole !== undefined || low === undefined || high === undefined) return whole ?? 0;
  const isTooLow = (at: Fraction): boolean => compareWith(effort, low, at) >= 0;
  const isTooHigh = (at: Fraction): boolean => compareWith(effort, high, at) <= 0;
  let left: Fraction = [floor(effort, low), 1n];
  let right: Fraction = [left[0] + 1n, 1n];
  for (;;) {
    const mediant: Fraction = [left[0] + right[0], left[1] + right[1]];
    if (isTooLow(mediant)) left = gallop(left, right, isTooLow);
    else if (isTooHigh(mediant)) right = gallop(right, left, isTooHigh);
    else return Q.of(...mediant);
  }
}
