/**
 * Exact rationals. Each has one representation: an `Integer`, or a fraction in lowest terms
 * whose denominator exceeds 1. So `q === 0` and `q === 1` are exact tests.
 */
import * as Z from "./integer.js";
import type { Integer } from "./integer.js";

interface Fraction {
  readonly numerator: Integer;
  readonly denominator: Integer;
}

export type Rational = Integer | Fraction;

function reduced(numerator: Integer, denominator: Integer): Rational {
  return denominator === 1 ? numerator : { numerator, denominator };
}

/** `n / d` for any whole numbers with `d` not zero. */
export function of(n: Integer, d: Integer = 1): Rational {
  return ratio(Z.fromBig(BigInt(n)), Z.fromBig(BigInt(d)));
}

function ratio(n: Integer, d: Integer): Rational {
  if (d === 0) throw new RangeError("division by zero");
  const common = d < 0 ? Z.neg(Z.gcd(n, d)) : Z.gcd(n, d);
  if (common === 1) return reduced(n, d);
  return reduced(Z.divideExactly(n, common), Z.divideExactly(d, common));
}

export function isInteger(a: Rational): a is Integer {
  return typeof a !== "object";
}

export function numerator(a: Rational): Integer {
  return typeof a === "object" ? a.numerator : a;
}

export function denominator(a: Rational): Integer {
  return typeof a === "object" ? a.denominator : 1;
}

export function sign(a: Rational): number {
  const n = numerator(a);
  return n === 0 ? 0 : n > 0 ? 1 : -1;
}

export function neg(a: Rational): Rational {
  return typeof a === "object" ? reduced(Z.neg(a.numerator), a.denominator) : Z.neg(a);
}

export function abs(a: Rational): Rational {
  return sign(a) < 0 ? neg(a) : a;
}

export function add(a: Rational, b: Rational): Rational {
  if (a === 0) return b;
  if (typeof a !== "object") {
    if (typeof b !== "object") return Z.add(a, b);
    return reduced(Z.add(Z.mul(a, b.denominator), b.numerator), b.denominator);
  }
  if (typeof b !== "object") return add(b, a);
  if (a.denominator === b.denominator) return ratio(Z.add(a.numerator, b.numerator), a.denominator);
  // Knuth, Seminumerical Algorithms, 4.5.1: the intermediate numbers stay small.
  const common = Z.gcd(a.denominator, b.denominator);
  const aPart = Z.divideExactly(a.denominator, common);
  const bPart = Z.divideExactly(b.denominator, common);
  const sum = Z.add(Z.mul(a.numerator, bPart), Z.mul(b.numerator, aPart));
  const cancelled = common === 1 ? 1 : Z.gcd(sum, common);
  return reduced(
    Z.divideExactly(sum, cancelled),
    Z.mul(aPart, Z.divideExactly(b.denominator, cancelled)),
  );
}

export function sub(a: Rational, b: Rational): Rational {
  return b === 0 ? a : add(a, neg(b));
}

export function mul(a: Rational, b: Rational): Rational {
  if (a === 1) return b;
  if (typeof a !== "object" && typeof b !== "object") return Z.mul(a, b);
  if (b === 1) return a;
  if (a === 0 || b === 0) return 0;
  return crossProduct(numerator(a), denominator(a), numerator(b), denominator(b));
}

function crossProduct(an: Integer, ad: Integer, bn: Integer, bd: Integer): Rational {
  const first = bd === 1 ? 1 : Z.gcd(an, bd);
  const second = ad === 1 ? 1 : Z.gcd(bn, ad);
  return reduced(
    Z.mul(Z.divideExactly(an, first), Z.divideExactly(bn, second)),
    Z.mul(Z.divideExactly(ad, second), Z.divideExactly(bd, first)),
  );
}

export function div(a: Rational, b: Rational): Rational {
  if (b === 1) return a;
  if (b === -1) return neg(a);
  if (b === 0 || (typeof a !== "object" && typeof b !== "object")) return ratio(numerator(a), b);
  if (a === 0) return 0;
  const top = sign(b) < 0 ? Z.neg(denominator(b)) : denominator(b);
  return crossProduct(numerator(a), denominator(a), top, Z.abs(numerator(b)));
}

/** -1, 0 or 1 as `a` is below, at or above `b`. */
export function compare(a: Rational, b: Rational): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  return compareFractions(a, b);
}

function compareFractions(a: Rational, b: Rational): number {
  if (isInteger(a) && isInteger(b)) return a < b ? -1 : a > b ? 1 : 0;
  const left = Z.mul(numerator(a), denominator(b));
  const right = Z.mul(numerator(b), denominator(a));
  return left < right ? -1 : left > right ? 1 : 0;
}

export function equals(a: Rational, b: Rational): boolean {
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  return a.numerator === b.numerator && a.denominator === b.denominator;
}

export function floor(a: Rational): Integer {
  return typeof a === "object" ? Z.div(a.numerator, a.denominator) : a;
}

export function ceil(a: Rational): Integer {
  return typeof a === "object" ? Z.add(floor(a), 1) : a;
}

/** The nearest integer, and the greater on a tie. */
export function round(a: Rational): Integer {
  return typeof a === "object" ? floor(add(a, reduced(1, 2))) : a;
}

/** A floating-point number near `a`, or no finite one if its parts are too large. */
export function approximate(a: Rational): number {
  return typeof a === "number" ? a : Number(numerator(a)) / Number(denominator(a));
}

/** The steps to charge to a budget for one operation on `a`. */
export function cost(a: Rational): number {
  if (typeof a === "number") return 1;
  const size = Z.words(numerator(a)) + Z.words(denominator(a));
  return 2 + 6 * size + size * size;
}

/** `-7` or `-7/2`. */
export function show(a: Rational): string {
  return typeof a === "object" ? `${a.numerator}/${a.denominator}` : `${a}`;
}
