/** Polynomials in several variables over the integers, each a polynomial in its highest variable. */
import { abs, gcd, sign } from "./bigints.js";
import type { Effort } from "./effort.js";
import * as U from "./univariate.js";
import type { Univariate } from "./univariate.js";

export interface Compound {
  readonly variable: number;
  /** Lowest power first, in lower variables. There are two or more, and the last is not zero. */
  readonly coefficients: readonly Polynomial[];
}

export type Polynomial = bigint | Compound;

export function isConstant(p: Polynomial): p is bigint {
  return typeof p === "bigint";
}

export function of(variable: number, coefficients: readonly Polynomial[]): Polynomial {
  let { length } = coefficients;
  while (length > 0 && coefficients[length - 1] === 0n) length--;
  if (length < 2) return coefficients[0] ?? 0n;
  if (length === coefficients.length) return { variable, coefficients };
  return { variable, coefficients: coefficients.slice(0, length) };
}

export function variable(index: number): Polynomial {
  return of(index, [0n, 1n]);
}

/** The highest variable; -1 for a constant. */
export function levelOf(p: Polynomial): number {
  return isConstant(p) ? -1 : p.variable;
}

/** The coefficients of the powers of a variable that is at least as high as any in `p`. */
export function split(p: Polynomial, level: number): readonly Polynomial[] {
  return !isConstant(p) && p.variable === level ? p.coefficients : p === 0n ? [] : [p];
}

export function asUnivariate(p: Polynomial): Univariate | undefined {
  const parts = isConstant(p) ? split(p, 0) : p.coefficients;
  return parts.every(isConstant) ? parts : undefined;
}

export function mapConstants(p: Polynomial, change: (c: bigint) => bigint): Polynomial {
  if (isConstant(p)) return change(p);
  const parts = p.coefficients.map((c) => mapConstants(c, change));
  return of(p.variable, parts);
}

function foldConstants<T>(p: Polynomial, start: T, step: (sofar: T, c: bigint) => T): T {
  if (isConstant(p)) return step(start, p);
  return p.coefficients.reduce((sofar, c) => foldConstants(c, sofar, step), start);
}

export function termCount(p: Polynomial): number {
  return foldConstants(p, 0, (count, c) => count + Number(c !== 0n));
}

export function largestConstant(p: Polynomial): bigint {
  return foldConstants(p, 0n, (largest, c) => (abs(c) > largest ? abs(c) : largest));
}

/** The degree in each variable that occurs. */
export function degreesOf(p: Polynomial, into = new Map<number, number>()): Map<number, number> {
  if (isConstant(p)) return into;
  into.set(p.variable, Math.max(into.get(p.variable) ?? 0, p.coefficients.length - 1));
  for (const c of p.coefficients) degreesOf(c, into);
  return into;
}

/** Equal polynomials, and only they, have equal keys. */
export function keyOf(p: Polynomial): string {
  return isConstant(p) ? p.toString(32) : `${p.variable}(${p.coefficients.map(keyOf).join()})`;
}

export function negate(p: Polynomial): Polynomial {
  return mapConstants(p, (c) => -c);
}

export function add(p: Polynomial, q: Polynomial): Polynomial {
  if (p === 0n || q === 0n) return p === 0n ? q : p;
  if (isConstant(p) && isConstant(q)) return p + q;
  const level = Math.max(levelOf(p), levelOf(q));
  const sum = [...split(p, level)];
  split(q, level).forEach((c, i) => (sum[i] = add(sum[i] ?? 0n, c)));
  return of(level, sum);
}

export function subtract(p: Polynomial, q: Polynomial): Polynomial {
  return add(p, negate(q));
}

export function multiply(effort: Effort, p: Polynomial, q: Polynomial): Polynomial {
  if (p === 0n || q === 0n) return 0n;
  if (p === 1n || q === 1n) return p === 1n ? q : p;
  if (isConstant(p) && isConstant(q)) return U.multiply(effort, [p], [q])[0];
  const level = Math.max(levelOf(p), levelOf(q));
  const [left, right] = [split(p, level), split(q, level)];
  if (left.every(isConstant) && right.every(isConstant))
    return of(level, U.multiply(effort, left, right));
  effort.spend(3 + 2 * left.length * right.length);
  const product = new Array<Polynomial>(left.length + right.length - 1).fill(0n);
  for (let i = 0; i < left.length; i++) {
    for (let j = 0; j < right.length; j++)
      product[i + j] = add(product[i + j], multiply(effort, left[i], right[j]));
  }
  return of(level, product);
}

export function power(effort: Effort, p: Polynomial, exponent: number): Polynomial {
  let result: Polynomial = 1n;
  for (let i = 0; i < exponent; i++) result = multiply(effort, result, p);
  return result;
}

/** `p / q`, if that is a polynomial with whole coefficients. `q` is not zero. */
export function divide(effort: Effort, p: Polynomial, q: Polynomial): Polynomial | undefined {
  if (p === 0n || q === 1n) return p;
  const level = levelOf(p);
  if (level < levelOf(q)) return undefined;
  const [dividend, divisor] = [split(p, level), split(q, level)];
  if (dividend.length < divisor.length) return undefined;
  if (dividend.every(isConstant) && divisor.every(isConstant)) {
    const quotient = U.divide(effort, dividend, divisor);
    return quotient && of(level, quotient);
  }
  const rest = [...dividend];
  const last = divisor.length - 1;
  const quotient = new Array<Polynomial>(rest.length - last);
  for (let i = quotient.length - 1; i >= 0; i--) {
    const c = divide(effort, rest.pop() as Polynomial, divisor[last]);
    if (c === undefined) return undefined;
    quotient[i] = c;
    const minus = last > 0 ? negate(c) : 0n;
    for (let j = 0; j < last; j++)
      rest[i + j] = add(rest[i + j], multiply(effort, minus, divisor[j]));
  }
  return rest.every((c) => c === 0n) ? of(level, quotient) : undefined;
}

/** `p / q`, where `q` is known to divide `p`. */
export function quotient(effort: Effort, p: Polynomial, q: Polynomial): Polynomial {
  const result = divide(effort, p, q);
  if (result === undefined) throw new Error("a division of polynomials should have been exact");
  return result;
}

export function derivative(p: Polynomial, by: number): Polynomial {
  if (isConstant(p) || p.variable < by) return 0n;
  const parts =
    p.variable > by
      ? p.coefficients.map((c) => derivative(c, by))
      : p.coefficients.slice(1).map((c, i) => mapConstants(c, (n) => n * BigInt(i + 1)));
  return of(p.variable, parts);
}

/** The sign of the coefficient of the leading monomial. */
export function leadingSign(p: Polynomial): number {
  while (!isConstant(p)) p = p.coefficients[p.coefficients.length - 1];
  return sign(p);
}

export function integerContent(effort: Effort, p: Polynomial): bigint {
  return foldConstants(p, 0n, (common, c) => gcd(effort, common, c));
}

/** With coprime coefficients, of which the leading one is positive. */
export function normalized(effort: Effort, p: Polynomial): Polynomial {
  const common = integerContent(effort, p) * BigInt(leadingSign(p));
  return common === 1n || common === 0n ? p : mapConstants(p, (c) => c / common);
}

/** Puts a polynomial for each variable. */
export function compose(
  effort: Effort,
  p: Polynomial,
  imageOf: (variable: number) => Polynomial,
): Polynomial {
  if (isConstant(p)) return p;
  const image = imageOf(p.variable);
  return p.coefficients.reduceRight(
    (sum: Polynomial, c) => add(multiply(effort, sum, image), compose(effort, c, imageOf)),
    0n,
  );
}

/** The coefficients of the powers of any variable. */
export function coefficientsIn(p: Polynomial, by: number): readonly Polynomial[] {
  if (isConstant(p) || p.variable <= by) return split(p, by);
  const rows = p.coefficients.map((c) => coefficientsIn(c, by));
  const length = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const column = (i: number): Polynomial[] => rows.map((row) => row[i] ?? 0n);
  return Array.from({ length }, (_, i) => of(p.variable, column(i)));
}
