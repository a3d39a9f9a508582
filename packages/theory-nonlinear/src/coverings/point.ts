/** Values for the lowest variables, and what polynomials are there. */
import { bits, productCost } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import type { Univariate } from "../algebra/univariate.js";
import * as U from "../algebra/univariate.js";
import { isIrrational, partsOf, realRoots, rootsOfIrreducible } from "../reals/algebraic.js";
import type { Real } from "../reals/algebraic.js";
import { exactOf, inOneField, type Exact } from "../reals/exact.js";
import { adjoin, rootsOver } from "../reals/extensions.js";
import * as K from "../reals/number-field.js";
import type { Rational } from "@satura/numbers";
import type { Factor } from "./factors.js";

/** A positive multiple of a polynomial in the one variable that has no value. */
type Restriction =
  | { readonly field?: undefined; readonly coefficients: Univariate }
  | { readonly field: K.NumberField; readonly coefficients: K.OverField };

/** A factor on the line above a point. */
export class Fiber {
  private known: readonly Real[] | undefined;

  constructor(
    private readonly factor: Factor,
    private readonly restriction: Restriction,
  ) {}

  /** -1 if the factor is zero all along the line. */
  get degree(): number {
    return this.restriction.coefficients.length - 1;
  }

  roots(effort: Effort): readonly Real[] {
    const { field, coefficients } = this.restriction;
    if (this.degree < 1) return [];
    if (field !== undefined) return (this.known ??= rootsOver(effort, field, coefficients));
    return (this.known ??=
      this.factor.below < 0
        ? rootsOfIrreducible(effort, coefficients)
        : realRoots(effort, coefficients).map(({ value }) => value));
  }

  signAt(effort: Effort, x: Rational): number {
    const { field, coefficients } = this.restriction;
    if (field === undefined) return U.signAt(effort, coefficients, ...partsOf(x));
    return field.signOf(effort, field.evaluate(effort, coefficients, K.rational(x)));
  }

  /** One of its roots, in a field that also holds the coordinates which it depends on. */
  exactRoot(effort: Effort, root: Real): Exact {
    const { field, coefficients } = this.restriction;
    if (field === undefined || !isIrrational(root)) return exactOf(root);
    return adjoin(effort, field, coefficients, root);
  }
}

/** One coordinate. It keeps what depends on no later one. */
interface Coordinate {
  readonly value: Real;
  readonly parts: readonly [top: bigint, bottom: bigint] | undefined;
  /** Where an irrational value comes from. */
  readonly origin: Fiber | undefined;
  exact?: Exact;
  readonly fibers: Map<Factor, Fiber>;
}

export class Point {
  private readonly coordinates: Coordinate[] = [];
  private readonly constantFibers = new Map<Factor, Fiber>();

  constructor(private readonly effort: Effort) {}

  get length(): number {
    return this.coordinates.length;
  }

  push(value: Real, origin?: Fiber): void {
    const parts = isIrrational(value) ? undefined : partsOf(value);
    this.coordinates.push({ value, parts, origin, fibers: new Map() });
  }

  pop(): Real {
    return (this.coordinates.pop() as Coordinate).value;
  }

  valueAt(level: number): Real {
    return this.coordinates[level].value;
  }

  exactAt(level: number): Exact {
    const coordinate = this.coordinates[level];
    const { value, origin } = coordinate;
    return (coordinate.exact ??= origin?.exactRoot(this.effort, value) ?? exactOf(value));
  }

  /** For a factor whose other variables all have values. */
  fiberOf(factor: Factor): Fiber {
    const fibers = factor.below < 0 ? this.constantFibers : this.coordinates[factor.below].fibers;
    let fiber = fibers.get(factor);
    if (fiber === undefined) fibers.set(factor, (fiber = new Fiber(factor, this.restrict(factor))));
    return fiber;
  }

  private restrict({ polynomial, degrees, level, size }: Factor): Restriction {
    const { effort } = this;
    const irrational: number[] = [];
    let scale = 1n;
    let length = 0;
    for (const [variable, degree] of degrees) {
      if (variable === level) continue;
      const { parts } = this.coordinates[variable];
      if (parts === undefined) irrational.push(variable);
      else {
        length += degree * Math.max(bits(parts[0]), bits(parts[1]));
        scale *= parts[1] ** BigInt(degree);
      }
    }
    effort.spend(10 + 5 * size * productCost(length, length));
    const partial = polynomial.coefficients.map((c) => this.putRationals(c, scale));
    if (partial.every(P.isConstant)) return { coefficients: U.trimmed([...partial]) };
    const [field, elements] = inOneField(
      effort,
      irrational.map((at) => this.exactAt(at)),
    );
    const evaluate = (p: Polynomial): K.Element =>
      P.isConstant(p)
        ? K.whole(p)
        : field.evaluate(
            effort,
            p.coefficients.map(evaluate),
            elements[irrational.indexOf(p.variable)],
          );
    return { field, coefficients: K.trimmed(partial.map(evaluate)) };
  }

  /** `scale · p` at the rational coordinates. `scale` clears their denominators. */
  private putRationals(p: Polynomial, scale: bigint): Polynomial {
    if (P.isConstant(p)) return p * scale;
    const { parts } = this.coordinates[p.variable];
    if (parts === undefined)
      return P.of(
        p.variable,
        p.coefficients.map((c) => this.putRationals(c, scale)),
      );
    let sum: Polynomial = 0n;
    for (let i = 0; i < p.coefficients.length && scale !== 0n; i++) {
      if (i > 0) scale = (scale / parts[1]) * parts[0];
      if (p.coefficients[i] !== 0n) sum = P.add(sum, this.putRationals(p.coefficients[i], scale));
    }
    return sum;
  }
}
