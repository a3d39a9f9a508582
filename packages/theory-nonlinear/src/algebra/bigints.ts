/** Helpers for `bigint`. The coefficients here outgrow what `@satura/numbers` is made for. */
import type { Effort } from "./effort.js";

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function sign(n: bigint): number {
  return n < 0n ? -1 : n > 0n ? 1 : 0;
}

/** At least the length of `n` in bits, and at most 4 more. */
export function bits(n: bigint): number {
  const near = Math.abs(Number(n));
  if (near < 2 ** 32) return 32 - Math.clz32(near);
  return near < Infinity ? Math.ceil(Math.log2(near)) + 1 : 4 * abs(n).toString(16).length;
}

/** The steps for multiplying and adding numbers of these lengths in bits. */
export function productCost(left: number, right: number): number {
  return 0.6 + (left + right) / 1500 + (left * right) / 300_000;
}

/** The remainder in `[0, m)`. */
export function mod(n: bigint, m: bigint): bigint {
  const rest = n % m;
  return rest < 0n ? rest + m : rest;
}

/** The remainder that is nearest to zero. */
export function balanced(n: bigint, m: bigint): bigint {
  const rest = mod(n, m);
  return 2n * rest > m ? rest - m : rest;
}

/** The inverse of `n` modulo `m`, for coprime arguments. */
export function inverse(n: bigint, m: bigint): bigint {
  let [rest, nextRest, x, nextX] = [m, mod(n, m), 0n, 1n];
  while (nextRest !== 0n) {
    const times = rest / nextRest;
    [rest, nextRest, x, nextX] = [nextRest, rest - times * nextRest, nextX, x - times * nextX];
  }
  return mod(x, m);
}

const LEADING_BITS = 48;
const LEHMER_FROM = 1n << 128n;

/** Euclid's steps on the leading bits of `x ≥ y`: Knuth, Seminumerical Algorithms, 4.5.2 L. */
function lehmerStep(x: bigint, y: bigint, shift: bigint): [bigint, bigint] {
  let [u, v] = [Number(x >> shift), Number(y >> shift)];
  let [a, b, c, d] = [1, 0, 0, 1];
  while (v + c !== 0 && v + d !== 0) {
    const times = Math.floor((u + a) / (v + c));
    if (times !== Math.floor((u + b) / (v + d))) break;
    [a, b, c, d] = [c, d, a - times * c, b - times * d];
    [u, v] = [v, u - times * v];
  }
  if (b === 0) return [y, x % y];
  return [BigInt(a) * x + BigInt(b) * y, BigInt(c) * x + BigInt(d) * y];
}

export function gcd(effort: Effort, left: bigint, right: bigint): bigint {
  let [x, y] = [abs(left), abs(right)];
  if (x < y) [x, y] = [y, x];
  if (y <= 1n) return y === 0n ? x : y;
  [x, y] = [y, x % y];
  let length = bits(x);
  effort.spend(y === 0n ? 1 + length / 200 : 2 + length / 3 + (length * length) / 30_000);
  while (y >= LEHMER_FROM) {
    length += bits(x >> BigInt(length - LEADING_BITS)) - LEADING_BITS;
    [x, y] = lehmerStep(x, y, BigInt(length - LEADING_BITS));
  }
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

/** The square root, rounded down. */
export function squareRoot(n: bigint): bigint {
  if (n < 2n) return n;
  let root = 1n << BigInt((bits(n) >> 1) + 1);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root;
}
