/**
 * Exact integers. A safe integer is a `number` (never -0) and any other a `bigint`, so `===`
 * and `<` work on them and small ones cost no allocation.
 */
import { LimitReached } from "@satura/kernel";

export type Integer = number | bigint;

const MAX = Number.MAX_SAFE_INTEGER;
const BIG_MAX = 9007199254740991n;
const BIG_MIN = -9007199254740991n;

/** Nothing can interrupt one operation, so each is kept to about a tenth of a second. */
const MAX_BITS = { product: 2 ** 22, gcd: 40_000 };

function limited(n: bigint, bits: number, what: string): bigint {
  if (BigInt.asIntN(bits, n) === n) return n;
  throw new LimitReached("memout", `${what} grew past the limit of ${bits} bits`);
}

export function fromBig(n: bigint): Integer {
  return n <= BIG_MAX && n >= BIG_MIN ? Number(n) : n;
}

export function add(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= MAX && sum >= -MAX) return sum;
  }
  return fromBig(BigInt(a) + BigInt(b));
}

export function neg(a: Integer): Integer {
  return typeof a === "number" ? 0 - a : -a;
}

export function abs(a: Integer): Integer {
  return a < 0 ? neg(a) : a;
}

export function mul(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    if (a === 0 || b === 0) return 0;
    const product = a * b;
    if (product <= MAX && product >= -MAX) return product;
  }
  if (a === 1 || a === -1) return a === 1 ? b : neg(b);
  if (b === 1 || b === -1) return b === 1 ? a : neg(a);
  return fromBig(limited(BigInt(a) * BigInt(b), MAX_BITS.product, "a product"));
}

/** `a / b`, where `b` divides `a`. */
export function divideExactly(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return a === 0 ? 0 : a / b;
  return fromBig(BigInt(a) / BigInt(b));
}

/** The remainder in `[0, |b|)`. */
export function mod(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const rest = a % b;
    return rest < 0 ? rest + Math.abs(b) : rest + 0;
  }
  const rest = fromBig(BigInt(a) % BigInt(b));
  return rest < 0 ? add(rest, abs(b)) : rest;
}

/** The quotient that goes with `mod`: the floor when `b` is positive. */
export function div(a: Integer, b: Integer): Integer {
  return divideExactly(add(a, neg(mod(a, b))), b);
}

function smallGcd(a: number, b: number): number {
  while (b > 0x7fffffff || (a > 0x7fffffff && b !== 0)) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b === 0) return a;
  // Below 2^31 the remainder is one machine instruction.
  let x = a | 0;
  let y = b | 0;
  while (y !== 0) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return x;
}

/**
 * Several steps of Euclid's algorithm on `x ≥ y`, worked out on their leading bits (Lehmer).
 * The matrix has determinant ±1 whatever the rounding, so the divisor is always kept.
 */
function lehmerStep(x: bigint, y: bigint): [bigint, bigint] {
  let [u, v] = [Number(x), Number(y)];
  const floor = u / 2 ** 24;
  let [a, b, c, d] = [1, 0, 0, 1];
  while (v > floor && u < Infinity) {
    const times = Math.floor(u / v);
    const rest = u - times * v;
    const nextC = a - times * c;
    const nextD = b - times * d;
    u = v;
    v = rest;
    a = c;
    b = d;
    c = nextC;
    d = nextD;
  }
  if (b === 0) return [y, x % y];
  const first = BigInt(a) * x + BigInt(b) * y;
  const second = BigInt(c) * x + BigInt(d) * y;
  const [p, q] = [first < 0n ? -first : first, second < 0n ? -second : second];
  if (p + q >= x + y) return [y, x % y];
  return p < q ? [q, p] : [p, q];
}

export function gcd(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return smallGcd(Math.abs(a), Math.abs(b));
  let x = BigInt(abs(a));
  let y = BigInt(abs(b));
  if (x < y) [x, y] = [y, x];
  if (y > BIG_MAX) limited(y, MAX_BITS.gcd, "both parts of a fraction");
  while (y > BIG_MAX) [x, y] = lehmerStep(x, y);
  return y === 0n ? fromBig(x) : smallGcd(Number(y), Number(x % y));
}

export function lcm(a: Integer, b: Integer): Integer {
  return abs(mul(divideExactly(a, gcd(a, b)), b));
}

/** The `x` in `[0, m)` with `a·x ≡ 1` modulo `m`, for coprime `a` and `m`. */
export function inverse(a: Integer, m: Integer): Integer {
  let [rest, nextRest]: Integer[] = [m, mod(a, m)];
  let [x, nextX]: Integer[] = [0, 1];
  while (nextRest !== 0) {
    const times = neg(div(rest, nextRest));
    [rest, nextRest] = [nextRest, add(rest, mul(times, nextRest))];
    [x, nextX] = [nextX, add(x, mul(times, nextX))];
  }
  return mod(x, m);
}

/** About how many machine words `a` fills; 0 for a small integer. */
export function words(a: Integer): number {
  if (typeof a === "number") return 0;
  let size = 2;
  while (BigInt.asIntN(64 * size, a) !== a) size *= 2;
  return size;
}
