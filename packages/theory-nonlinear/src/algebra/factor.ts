/**
 * Factors a polynomial over the integers: modulo a small prime (Cantor and Zassenhaus), then modulo
 * a large power of it (Hensel), then by trying products of those factors (Zassenhaus). Von zur
 * Gathen and Gerhard, "Modern Computer Algebra", chapters 14 and 15.
 */
import { Random } from "@satura/kernel";
import { balanced, bits, squareRoot } from "./bigints.js";
import type { Effort } from "./effort.js";
import { Modular } from "./modular.js";
import * as U from "./univariate.js";
import type { Univariate } from "./univariate.js";

const X: Univariate = [0n, 1n];
const PRIMES_TRIED = 4;

/** The product of the irreducible factors of one degree. */
interface Block {
  readonly product: Univariate;
  readonly degree: number;
}

function* oddPrimes(): Generator<bigint, never> {
  for (let n = 3; ; n += 2) {
    let divisor = 3;
    while (divisor * divisor <= n && n % divisor !== 0) divisor += 2;
    if (divisor * divisor > n) yield BigInt(n);
  }
}

function splitByDegree(field: Modular, monic: Univariate): Block[] {
  const blocks: Block[] = [];
  let rest = monic;
  let frobenius = X;
  for (let degree = 1; 2 * degree < rest.length; degree++) {
    frobenius = field.power(frobenius, field.modulus, rest);
    const product = field.gcd(rest, field.add(frobenius, X, -1n));
    if (product.length === 1) continue;
    blocks.push({ product, degree });
    rest = field.divide(rest, product)[0];
  }
  return rest.length > 1 ? [...blocks, { product: rest, degree: rest.length - 1 }] : blocks;
}

function splitBlock(field: Modular, { product, degree }: Block, random: Random): Univariate[] {
  const factors: Univariate[] = [];
  const exponent = (field.modulus ** BigInt(degree) - 1n) / 2n;
  const stack = [product];
  for (let p = stack.pop(); p !== undefined; p = stack.pop()) {
    if (p.length === degree + 1) {
      factors.push(p);
      continue;
    }
    const guess = U.trimmed(p.slice(1).map(() => BigInt(random.below(Number(field.modulus)))));
    const part = field.gcd(p, field.add(field.power(guess, exponent, p), [1n], -1n));
    if (part.length === 1 || part.length === p.length) stack.push(p);
    else stack.push(part, field.divide(p, part)[0]);
  }
  return factors;
}

/** Lifts a monic factor of `p` from a prime to a `target` that is reached by squaring it. */
function lift(
  effort: Effort,
  p: Univariate,
  factor: Univariate,
  field: Modular,
  target: bigint,
): Univariate {
  let lifted = factor;
  let unit = field.invert(field.divide(field.reduce(p), factor)[0], factor);
  for (let modulus = field.modulus; modulus < target;) {
    const ring = new Modular(effort, (modulus *= modulus));
    const times = (a: Univariate, b: Univariate): Univariate =>
      ring.divide(ring.multiply(a, b), lifted)[1];
    const reduced = ring.reduce(p);
    lifted = ring.add(lifted, times(unit, ring.divide(reduced, lifted)[1]));
    // Newton's step keeps `unit` the inverse of the cofactor.
    if (modulus < target)
      unit = times(unit, ring.add([2n], times(unit, ring.divide(reduced, lifted)[0]), -1n));
  }
  return lifted;
}

function* subsets(count: number, size: number): Generator<readonly number[]> {
  const chosen = Array.from({ length: size }, (_, i) => i);
  for (;;) {
    yield chosen;
    const at = chosen.findLastIndex((index, i) => index < count - size + i);
    if (at < 0) return;
    for (let i = at, next = chosen[at] + 1; i < size; i++) chosen[i] = next++;
  }
}

/** Bit `d` of `degrees` says whether a factor of degree `d` is possible. */
function recombine(
  effort: Effort,
  p: Univariate,
  lifted: Univariate[],
  ring: Modular,
  degrees: bigint,
): Univariate[] {
  const { modulus } = ring;
  const factors: Univariate[] = [];
  let rest = p;
  const takeOut = (size: number): boolean => {
    const lead = U.leading(rest);
    for (const subset of subsets(lifted.length, size)) {
      effort.spend(size * (2 + bits(modulus) / 100));
      const parts = subset.map((i) => lifted[i]);
      const degree = parts.reduce((sum, part) => sum + part.length - 1, 0);
      if (((degrees >> BigInt(degree)) & 1n) === 0n) continue;
      const last = parts.reduce((c, part) => balanced(c * part[0], modulus), lead);
      if (last === 0n || (lead * rest[0]) % last !== 0n) continue;
      const product = parts.reduce((a, b) => ring.multiply(a, b), [lead]);
      const factor = U.primitive(
        effort,
        product.map((c) => balanced(c, modulus)),
      );
      const quotient = U.divide(effort, rest, factor);
      if (quotient === undefined) continue;
      factors.push(factor);
      rest = quotient;
      for (const i of subset.toReversed()) lifted.splice(i, 1);
      return true;
    }
    return false;
  };
  for (let size = 1; 2 * size <= lifted.length;) if (!takeOut(size)) size++;
  return [...factors, rest];
}

function factorQuadratic(effort: Effort, p: Univariate): Univariate[] {
  const [c, b, a] = p;
  const discriminant = b * b - 4n * a * c;
  effort.spend(20 + bits(discriminant) / 4);
  const root = discriminant < 0n ? 0n : squareRoot(discriminant);
  if (root * root !== discriminant) return [p];
  return [b + root, b - root].map((constant) => U.primitive(effort, [constant, 2n * a]));
}

/** The irreducible factors of a primitive polynomial that has no repeated one. */
export function factorSquareFree(effort: Effort, p: Univariate): Univariate[] {
  if (p.length <= 2) return p.length === 2 ? [p] : [];
  if (p[0] === 0n) return [X, ...factorSquareFree(effort, p.slice(1))];
  if (p.length === 3) return factorQuadratic(effort, p);
  const trivial = 1n | (1n << BigInt(p.length - 1));
  let degrees = -1n;
  let best: { field: Modular; blocks: Block[]; count: number } | undefined;
  const primes = oddPrimes();
  for (let tried = 0; best === undefined || (tried < PRIMES_TRIED && best.count > 2);) {
    const field = new Modular(effort, primes.next().value);
    const image = field.reduce(p);
    if (image.length < p.length || field.gcd(image, field.reduce(U.derivative(p))).length > 1)
      continue;
    tried++;
    const blocks = splitByDegree(field, field.monic(image));
    const sizes = blocks.flatMap(({ product, degree }) =>
      new Array<bigint>((product.length - 1) / degree).fill(BigInt(degree)),
    );
    degrees &= sizes.reduce((sums, size) => sums | (sums << size), 1n);
    if (degrees === trivial) return [p];
    if (sizes.length < (best?.count ?? Infinity)) best = { field, blocks, count: sizes.length };
  }
  const { field, blocks } = best;
  // Mignotte's bound on the coefficients of a factor, scaled by the leading one.
  const needed = bits(U.leading(p)) + U.height(p) + p.length + bits(BigInt(p.length)) + 1;
  let target = field.modulus;
  while (target >> BigInt(needed) === 0n) target *= target;
  const random = new Random(p.length);
  const lifted = blocks
    .flatMap((block) => splitBlock(field, block, random))
    .map((factor) => lift(effort, p, factor, field, target));
  return recombine(effort, p, lifted, new Modular(effort, target), degrees);
}
