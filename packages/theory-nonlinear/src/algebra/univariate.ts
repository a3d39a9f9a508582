/** Polynomials in one variable over the integers. */
import { abs, bits, gcd, productCost, sign } from "./bigints.js";
import type { Effort } from "./effort.js";

/** The coefficients, lowest first. The last is not zero, so zero is the empty list. */
export type Univariate = readonly bigint[];

export function trimmed(coefficients: bigint[]): Univariate {
  while (coefficients.at(-1) === 0n) coefficients.pop();
  return coefficients;
}

export function leading(p: Univariate): bigint {
  return p.at(-1) ?? 0n;
}

/** The length in bits of the largest coefficient. */
export function height(p: Univariate): number {
  let largest = 0n;
  for (const c of p) if (c > largest || -c > largest) largest = abs(c);
  return bits(largest);
}

export function equals(p: Univariate, q: Univariate): boolean {
  return p.length === q.length && p.every((c, i) => c === q[i]);
}

/** `a·p + b·q`. */
export function combine(a: bigint, p: Univariate, b: bigint, q: Univariate): Univariate {
  const sum = p.map((c) => a * c);
  q.forEach((c, i) => (sum[i] = (sum[i] ?? 0n) + b * c));
  return trimmed(sum);
}

export function multiply(effort: Effort, p: Univariate, q: Univariate): Univariate {
  if (p.length === 0 || q.length === 0) return [];
  effort.spend(2 + p.length * q.length * productCost(height(p), height(q)));
  const product = new Array<bigint>(p.length + q.length - 1).fill(0n);
  for (let i = 0; i < p.length; i++) {
    if (p[i] !== 0n) for (let j = 0; j < q.length; j++) product[i + j] += p[i] * q[j];
  }
  return product;
}

/** `p / q`, if that has whole coefficients. */
export function divide(effort: Effort, p: Univariate, q: Univariate): Univariate | undefined {
  if (p.length < q.length) return p.length === 0 ? p : undefined;
  const rest = [...p];
  const quotient = new Array<bigint>(p.length - q.length + 1);
  const lead = leading(q);
  const cost = q.length * productCost(height(p), height(q));
  for (let i = quotient.length - 1; i >= 0; i--) {
    effort.spend(2 + cost);
    const c = (quotient[i] = rest[i + q.length - 1] / lead);
    if (c !== 0n) for (let j = 0; j < q.length; j++) rest[i + j] -= c * q[j];
    if (rest[i + q.length - 1] !== 0n) return undefined;
  }
  return rest.every((c) => c === 0n) ? quotient : undefined;
}

export interface PseudoDivision {
  /** `scale · p = quotient · q + rest`. It is a power of the leading coefficient of `q`. */
  readonly scale: bigint;
  readonly quotient: Univariate;
  readonly rest: Univariate;
}

export function pseudoDivide(effort: Effort, p: Univariate, q: Univariate): PseudoDivision {
  const steps = p.length - q.length + 1;
  if (steps <= 0) return { scale: 1n, quotient: [], rest: p };
  const lead = leading(q);
  const length = height(q);
  effort.spend(4 + (steps + 1) * q.length * productCost(height(p) + steps * length, length));
  const scale = lead ** BigInt(steps);
  const rest = p.map((c) => c * scale);
  const quotient = new Array<bigint>(steps);
  for (let i = steps - 1; i >= 0; i--) {
    const c = (quotient[i] = rest[i + q.length - 1] / lead);
    if (c !== 0n) for (let j = 0; j < q.length; j++) rest[i + j] -= c * q[j];
  }
  return { scale, quotient, rest: trimmed(rest) };
}

/** The greatest common divisor of the coefficients and `start`. */
export function content(effort: Effort, p: Univariate, start = 0n): bigint {
  let common = start;
  for (let i = p.length - 1; i >= 0 && common !== 1n; i--) common = gcd(effort, common, p[i]);
  return common;
}

/** With coprime coefficients, of which the leading one is positive. */
export function primitive(effort: Effort, p: Univariate): Univariate {
  const common = content(effort, p) * BigInt(sign(leading(p)));
  return common === 1n ? p : p.map((c) => c / common);
}

export function derivative(p: Univariate): Univariate {
  return p.slice(1).map((c, i) => c * BigInt(i + 1));
}

/** The sign at `top / bottom`, for a positive `bottom`. */
export function signAt(effort: Effort, p: Univariate, top: bigint, bottom: bigint): number {
  const length = Math.max(bits(top), bits(bottom));
  effort.spend(2 + 3 * p.length * productCost(bits(leading(p)) + (p.length * length) / 2, length));
  let sum = 0n;
  let power = 1n;
  for (let i = p.length - 1; i >= 0; i--) {
    sum = sum * top + p[i] * power;
    power *= bottom;
  }
  return sign(sum);
}
