/** Real algebraic numbers, each as its minimal polynomial and an interval that shrinks on demand. */
import { Q, type Rational } from "@satura/numbers";
import { abs } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";
import { factorize } from "../algebra/gcd.js";
import * as P from "../algebra/polynomial.js";
import * as U from "../algebra/univariate.js";
import type { Univariate } from "../algebra/univariate.js";
import { isolateRoots, type Dyadic } from "./isolation.js";

/** An irrational root of an irreducible, primitive polynomial. */
export class Algebraic {
  /** The polynomial's sign between the interval's lower end and the root. */
  private readonly signBelow: number;

  constructor(
    readonly polynomial: Univariate,
    /** Its place among the real roots, from 0, and how many those are. */
    readonly index: number,
    count: number,
    public interval: Dyadic,
  ) {
    this.signBelow = (count - index) % 2 === 0 ? 1 : -1;
  }

  /** Halves the interval so many times. */
  refine(effort: Effort, times = 1): void {
    for (let i = 0; i < times; i++) {
      const { low, high } = this.interval;
      const [middle, scale] = [low + high, this.interval.scale + 1];
      const side = U.signAt(effort, this.polynomial, middle, 1n << BigInt(scale));
      const ends = side === this.signBelow ? [middle, 2n * high] : [2n * low, middle];
      const isEven = ((ends[0] | ends[1]) & 1n) === 0n;
      this.interval = isEven
        ? { low: ends[0] >> 1n, high: ends[1] >> 1n, scale: scale - 1 }
        : { low: ends[0], high: ends[1], scale };
    }
  }

  /** How it compares with `top / bottom`, for a positive `bottom`. */
  compareTo(effort: Effort, top: bigint, bottom: bigint): number {
    const { low, high, scale } = this.interval;
    const scaled = top << BigInt(scale);
    if (scaled <= low * bottom) return 1;
    if (scaled >= high * bottom) return -1;
    return U.signAt(effort, this.polynomial, top, bottom) === this.signBelow ? 1 : -1;
  }
}

export type Real = Rational | Algebraic;

export function isIrrational(x: Real): x is Algebraic {
  return x instanceof Algebraic;
}

export function partsOf(x: Rational): [top: bigint, bottom: bigint] {
  return [BigInt(Q.numerator(x)), BigInt(Q.denominator(x))];
}

export function endsOf({ low, high, scale }: Dyadic): [Rational, Rational] {
  return [Q.of(low, 1n << BigInt(scale)), Q.of(high, 1n << BigInt(scale))];
}

export function compare(effort: Effort, a: Real, b: Real): number {
  effort.spend(2);
  if (!isIrrational(b))
    return isIrrational(a) ? a.compareTo(effort, ...partsOf(b)) : Q.compare(a, b);
  if (!isIrrational(a)) return -b.compareTo(effort, ...partsOf(a));
  if (U.equals(a.polynomial, b.polynomial)) return Math.sign(a.index - b.index);
  for (;;) {
    const [x, y] = [a.interval, b.interval];
    const [xScale, yScale] = [BigInt(x.scale), BigInt(y.scale)];
    if (x.high << yScale <= y.low << xScale) return -1;
    if (y.high << xScale <= x.low << yScale) return 1;
    ((x.high - x.low) << yScale > (y.high - y.low) << xScale ? a : b).refine(effort);
  }
}

export function floor(effort: Effort, x: Real): bigint {
  if (!isIrrational(x)) return BigInt(Q.floor(x));
  for (;;) {
    const { low, high, scale } = x.interval;
    if (low >> BigInt(scale) === (high - 1n) >> BigInt(scale)) return low >> BigInt(scale);
    x.refine(effort);
  }
}

/** A rational that agrees with `x` in so many leading bits. */
export function approximate(effort: Effort, x: Algebraic, precision: bigint): Rational {
  while ((x.interval.high - x.interval.low) << precision > abs(x.interval.low)) x.refine(effort);
  return endsOf(x.interval)[0];
}

/** The real roots of an irreducible, primitive polynomial, in order. */
export function rootsOfIrreducible(effort: Effort, p: Univariate): Real[] {
  if (p.length === 2) {
    effort.spend(5 + U.height(p) ** 2 / 1000);
    return [Q.of(-p[0], p[1])];
  }
  return isolateRoots(effort, p).map((at, i, all) => new Algebraic(p, i, all.length, at));
}

export interface Root {
  readonly value: Real;
  readonly multiplicity: number;
}

/** The real roots of a polynomial that is not zero, in order. */
export function realRoots(effort: Effort, p: Univariate): Root[] {
  const powers =
    p.length === 2 ? [{ base: P.of(0, p), exponent: 1 }] : factorize(effort, P.of(0, p));
  return powers
    .flatMap(({ base, exponent }) =>
      rootsOfIrreducible(effort, P.asUnivariate(base) as Univariate).map((value) => ({
        value,
        multiplicity: exponent,
      })),
    )
    .sort((a, b) => compare(effort, a.value, b.value));
}
