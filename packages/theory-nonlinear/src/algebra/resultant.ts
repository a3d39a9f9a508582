/**
 * Resultants by the subresultant remainder sequence, whose divisions are exact and keep the
 * coefficients small. Cohen, "A Course in Computational Algebraic Number Theory", algorithm 3.3.7.
 */
import type { Effort } from "./effort.js";
import * as P from "./polynomial.js";
import type { Compound, Polynomial } from "./polynomial.js";

type Coefficients = readonly Polynomial[];

/** The remainder of `a` by `b`, times `b`'s leading coefficient once for each step of the division. */
export function pseudoRemainder(effort: Effort, a: Coefficients, b: Coefficients): Coefficients {
  const lead = b[b.length - 1];
  let rest = [...a];
  while (rest.length >= b.length) {
    const top = P.negate(rest.pop() as Polynomial);
    const shift = rest.length - b.length + 1;
    rest = rest.map((c, i) => {
      const scaled = P.multiply(effort, c, lead);
      return i < shift ? scaled : P.add(scaled, P.multiply(effort, top, b[i - shift]));
    });
  }
  while (rest.at(-1) === 0n) rest.pop();
  return rest;
}

/** Eliminates the highest variable of both, up to sign. It is zero if they share a factor in it. */
export function resultant(effort: Effort, p: Polynomial, q: Polynomial): Polynomial {
  const level = Math.max(P.levelOf(p), P.levelOf(q));
  let [a, b] = [P.split(p, level), P.split(q, level)];
  if (a.length < b.length) [a, b] = [b, a];
  let [g, h]: Polynomial[] = [1n, 1n];
  const nextH = (lead: Polynomial, gap: number): Polynomial =>
    gap === 0 ? h : P.quotient(effort, P.power(effort, lead, gap), P.power(effort, h, gap - 1));
  while (b.length > 1) {
    const gap = a.length - b.length;
    const divisor = P.multiply(effort, g, P.power(effort, h, gap));
    [a, b] = [b, pseudoRemainder(effort, a, b).map((c) => P.quotient(effort, c, divisor))];
    g = a[a.length - 1];
    if (b.length > 1 || a.length > 2) h = nextH(g, gap);
  }
  return b.length === 0 ? 0n : nextH(b[0], a.length - 1);
}

/** Up to sign. It vanishes where `p` has a repeated root in its highest variable. */
export function discriminant(effort: Effort, p: Compound): Polynomial {
  const { coefficients, variable } = p;
  if (coefficients.length === 2) return 1n;
  const lead = coefficients[coefficients.length - 1];
  return P.quotient(effort, resultant(effort, p, P.derivative(p, variable)), lead);
}
