/**
 * Terms as polynomials modulo two to the width. Bit-blasting cannot see that addition and
 * multiplication form a ring, so identities of rings are settled here.
 */
import type { Term } from "@satura/kernel";
import { lowOf, numberOf, operatorOf, widthOf, type Vectors } from "../language/vectors.js";

/** Coefficients by monomial. The constant part is the coefficient of the value 1. */
export type Sum = Map<Term, bigint>;

const MAX_MONOMIALS = 64;
const MAX_DEGREE = 8;
const MAX_VISITS = 400;

export const byId = (a: Term, b: Term): number => a.id - b.id;

export function addMonomial(sum: Sum, monomial: Term, coefficient: bigint): void {
  const total = BigInt.asUintN(widthOf(monomial), (sum.get(monomial) ?? 0n) + coefficient);
  if (total === 0n) sum.delete(monomial);
  else sum.set(monomial, total);
}

export function addSum(sum: Sum, other: Sum, factor: bigint): Sum {
  for (const [monomial, coefficient] of other) addMonomial(sum, monomial, factor * coefficient);
  return sum;
}

/** A term as a coefficient and the rest, without looking into sums. */
export function splitCoefficient(v: Vectors, term: Term): readonly [Term, bigint] {
  const number = numberOf(term);
  if (number !== undefined) return [v.value(1n, widthOf(term)), number];
  const operator = operatorOf(term);
  if (operator === "bvneg") return [term.args[0], -1n];
  const factor = operator === "bvmul" ? numberOf(term.args[0]) : undefined;
  return factor === undefined ? [term, 1n] : [v.variadic("bvmul", term.args.slice(1)), factor];
}

/** The normal form of a multiple: a value, the term, its negation, or a binary product. */
export function multiple(v: Vectors, monomial: Term, coefficient: bigint): Term {
  const width = widthOf(monomial);
  const number = numberOf(monomial);
  if (number !== undefined) return v.value(number * coefficient, width);
  const reduced = BigInt.asUintN(width, coefficient);
  if (reduced <= 1n) return reduced === 0n ? v.zero(width) : monomial;
  if (BigInt.asIntN(width, reduced) === -1n) return v.negate(monomial);
  return v.variadic("bvmul", [v.value(reduced, width), monomial]);
}

export function termOfSum(v: Vectors, sum: Sum, width: number): Term {
  if (sum.size === 0) return v.zero(width);
  const summands = [...sum].map(([monomial, coefficient]) => multiple(v, monomial, coefficient));
  return v.variadic("bvadd", summands.sort(byId));
}

/** The term that a concatenation shifts to the left, if that is what it does. */
function shiftedOperand(term: Term): Term | undefined {
  if (operatorOf(term) !== "concat" || term.args.length !== 2) return undefined;
  const [high, low] = term.args;
  if (numberOf(low) !== 0n || operatorOf(high) !== "extract" || lowOf(high) !== 0) return undefined;
  return high.args[0].sort === term.sort ? high.args[0] : undefined;
}

function factorsOf(monomial: Term): readonly Term[] {
  if (numberOf(monomial) !== undefined) return [];
  return operatorOf(monomial) === "bvmul" ? monomial.args : [monomial];
}

function product(v: Vectors, left: Sum, right: Sum): Sum | undefined {
  if (left.size * right.size > MAX_MONOMIALS) return undefined;
  const result: Sum = new Map();
  for (const [a, p] of left) {
    for (const [b, q] of right) {
      const factors = [...factorsOf(a), ...factorsOf(b)].sort(byId);
      if (factors.length > MAX_DEGREE) return undefined;
      addMonomial(result, factors.length === 0 ? a : v.variadic("bvmul", factors), p * q);
    }
  }
  return result;
}

/** `left - right`, multiplied out as far as a fixed effort allows. */
export function expandDifference(v: Vectors, left: Term, right: Term): Sum {
  const one: Sum = new Map([[v.value(1n, widthOf(left)), 1n]]);
  const sums = new Map<Term, Sum>();

  // The limit on visits also bounds the depth of the recursion.
  let visits = 0;
  const of = (term: Term): Sum => {
    let sum = sums.get(term);
    if (sum !== undefined) return sum;
    if (term.args.length === 0 || visits++ < MAX_VISITS) sum = expand(term);
    if (sum === undefined || sum.size > MAX_MONOMIALS) sum = new Map([[term, 1n]]);
    sums.set(term, sum);
    return sum;
  };

  const expand = (term: Term): Sum | undefined => {
    const sum: Sum = new Map();
    const number = numberOf(term);
    if (number !== undefined) return addSum(sum, one, number);
    switch (operatorOf(term)) {
      case "bvadd":
        return term.args.reduce((total, arg) => addSum(total, of(arg), 1n), sum);
      case "bvneg":
        return addSum(sum, of(term.args[0]), -1n);
      case "bvnot":
        return addSum(addSum(sum, of(term.args[0]), -1n), one, -1n);
      case "bvmul":
        return term.args.reduce<Sum | undefined>((p, arg) => p && product(v, p, of(arg)), one);
      case "bvshl": {
        const [unit] = one.keys();
        const power = v.binary("bvshl", unit, term.args[1]);
        return product(v, of(term.args[0]), new Map([[power, 1n]]));
      }
      default: {
        const operand = shiftedOperand(term);
        return operand && addSum(sum, of(operand), 1n << BigInt(widthOf(term.args[1])));
      }
    }
  };
  return addSum(new Map(of(left)), of(right), -1n);
}

/** The inverse of an odd number, by Newton's iteration. */
export function inverse(odd: bigint, width: number): bigint {
  let result = 1n;
  for (let correct = 1; correct < width; correct *= 2) {
    result = BigInt.asUintN(width, result * (2n - odd * result));
  }
  return result;
}
