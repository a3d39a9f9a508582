/** Rounds exact results to a format, as IEEE 754-2019 §4.3 and §7.4 define it. */
import { Mode, type Dyadic, type Format } from "./format.js";

export function bitLength(n: bigint): number {
  const digits = n.toString(16);
  return 4 * digits.length + 28 - Math.clz32(parseInt(digits[0], 16));
}

/** Whether a directed mode moves a number of this sign away from zero. */
function roundsOutward(mode: bigint, negative: boolean): boolean {
  return mode === (negative ? Mode.RTN : Mode.RTP);
}

/** The magnitude of `x` in whole multiples of 2 ^ `unit`. */
export function roundToUnit(mode: bigint, x: Dyadic, unit: number): bigint {
  const { negative, significand } = x;
  if (x.exponent >= unit) return significand << BigInt(x.exponent - unit);
  // A longer shift leaves less than half a unit just the same.
  const shift = BigInt(Math.min(unit - x.exponent, bitLength(significand) + 1));
  const whole = significand >> shift;
  const rest = significand - (whole << shift);
  if (rest === 0n) return whole;
  if (mode > Mode.RNA) return roundsOutward(mode, negative) ? whole + 1n : whole;
  const half = 1n << (shift - 1n);
  const isUp = rest === half ? mode === Mode.RNA || (whole & 1n) === 1n : rest > half;
  return isUp ? whole + 1n : whole;
}

export function round(format: Format, mode: bigint, x: Dyadic): bigint {
  if (x.significand === 0n) return format.signed(x.negative, 0n);
  const { precision, minExponent, infinity } = format;
  const unit = Math.max(x.exponent + bitLength(x.significand) - precision, minExponent);
  // The hidden bit, and a carry out of it, add to the exponent field.
  const magnitude =
    (BigInt(unit - minExponent) << format.fractionBits) + roundToUnit(mode, x, unit);
  if (magnitude < infinity) return format.signed(x.negative, magnitude);
  const overflows = mode <= Mode.RNA || roundsOutward(mode, x.negative);
  return format.signed(x.negative, overflows ? infinity : infinity - 1n);
}

/** Rounds `x / divisor`, for a positive divisor. */
export function roundQuotient(format: Format, mode: bigint, x: Dyadic, divisor: bigint): bigint {
  const extra = Math.max(format.precision + 2 + bitLength(divisor) - bitLength(x.significand), 0);
  const dividend = x.significand << BigInt(extra);
  const sticky = dividend % divisor === 0n ? 0n : 1n;
  return round(format, mode, {
    negative: x.negative,
    significand: ((dividend / divisor) << 1n) | sticky,
    exponent: x.exponent - extra - 1,
  });
}
