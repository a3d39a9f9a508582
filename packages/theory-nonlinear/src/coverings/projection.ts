/**
 * Why a covering of one line also covers the lines near it. The factors that are returned keep the
 * covering's roots apart and in order on any connected region where their own orders of vanishing
 * are constant. McCallum, "An improved projection operation for cylindrical algebraic
 * decomposition", 1998, and for sections his "On projection in CAD-based quantifier elimination
 * with equational constraint", 1999.
 */
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import { compare, type Real } from "../reals/algebraic.js";
import type { Factor, FactorTable } from "./factors.js";
import { isSection, type End, type Interval } from "./intervals.js";
import type { Point } from "./point.js";

/** Of two ends at one value, the one that is cheaper to take resultants with. */
export function simpler(a: End, b: End): End {
  return (a.factor.degree - b.factor.degree || a.factor.size - b.factor.size) <= 0 ? a : b;
}

export class Projector {
  constructor(
    private readonly effort: Effort,
    private readonly table: FactorTable,
    private readonly point: Point,
  ) {}

  /** From a chain that covers the line above the point, to factors in the point's variables. */
  project(chain: readonly Interval[]): Set<Factor> {
    const { effort, table, point } = this;
    const found = new Set<Factor>();
    const add = (factors: readonly Factor[]): void => factors.forEach((f) => found.add(f));
    const separate = (end: End | undefined, factor: Factor | undefined): void => {
      if (end !== undefined && factor !== undefined && end.factor !== factor)
        add(table.resultantOf(effort, end.factor, factor).factors);
    };
    chain.forEach((interval, i) => {
      const { low, high, factors } = interval;
      for (const factor of factors) {
        if (factor.level < point.length) {
          found.add(factor);
          continue;
        }
        const roots = point.fiberOf(factor).roots(effort);
        if (low !== undefined && isSection(interval)) {
          separate(low, factor);
          const vanishes = roots.some((root) => compare(effort, root, low.value) === 0);
          if (!vanishes && table.resultantOf(effort, low.factor, factor).areCoprime) continue;
        } else if (roots.length > 0) {
          if (low && compare(effort, roots[0], low.value) <= 0) separate(low, factor);
          if (high && compare(effort, roots[roots.length - 1], high.value) >= 0)
            separate(high, factor);
        }
        add(this.delineating(factor));
      }
      if (interval.isDerived) separate(low, high?.factor);
      separate(high, chain.at(i + 1)?.low?.factor);
    });
    return found;
  }

  /**
   * The interval around `sample`, above the point, in which no factor has a root, or else the sample
   * alone. A factor that is zero all along the line has no roots to follow: its coefficients keep it
   * zero, and its partial derivatives keep its order.
   */
  intervalAround(sample: Real, given: Iterable<Factor>, reasons: ReadonlySet<number>): Interval {
    const { effort, table, point } = this;
    const pending = new Set(given);
    const factors: Factor[] = [];
    let [low, at, high]: (End | undefined)[] = [];
    for (const factor of pending) {
      const fiber = factor.level === point.length ? point.fiberOf(factor) : undefined;
      if (fiber?.degree === -1) {
        const { polynomial, degrees } = factor;
        const slopes = [...degrees.keys()].map((variable) => P.derivative(polynomial, variable));
        for (const p of [...polynomial.coefficients, ...slopes])
          for (const part of table.factorsOf(effort, p)) pending.add(part);
        continue;
      }
      factors.push(factor);
      for (const value of fiber?.roots(effort) ?? []) {
        const side = compare(effort, value, sample);
        if (side === 0) at = this.nearer(at, { value, factor }, side);
        else if (side < 0) low = this.nearer(low, { value, factor }, side);
        else high = this.nearer(high, { value, factor }, side);
      }
    }
    return { low: at ?? low, high: at ?? high, factors, reasons, isDerived: true };
  }

  private nearer(known: End | undefined, end: End, side: number): End {
    if (known === undefined) return end;
    const order = compare(this.effort, end.value, known.value);
    return order === 0 ? simpler(known, end) : order * side < 0 ? end : known;
  }

  /** These keep the degree of a factor, and the number of its roots. */
  private delineating(factor: Factor): Factor[] {
    const { effort, table, point } = this;
    const leading = factor.polynomial.coefficients.slice(point.fiberOf(factor).degree);
    const parts = leading.flatMap((c) => table.factorsOf(effort, c));
    return [...parts, ...table.discriminantOf(effort, factor)];
  }
}
