/** The intervals that are ruled out on the line above a point, and what they leave. */
import type { Effort } from "../algebra/effort.js";
import { compare, type Real } from "../reals/algebraic.js";
import type { Factor } from "./factors.js";

/** A root of a factor above the point. */
export interface End {
  readonly value: Real;
  readonly factor: Factor;
}

/** An open interval whose missing ends are infinite, or one value if both ends are one object. */
export interface Span {
  readonly low: End | undefined;
  readonly high: End | undefined;
}

/** Holds no solution, here and wherever `factors` keep their orders of vanishing. */
export interface Interval extends Span {
  readonly factors: readonly Factor[];
  /** The constraints that rule it out, by their indices. */
  readonly reasons: ReadonlySet<number>;
  /** Whether its argument needs the region between its ends to be connected. */
  readonly isDerived: boolean;
}

export function isSection({ low, high }: Span): boolean {
  return low !== undefined && low === high;
}

export function contains(effort: Effort, span: Span, x: Real): boolean {
  const { low, high } = span;
  if (low !== undefined && low === high) return compare(effort, low.value, x) === 0;
  const isAbove = low === undefined || compare(effort, low.value, x) < 0;
  return isAbove && (high === undefined || compare(effort, x, high.value) < 0);
}

/** The intervals of one line, in the order of their lower ends. */
export class Line {
  private readonly intervals: Interval[] = [];

  constructor(private readonly effort: Effort) {}

  add(interval: Interval): void {
    const { intervals } = this;
    let [from, to] = [0, intervals.length];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (this.compareStarts(intervals[middle], interval) <= 0) from = middle + 1;
      else to = middle;
    }
    intervals.splice(from, 0, interval);
  }

  /**
   * The spans that no interval covers, and the fewest intervals that cover the rest, from left to
   * right. If there is no gap, each of them touches or overlaps the next.
   */
  sweep(): { gaps: Span[]; chain: Interval[] } {
    const { intervals } = this;
    const gaps: Span[] = [];
    const chain: Interval[] = [];
    // All is settled below `edge`, and so is `edge` itself if `isClosed`.
    let edge: End | undefined;
    let isClosed = true;
    for (let next = 0; ;) {
      let best: Interval | undefined;
      for (; next < intervals.length && this.reaches(intervals[next], edge, isClosed); next++) {
        if (best === undefined || this.compareEnds(intervals[next], best) > 0)
          best = intervals[next];
      }
      if (best !== undefined && this.passes(best, edge, isClosed)) {
        chain.push(best);
        if (best.high === undefined) return { gaps, chain };
        [edge, isClosed] = [best.high, isSection(best)];
      } else if (!isClosed) {
        gaps.push({ low: edge, high: edge });
        isClosed = true;
      } else {
        gaps.push({ low: edge, high: intervals.at(next)?.low });
        if (next === intervals.length) return { gaps, chain };
        [edge, isClosed] = [intervals[next].low, false];
      }
    }
  }

  /** Whether an interval starts early enough to leave no gap after the edge. */
  private reaches(interval: Interval, edge: End | undefined, isClosed: boolean): boolean {
    if (interval.low === undefined || edge === undefined) return interval.low === undefined;
    const order = compare(this.effort, interval.low.value, edge.value);
    return order < 0 || (order === 0 && (isClosed || isSection(interval)));
  }

  private passes(interval: Interval, edge: End | undefined, isClosed: boolean): boolean {
    if (interval.high === undefined || edge === undefined) return true;
    const order = compare(this.effort, interval.high.value, edge.value);
    return order > 0 || (order === 0 && !isClosed && isSection(interval));
  }

  private compareStarts(a: Interval, b: Interval): number {
    if (a.low === undefined || b.low === undefined) return Number(!b.low) - Number(!a.low);
    const order = compare(this.effort, a.low.value, b.low.value);
    return order || Number(isSection(b)) - Number(isSection(a));
  }

  /** Of two that end together, the one with less to project counts as the longer. */
  private compareEnds(a: Interval, b: Interval): number {
    const order =
      a.high === undefined || b.high === undefined
        ? Number(!a.high) - Number(!b.high)
        : compare(this.effort, a.high.value, b.high.value);
    const weight = ({ factors }: Interval): number => factors.reduce((sum, f) => sum + f.size, 0);
    return order || Number(isSection(a)) - Number(isSection(b)) || weight(b) - weight(a);
  }
}
