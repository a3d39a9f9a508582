/** Real values as Z3 prints them under `pp.decimal`. A question mark says that digits were cut off. */
import { toJavaScript, type Registry, type Term } from "@satura/kernel";

/** A real number as the library has it. One with a `root` is irrational, and the ratio is near it. */
interface Real {
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly root?: { readonly coefficients: readonly bigint[] };
}

/** The ratio of an irrational number is right to more bits than these. */
const SURE_BITS = 56n;

/** The magnitude of `real` times `scale`, rounded down. */
function scaled({ numerator, denominator, root }: Real, scale: bigint): bigint {
  const sign = numerator < 0n ? -1n : 1n;
  const size = sign * numerator;
  if (root === undefined) return (size * scale) / denominator;
  const isPositiveAt = (point: bigint, unit: bigint): boolean =>
    root.coefficients.reduce(
      (sum, coefficient, power) => sum * unit + coefficient * (sign * point) ** BigInt(power),
      0n,
    ) > 0n;
  const [near, unit] = [size << SURE_BITS, denominator << SURE_BITS];
  const isPositiveBelow = isPositiveAt(near - size, unit);
  let [low, high] = [((near - size) * scale) / unit, ((near + size) * scale) / unit + 1n];
  while (high - low > 1n) {
    const middle = (low + high) >> 1n;
    if (isPositiveAt(middle, scale) === isPositiveBelow) low = middle;
    else high = middle;
  }
  return low;
}

/** Without the sign. A whole number has no decimal point. */
export function decimalDigits(real: Real, places: number): string {
  const scale = 10n ** BigInt(places);
  const size = scaled(real, scale);
  const digits = `${scale + (size % scale)}`.slice(1);
  const isExact = real.root === undefined && (real.numerator * scale) % real.denominator === 0n;
  const decimals = isExact ? digits.replace(/0+$/, "") : `${digits}?`;
  return `${size / scale}${decimals && "."}${decimals}`;
}

/** `undefined` unless `term` is a real value. */
export function decimalText(registry: Registry, term: Term, places: number): string | undefined {
  const { symbol, sort } = term;
  if (symbol.kind !== "value" || sort.name !== "Real" || sort.theory === "") return undefined;
  const real = toJavaScript(registry, term) as Real;
  const digits = decimalDigits(real, places);
  const text = digits.includes(".") ? digits : `${digits}.0`;
  return real.numerator < 0n ? `(- ${text})` : text;
}
