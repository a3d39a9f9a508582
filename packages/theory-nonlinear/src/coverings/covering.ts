/**
 * Cylindrical algebraic coverings. Variables get values one by one. When no value is left for one,
 * the intervals that rule them all out are projected, and rule out an interval around the value of
 * the variable before. Ábrahám, Davenport, England and Kremer, "Deciding the consistency of
 * non-linear real arithmetic constraints with a conflict driven search using cylindrical algebraic
 * coverings", 2021. For an integer, the gap between two neighbours is one more such interval.
 */
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { compare, floor, type Real } from "../reals/algebraic.js";
import type { Exact } from "../reals/exact.js";
import { simplestBetween } from "../reals/simplest.js";
import { Q } from "@satura/numbers";
import type { Factor, Factorization, FactorTable } from "./factors.js";
import { Line, type End, type Interval, type Span } from "./intervals.js";
import { Point } from "./point.js";
import { Projector, simpler } from "./projection.js";
import { chooseSample, type Unknown } from "./samples.js";
import { allows, type Signs } from "./signs.js";

/** The sign of `polynomial` is one of `signs`. */
export interface Constraint {
  readonly polynomial: Polynomial;
  readonly signs: Signs;
}

/** A value for each variable, or the indices of constraints that have no common solution. */
export type Verdict =
  { readonly values: readonly Exact[] } | { readonly core: ReadonlySet<number> };

const NO_REASONS: ReadonlySet<number> = new Set();

export class Covering {
  private readonly point: Point;
  private readonly projector: Projector;
  /** For each level, the constraints whose highest variable it is. */
  private readonly byLevel: number[][];

  constructor(
    private readonly effort: Effort,
    private readonly table: FactorTable,
    private readonly unknowns: readonly Unknown[],
    private readonly constraints: readonly Constraint[],
  ) {
    this.point = new Point(effort);
    this.projector = new Projector(effort, table, this.point);
    this.byLevel = unknowns.map(() => []);
  }

  /** It yields after each sample. No constraint may be constant. */
  *decide(): Generator<void, Verdict, void> {
    const { effort, point, projector, unknowns, table } = this;
    const factored = this.constraints.map(({ polynomial }, index) => {
      this.byLevel[P.levelOf(polynomial)].push(index);
      return table.factorize(effort, polynomial);
    });
    const lines: Line[] = [];
    while (point.length < unknowns.length) {
      effort.spend(30);
      const line = (lines[point.length] ??= this.newLine(factored));
      const { gaps, chain } = line.sweep();
      if (gaps.length > 0) this.advance(line, gaps);
      else {
        const reasons = new Set(chain.flatMap((interval) => [...interval.reasons]));
        if (point.length === 0) return { core: reasons };
        effort.spend(reasons.size);
        const factors = projector.project(chain);
        lines.pop();
        const sample = point.pop();
        lines[point.length].add(projector.intervalAround(sample, factors, reasons));
      }
      yield;
    }
    return { values: unknowns.map((_, level) => point.exactAt(level)) };
  }

  private advance(line: Line, gaps: readonly Span[]): void {
    const { effort, point } = this;
    const sample = chooseSample(effort, gaps, this.unknowns[point.length]);
    if (sample !== undefined)
      point.push(sample.value, sample.factor && point.fiberOf(sample.factor));
    else line.add(this.betweenIntegers(floor(effort, gaps[0].low?.value as Real)));
  }

  private betweenIntegers(below: bigint): Interval {
    const [low, high] = [below, below + 1n].map((n): End => {
      const [factor] = this.table.factorsOf(this.effort, P.of(this.point.length, [-n, 1n]));
      return { value: Q.of(n), factor };
    });
    return { low, high, factors: [low.factor, high.factor], reasons: NO_REASONS, isDerived: false };
  }

  private newLine(factored: readonly Factorization[]): Line {
    const line = new Line(this.effort);
    for (const index of this.byLevel[this.point.length]) {
      for (const interval of this.ruledOutBy(index, factored[index])) line.add(interval);
    }
    return line;
  }

  /** The cells of the line above the point on which a constraint is false. */
  private ruledOutBy(index: number, { sign, powers }: Factorization): Interval[] {
    const { effort, point, table } = this;
    const { signs } = this.constraints[index];
    const reasons = new Set([index]);
    const cell = (
      low: End | undefined,
      high: End | undefined,
      factors: readonly Factor[],
    ): Interval => ({ low, high, factors, reasons, isDerived: false });
    const all = powers.map(({ factor }) => factor);
    const own = powers.filter(({ factor }) => factor.level === point.length);
    effort.spend(20 * powers.length);
    for (const { factor, exponent } of powers) {
      const isOwn = factor.level === point.length;
      const side = isOwn ? Number(point.fiberOf(factor).degree >= 0) : this.signOf(factor);
      sign *= side ** exponent;
      if (side !== 0) continue;
      const parts = isOwn ? factor.polynomial.coefficients : [factor.polynomial];
      const zeros = parts.flatMap((part) => table.factorsOf(effort, part));
      return allows(signs, 0) ? [] : [cell(undefined, undefined, zeros)];
    }
    const ends = this.rootsOf(own.map(({ factor }) => factor));
    const sectors = [undefined, ...ends].flatMap((low, i) => {
      const high = ends.at(i);
      const inside = simplestBetween(effort, low?.value, high?.value);
      const product = own.reduce(
        (sofar, { factor, exponent }) =>
          sofar * point.fiberOf(factor).signAt(effort, inside) ** exponent,
        sign,
      );
      return allows(signs, product) ? [] : [cell(low, high, all)];
    });
    return allows(signs, 0)
      ? sectors
      : [...sectors, ...ends.map((end) => cell(end, end, [end.factor]))];
  }

  /** The sign of a factor whose variables all have values. */
  private signOf(factor: Factor): number {
    const { effort, point } = this;
    const [fiber, value] = [point.fiberOf(factor), point.valueAt(factor.level)];
    const roots = fiber.roots(effort);
    const above = roots.find((root) => compare(effort, root, value) >= 0);
    if (above !== undefined && compare(effort, above, value) === 0) return 0;
    return fiber.signAt(effort, simplestBetween(effort, value, above));
  }

  /** In order, and each value once. */
  private rootsOf(factors: readonly Factor[]): End[] {
    const { effort, point } = this;
    const all = factors
      .flatMap((factor) =>
        point
          .fiberOf(factor)
          .roots(effort)
          .map((value) => ({ value, factor })),
      )
      .sort((a, b) => compare(effort, a.value, b.value));
    const ends: End[] = [];
    for (const end of all) {
      const isRepeated =
        ends.length > 0 && compare(effort, ends[ends.length - 1].value, end.value) === 0;
      ends.push(isRepeated ? simpler(ends.pop() as End, end) : end);
    }
    return ends;
  }
}
