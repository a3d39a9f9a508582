/**
 * IEEE 754's operations in any format: the exact result in integers, rounded once.
 * Brain, Tinelli, Rümmer and Wahl, "An automatable formal semantics for IEEE-754 floating-point
 * arithmetic", 2015.
 */
import { Mode, type Dyadic, type Format } from "./format.js";
import { bitLength, round, roundQuotient, roundToUnit } from "./rounding.js";

const top = (x: Dyadic): number => x.exponent + bitLength(x.significand);

function product(x: Dyadic, y: Dyadic): Dyadic {
  return {
    negative: x.negative !== y.negative,
    significand: x.significand * y.significand,
    exponent: x.exponent + y.exponent,
  };
}

function roundSum(format: Format, mode: bigint, x: Dyadic, y: Dyadic): bigint {
  const zero = format.signed(x.negative === y.negative ? x.negative : mode === Mode.RTN, 0n);
  if (x.significand === 0n) return y.significand === 0n ? zero : round(format, mode, y);
  if (y.significand === 0n) return round(format, mode, x);
  const [large, small] = top(x) >= top(y) ? [x, y] : [y, x];
  // A summand far below the other one's last place counts only by its sign.
  const floor = large.exponent - format.precision - 3;
  const addend = top(small) > floor ? small : { ...small, significand: 1n, exponent: floor };
  const exponent = Math.min(large.exponent, addend.exponent);
  const scaled = (z: Dyadic): bigint =>
    (z.negative ? -z.significand : z.significand) << BigInt(z.exponent - exponent);
  const sum = scaled(large) + scaled(addend);
  if (sum === 0n) return zero;
  return round(format, mode, { negative: sum < 0n, significand: sum < 0n ? -sum : sum, exponent });
}

export function add(format: Format, mode: bigint, x: bigint, y: bigint): bigint {
  if (x === format.nan || y === format.nan) return format.nan;
  if (format.isInfinite(x)) return y === format.negate(x) ? format.nan : x;
  if (format.isInfinite(y)) return y;
  return roundSum(format, mode, format.decode(x), format.decode(y));
}

export function multiply(format: Format, mode: bigint, x: bigint, y: bigint): bigint {
  if (format.isFinite(x) && format.isFinite(y)) {
    return round(format, mode, product(format.decode(x), format.decode(y)));
  }
  if ([x, y].some((z) => z === format.nan || format.isZero(z))) return format.nan;
  return format.signed(format.isNegative(x ^ y), format.infinity);
}

export function fma(format: Format, mode: bigint, x: bigint, y: bigint, z: bigint): bigint {
  if (!format.isFinite(x) || !format.isFinite(y)) {
    return add(format, mode, multiply(format, mode, x, y), z);
  }
  if (!format.isFinite(z)) return z;
  return roundSum(format, mode, product(format.decode(x), format.decode(y)), format.decode(z));
}

export function divide(format: Format, mode: bigint, x: bigint, y: bigint): bigint {
  const { nan, infinity } = format;
  if (x === nan || y === nan) return nan;
  const negative = format.isNegative(x ^ y);
  if (format.isInfinite(x)) return format.isInfinite(y) ? nan : format.signed(negative, infinity);
  if (format.isZero(y)) return format.isZero(x) ? nan : format.signed(negative, infinity);
  if (format.isInfinite(y)) return format.signed(negative, 0n);
  const [a, b] = [format.decode(x), format.decode(y)];
  const dividend = { negative, significand: a.significand, exponent: a.exponent - b.exponent };
  return roundQuotient(format, mode, dividend, b.significand);
}

/** Newton's method, from above. */
function integerRoot(n: bigint): bigint {
  for (let root = 1n << BigInt((bitLength(n) + 1) >> 1); ;) {
    const next = (root + n / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

export function sqrt(format: Format, mode: bigint, x: bigint): bigint {
  if (format.isZero(x) || x === format.infinity || x === format.nan) return x;
  if (format.isNegative(x)) return format.nan;
  const { significand, exponent } = format.decode(x);
  const extra = 2 * format.precision + 4 + Math.abs(exponent % 2);
  const radicand = significand << BigInt(extra);
  const root = integerRoot(radicand);
  return round(format, mode, {
    negative: false,
    significand: (root << 1n) | (root * root === radicand ? 0n : 1n),
    exponent: (exponent - extra) / 2 - 1,
  });
}

function powerOfTwoModulo(exponent: number, modulus: bigint): bigint {
  let power = 1n;
  for (const digit of exponent.toString(2)) power = ((power * power) << BigInt(digit)) % modulus;
  return power;
}

/** x − n·y, for the integer n nearest to x / y, and the even one in a tie. It is exact. */
export function remainder(format: Format, x: bigint, y: bigint): bigint {
  if (!format.isFinite(x) || y === format.nan || format.isZero(y)) return format.nan;
  if (format.isInfinite(y)) return x;
  const [a, b] = [format.decode(x), format.decode(y)];
  if (top(a) < top(b) - 1) return x;
  const exponent = Math.min(a.exponent, b.exponent);
  const divisor = b.significand << BigInt(b.exponent - exponent);
  // Reducing by twice the divisor keeps the parity of the quotient.
  const scale = powerOfTwoModulo(a.exponent - exponent, 2n * divisor);
  const reduced = (a.significand * scale) % (2n * divisor);
  const rest = reduced % divisor;
  const isUp = 2n * rest > divisor || (2n * rest === divisor && reduced >= divisor);
  const significand = isUp ? divisor - rest : rest;
  return round(format, Mode.RNE, { negative: a.negative !== isUp, significand, exponent });
}

export function roundToIntegral(format: Format, mode: bigint, x: bigint): bigint {
  const exact = format.decode(x);
  if (!format.isFinite(x) || exact.exponent >= 0) return x;
  return round(format, mode, { ...exact, significand: roundToUnit(mode, exact, 0), exponent: 0 });
}

export function convert(to: Format, mode: bigint, from: Format, x: bigint): bigint {
  if (x === from.nan) return to.nan;
  if (from.isInfinite(x)) return to.signed(from.isNegative(x), to.infinity);
  return round(to, mode, from.decode(x));
}

export function fromFraction(format: Format, mode: bigint, n: bigint, d = 1n): bigint {
  const dividend = { negative: n < 0n, significand: n < 0n ? -n : n, exponent: 0 };
  return roundQuotient(format, mode, dividend, d);
}

/** The bits of the rounded integer; `undefined` if it does not fit. */
export function toInteger(
  format: Format,
  mode: bigint,
  x: bigint,
  width: number,
  isSigned: boolean,
): bigint | undefined {
  const exact = format.decode(x);
  if (!format.isFinite(x) || top(exact) > width) return undefined;
  const magnitude = roundToUnit(mode, exact, 0);
  const integer = exact.negative ? -magnitude : magnitude;
  const bits = BigInt.asUintN(width, integer);
  return (isSigned ? BigInt.asIntN(width, bits) : bits) === integer ? bits : undefined;
}
