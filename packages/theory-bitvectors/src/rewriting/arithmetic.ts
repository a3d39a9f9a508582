/** Normal forms of sums and products, and the cases of division and shifts that need no circuit. */
import type { Term } from "@satura/kernel";
import { isValue, numberOf, operatorOf, widthOf, type Vectors } from "../language/vectors.js";
import { addMonomial, byId, multiple, splitCoefficient, termOfSum } from "./polynomial.js";
import type { Sum } from "./polynomial.js";

/** A nested operation may be shared, and dissolving it repeats its circuit, so only small ones go. */
export const MAX_OPERANDS = 6;

export function collect(v: Vectors, summands: readonly Term[], dissolve: boolean): Sum {
  const sum: Sum = new Map();
  for (const summand of summands) {
    const [monomial, coefficient] = splitCoefficient(v, summand);
    const parts = dissolve && operatorOf(monomial) === "bvadd" ? monomial.args : [monomial];
    for (const part of parts) {
      const [inner, factor] = splitCoefficient(v, part);
      addMonomial(sum, inner, coefficient * factor);
    }
  }
  return sum;
}

export function simplifySum(v: Vectors, term: Term): Term {
  const nested = collect(v, term.args, false);
  const flat = collect(v, term.args, true);
  const sum = flat.size <= Math.max(MAX_OPERANDS, nested.size) ? flat : nested;
  return termOfSum(v, sum, widthOf(term));
}

/** A product is a multiple of a sorted product of factors that have no coefficients. */
export function simplifyProduct(v: Vectors, term: Term): Term {
  const width = widthOf(term);
  let coefficient = operatorOf(term) === "bvneg" ? -1n : 1n;
  const factors: Term[] = [];
  for (const arg of term.args) {
    const [factor, number] = splitCoefficient(v, arg);
    coefficient = BigInt.asUintN(width, coefficient * number);
    if (!isValue(factor)) factors.push(factor);
  }
  if (factors.length === 0) return v.value(coefficient, width);
  const flat = factors.flatMap((factor) => (operatorOf(factor) === "bvmul" ? factor.args : factor));
  const chosen = flat.length <= MAX_OPERANDS ? flat : factors;
  return multiple(v, v.variadic("bvmul", chosen.sort(byId)), coefficient);
}

function logarithm(number: bigint): number | undefined {
  return (number & (number - 1n)) === 0n ? number.toString(2).length - 1 : undefined;
}

export function simplifyDivision(v: Vectors, term: Term): Term | undefined {
  const [x, y] = term.args;
  const width = widthOf(term);
  const isQuotient = operatorOf(term) === "bvudiv";
  const divisor = numberOf(y);
  if (divisor === 0n) return isQuotient ? v.value(-1n, width) : x;
  if (x === y || numberOf(x) === 0n) {
    if (!isQuotient) return v.zero(width);
    const otherwise = v.value(x === y ? 1n : 0n, width);
    return v.bank.ite(v.bank.equal(y, v.zero(width)), v.value(-1n, width), otherwise);
  }
  const bits = divisor === undefined ? undefined : logarithm(divisor);
  if (bits === undefined) return undefined;
  if (isQuotient) return v.zeroExtend(v.slice(x, bits, width - bits), bits);
  return bits === 0 ? v.zero(width) : v.zeroExtend(v.slice(x, 0, bits), width - bits);
}

export function simplifyShift(v: Vectors, term: Term): Term | undefined {
  const [x, y] = term.args;
  const width = widthOf(term);
  const operator = operatorOf(term);
  if (numberOf(x) === 0n) return x;
  if (operator === "bvlshr" && x === y) return v.zero(width);
  const number = numberOf(y);
  if (number === undefined) return undefined;
  if (number === 0n) return x;
  if (operator !== "bvashr" && number >= width) return v.zero(width);
  const distance = number >= width ? width - 1 : Number(number);
  if (operator === "bvshl") return v.concat([v.slice(x, 0, width - distance), v.zero(distance)]);
  const kept = v.slice(x, distance, width - distance);
  return operator === "bvashr" ? v.signExtend(kept, distance) : v.zeroExtend(kept, distance);
}
