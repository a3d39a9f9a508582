/**
 * Interval arithmetic on floating-point numbers. Rounding is monotonic, so an operation takes its
 * extremes where the exact one does: at the corners of its operands' intervals.
 */
import type { Format } from "./format.js";

/** The ranks of the ends. It says nothing on whether a number may also be NaN. */
export type Interval = readonly [low: bigint, high: bigint];

export const everything = ({ infinity }: Format): Interval => [-infinity, infinity];

export const contains = ([low, high]: Interval, rank: bigint): boolean =>
  low <= rank && rank <= high;

/** The least interval with all of `numbers`; everything if one is NaN, which hides an extreme. */
export function hull(format: Format, numbers: readonly bigint[]): Interval {
  if (numbers.includes(format.nan)) return everything(format);
  const ranks = numbers.map((x) => format.rank(x));
  return [ranks.reduce((a, b) => (a < b ? a : b)), ranks.reduce((a, b) => (a > b ? a : b))];
}

export function intersection([a, b]: Interval, [c, d]: Interval): Interval {
  return [a > c ? a : c, b < d ? b : d];
}

export function magnitudes([low, high]: Interval): Interval {
  if (low >= 0n) return [low, high];
  return high <= 0n ? [-high, -low] : [0n, high > -low ? high : -low];
}
