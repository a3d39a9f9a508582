/** The meaning of the operators. */
import { LimitReached, type Sort, type Term, type TermBank } from "@satura/kernel";
import { irrationalOf } from "@satura/numbers";
import { arithmeticOf, numberOf, Q, type Rational } from "@satura/theory-arithmetic";
import { isVectorSort, vectorsOf, widthOf } from "@satura/theory-bitvectors";
import { MODE_NAMES, type Format } from "../ieee/format.js";
import * as ieee from "../ieee/operations.js";
import { bitLength } from "../ieee/rounding.js";
import { floatsOf, formatOf, isModeSort, operatorOf } from "./floats.js";
import type { Class, Comparison, Operator } from "./floats.js";

/** A real number of more binary digits than this is not written out. */
export const MAX_REAL_EXPONENT = 2 ** 20;

function belongs(kind: Class, format: Format, x: bigint): boolean {
  const magnitude = format.magnitude(x);
  switch (kind) {
    case "fp.isNormal":
      return magnitude >= format.minNormal && format.isFinite(x);
    case "fp.isSubnormal":
      return magnitude > 0n && magnitude < format.minNormal;
    case "fp.isZero":
      return magnitude === 0n;
    case "fp.isInfinite":
      return format.isInfinite(x);
    case "fp.isNaN":
      return x === format.nan;
    case "fp.isNegative":
      return format.isNegative(x);
    case "fp.isPositive":
      return x <= format.infinity;
  }
}

function compares(relation: Comparison, format: Format, x: bigint, y: bigint): boolean {
  if (x === format.nan || y === format.nan) return false;
  const [a, b] = [format.rank(x), format.rank(y)];
  return relation === "fp.lt" ? a < b : relation === "fp.leq" ? a <= b : a === b;
}

/**
 * Applies the head of `term` to patterns, codes of modes and unsigned vectors. A truth value is 0
 * or 1, and `undefined` is a result that the standard leaves open. Not for conversions of reals.
 */
export function compute(term: Term, args: readonly bigint[]): bigint | undefined {
  const operator = operatorOf(term) as Exclude<Operator, "from_real" | "fp.to_real">;
  const last = term.args[term.args.length - 1];
  const format = formatOf(last);
  const [a, b, c, d] = args;
  switch (operator) {
    case "fp.abs":
      return format.magnitude(a);
    case "fp.neg":
      return format.negate(a);
    case "fp.add":
      return ieee.add(format, a, b, c);
    case "fp.mul":
      return ieee.multiply(format, a, b, c);
    case "fp.div":
      return ieee.divide(format, a, b, c);
    case "fp.fma":
      return ieee.fma(format, a, b, c, d);
    case "fp.sqrt":
      return ieee.sqrt(format, a, b);
    case "fp.rem":
      return ieee.remainder(format, a, b);
    case "fp.roundToIntegral":
      return ieee.roundToIntegral(format, a, b);
    case "fp.lt":
    case "fp.leq":
    case "fp.eq":
      return BigInt(compares(operator, format, a, b));
    case "from_bits":
      return formatOf(term).canonical(a);
    case "from_float":
      return ieee.convert(formatOf(term), a, format, b);
    case "from_ubv":
      return ieee.fromFraction(formatOf(term), a, b);
    case "from_sbv":
      return ieee.fromFraction(formatOf(term), a, BigInt.asIntN(widthOf(last), b));
    case "fp.to_ubv":
    case "fp.to_sbv":
      return ieee.toInteger(format, a, b, widthOf(term), operator === "fp.to_sbv");
    case "fp.min_takes_second":
    case "fp.max_takes_second":
    case "fp.nan_bits":
      return undefined;
    case "fp.bits":
      return a;
    default:
      return BigInt(belongs(operator, format, a));
  }
}

export function powerOfTwo(exponent: number): Rational {
  if (Math.abs(exponent) > MAX_REAL_EXPONENT) {
    const limit = `the limit of 2^${MAX_REAL_EXPONENT}`;
    throw new LimitReached("memout", `converting 2^${exponent} to a real is beyond ${limit}`);
  }
  const power = 1n << BigInt(Math.abs(exponent));
  return exponent < 0 ? Q.of(1, power) : Q.of(power);
}

export function realOf(format: Format, x: bigint): Rational {
  const { negative, significand, exponent } = format.decode(x);
  if (significand === 0n) return 0;
  return Q.mul(Q.of(negative ? -significand : significand), powerOfTwo(exponent));
}

export function roundReal(format: Format, mode: bigint, real: Rational): bigint {
  return ieee.fromFraction(format, mode, BigInt(Q.numerator(real)), BigInt(Q.denominator(real)));
}

/**
 * A real value as a rational. For an irrational one, that is a rational with no number of the format
 * and no tie between the two, so that they round alike; `undefined` if it is too hard to find.
 */
export function rationalFor(bank: TermBank, format: Format, value: Term): Rational | undefined {
  const irrational = irrationalOf(value);
  if (irrational === undefined) return numberOf(value);
  const arithmetic = arithmeticOf(bank);
  const { numerator, denominator } = irrational.approximate();
  const exponent = bitLength(numerator < 0n ? -numerator : numerator) - bitLength(denominator);
  const scale = powerOfTwo(format.precision + 3 - exponent);
  const factors = [arithmetic.numeral(scale, value.sort), value];
  const scaled = irrational.evaluate(bank, arithmetic.apply("*", factors), factors);
  const floor =
    scaled && irrationalOf(scaled)?.evaluate(bank, arithmetic.apply("to_int", [scaled]), [scaled]);
  return floor && Q.div(Q.add(numberOf(floor) as Rational, Q.of(1, 2)), scale);
}

/** The value that `compute` means by `pattern`, in Bool, a sort of vectors or one of this theory. */
export function valueOf(bank: TermBank, sort: Sort, pattern: bigint): Term {
  if (sort === bank.bool) return bank.truth(pattern === 1n);
  if (isVectorSort(sort)) return vectorsOf(bank).value(pattern, sort.data as number);
  return floatsOf(bank).value(sort, pattern);
}

export function evaluate(bank: TermBank, term: Term, args: readonly Term[]): Term | undefined {
  const operator = operatorOf(term);
  const patterns = args.map((arg) => arg.symbol.data as bigint);
  if (operator === "fp.to_real") {
    const format = formatOf(args[0]);
    if (!format.isFinite(patterns[0])) return undefined;
    return arithmeticOf(bank).numeral(realOf(format, patterns[0]), term.sort);
  }
  if (operator === "from_real") {
    const real = rationalFor(bank, formatOf(term), args[1]);
    return real === undefined
      ? undefined
      : valueOf(bank, term.sort, roundReal(formatOf(term), patterns[0], real));
  }
  const result = compute(term, patterns);
  return result === undefined ? undefined : valueOf(bank, term.sort, result);
}

export function sizeOf(sort: Sort): bigint {
  if (isModeSort(sort)) return BigInt(MODE_NAMES.length);
  return 2n * ((sort.data as Format).infinity + 1n) + 1n;
}

/** Numbers come by magnitude from +0, each before its negation, and NaN is the last. */
export function patternAt(sort: Sort, index: bigint): bigint {
  if (isModeSort(sort)) return index;
  const format = sort.data as Format;
  return format.canonical(format.signed(index % 2n === 1n, index >> 1n));
}
