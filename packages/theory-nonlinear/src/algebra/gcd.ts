/**
 * Greatest common divisors of polynomials. Most pairs are coprime, which one image modulo a prime
 * shows. Dense ones go through the divisor of two large integers: Char, Geddes and Gonnet,
 * "GCDHEU: heuristic polynomial GCD algorithm based on integer GCD computation", 1989.
 */
import { balanced, bits, gcd as integerGcd } from "./bigints.js";
import type { Effort } from "./effort.js";
import { factorSquareFree } from "./factor.js";
import { Modular } from "./modular.js";
import * as P from "./polynomial.js";
import type { Compound, Polynomial } from "./polynomial.js";
import { pseudoRemainder } from "./resultant.js";

const PRIME = 2_147_483_647n;
/** With more variables the integers of the heuristic grow too long. */
const MAX_DENSE_VARIABLES = 3;

function imageOf(p: Polynomial): bigint {
  if (P.isConstant(p)) return p % PRIME;
  const point = (48_271n ** BigInt(2 + (p.variable % 16)) % PRIME) + BigInt(p.variable);
  return p.coefficients.reduceRight((sum: bigint, c) => (sum * point + imageOf(c)) % PRIME, 0n);
}

/** True only if no common factor has the highest variable, which both must have. */
function areSurelyCoprime(effort: Effort, p: Compound, q: Compound): boolean {
  const field = new Modular(effort, PRIME);
  effort.spend(3 * (P.termCount(p) + P.termCount(q)));
  const [a, b] = [p, q].map(({ coefficients }) => field.reduce(coefficients.map(imageOf)));
  return a.length === p.coefficients.length && field.gcd(a, b).length === 1;
}

/** With the common integer factor, which the caller needs to rebuild its polynomial. */
function heuristicGcd(effort: Effort, p: Polynomial, q: Polynomial): Polynomial {
  if (p === 0n || q === 0n) return p === 0n ? q : p;
  const common = integerGcd(effort, P.integerContent(effort, p), P.integerContent(effort, q));
  if (P.isConstant(p) || P.isConstant(q)) return common;
  const [a, b] = [P.normalized(effort, p), P.normalized(effort, q)];
  const level = Math.max(p.variable, q.variable);
  const [m, n] = [P.largestConstant(a), P.largestConstant(b)];
  for (let base = 2n * (m < n ? m : n) + 29n; ; base = (base * 73_794n) / 2701n) {
    const at = (r: Polynomial): Polynomial =>
      P.split(r, level).reduceRight((sum, c) => P.add(P.multiply(effort, sum, base), c), 0n);
    const digits: Polynomial[] = [];
    for (let rest = heuristicGcd(effort, at(a), at(b)); rest !== 0n;) {
      effort.spend(P.termCount(rest) * (4 + (bits(base) * bits(P.largestConstant(rest))) / 50_000));
      digits.push(P.mapConstants(rest, (c) => balanced(c, base)));
      rest = P.mapConstants(rest, (c) => (c - balanced(c, base)) / base);
    }
    const guess = P.normalized(effort, P.of(level, digits));
    if (guess !== 0n && [a, b].every((r) => P.divide(effort, r, guess) !== undefined))
      return P.multiply(effort, guess, common);
  }
}

function gcdOfAll(effort: Effort, polynomials: readonly Polynomial[]): Polynomial {
  if (polynomials.some((p) => p !== 0n && P.isConstant(p))) return 1n;
  return polynomials
    .toSorted((p, q) => P.levelOf(p) - P.levelOf(q))
    .reduce((common, p) => gcd(effort, common, p), 0n);
}

/** Euclid's algorithm, with the content taken out of each remainder. */
function euclideanGcd(effort: Effort, p: Compound, q: Compound): Polynomial {
  const primitive = (parts: readonly Polynomial[]): readonly Polynomial[] => {
    const part = P.quotient(effort, P.of(p.variable, parts), gcdOfAll(effort, parts));
    return P.split(P.normalized(effort, part), p.variable);
  };
  let [a, b] = [primitive(p.coefficients), primitive(q.coefficients)];
  while (b.length > 0) [a, b] = [b, primitive(pseudoRemainder(effort, a, b))];
  const content = gcdOfAll(effort, [...p.coefficients, ...q.coefficients]);
  return P.multiply(effort, P.of(p.variable, a), content);
}

/** Normalized, so it has no integer factor. */
export function gcd(effort: Effort, p: Polynomial, q: Polynomial): Polynomial {
  if (p === 0n || q === 0n) return P.normalized(effort, p === 0n ? q : p);
  if (P.isConstant(p) || P.isConstant(q)) return 1n;
  const level = Math.max(p.variable, q.variable);
  if (p.variable !== q.variable || areSurelyCoprime(effort, p, q))
    return gcdOfAll(effort, [...P.split(p, level), ...P.split(q, level)]);
  if (P.degreesOf(p, P.degreesOf(q)).size > MAX_DENSE_VARIABLES) return euclideanGcd(effort, p, q);
  return P.normalized(effort, heuristicGcd(effort, p, q));
}

export interface Power {
  readonly base: Compound;
  readonly exponent: number;
}

/**
 * Normalized powers whose product is `p`, up to a constant. No base has a repeated factor, or one
 * without its highest variable. Those in one variable are irreducible. `p` is not zero.
 */
export function factorize(effort: Effort, p: Polynomial): Power[] {
  const powers: Power[] = [];
  for (let rest = P.normalized(effort, p); !P.isConstant(rest);) {
    const level = rest.variable;
    const lowest = rest.coefficients.findIndex((c) => c !== 0n);
    if (lowest > 0) powers.push({ base: P.variable(level) as Compound, exponent: lowest });
    const content = gcdOfAll(effort, rest.coefficients);
    const part = P.quotient(effort, P.of(level, rest.coefficients.slice(lowest)), content);
    // Musser's algorithm: `factors` has those that occur at least `exponent` times.
    let repeated = gcd(effort, part, P.derivative(part, level));
    let factors = P.quotient(effort, part, repeated);
    for (let exponent = 1; !P.isConstant(factors); exponent++) {
      const more = gcd(effort, factors, repeated);
      const exact = P.quotient(effort, factors, more);
      const single = P.asUnivariate(exact);
      const bases = single ? factorSquareFree(effort, single).map((f) => P.of(level, f)) : [exact];
      for (const base of bases) powers.push({ base: base as Compound, exponent });
      [factors, repeated] = [more, P.quotient(effort, repeated, more)];
    }
    rest = content;
  }
  return powers;
}
