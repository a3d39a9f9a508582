/** A polynomial is a linear form over monomials: products of unknowns, oldest first. */
import type { Term } from "@satura/kernel";
import * as Q from "./rational.js";
import { LinearForm } from "./linear-form.js";
import { isLinearOperation, linearize } from "./linearize.js";
import { widestSort } from "./normal-form.js";
import { numberOf, operatorOf, type Arithmetic } from "./terms.js";

/** Beyond these a product is left as it is. */
const MAX_MONOMIALS = 400;
const MAX_DEGREE = 64;

function unwidened(term: Term): Term {
  return operatorOf(term) === "to_real" ? term.args[0] : term;
}

/** Whether `term` is a product of unknowns in order. */
export function isMonomial(term: Term): boolean {
  if (operatorOf(term) !== "*" || term.args.length < 2) return false;
  const factors = term.args.map(unwidened);
  const isPlain = (factor: Term, i: number): boolean =>
    numberOf(factor) === undefined &&
    operatorOf(factor) !== "*" &&
    !isLinearOperation(factor) &&
    (i === 0 || factors[i - 1].id <= factor.id);
  return factors.every(isPlain) && factors.some((factor) => factor.sort === term.sort);
}

export function factorsOf(monomial: Term): readonly Term[] {
  return isMonomial(monomial) ? monomial.args.map(unwidened) : [monomial];
}

/** The product of one or more unknowns. */
export function monomialOf(terms: Arithmetic, factors: readonly Term[]): Term {
  if (factors.length === 1) return factors[0];
  const sort = widestSort(terms, factors);
  const sorted = [...factors].sort((a, b) => a.id - b.id);
  const widened = sorted.map((factor) => terms.widen(factor, sort));
  return terms.apply("*", widened);
}

/** `undefined` if the result would be too large. */
export function multiply(terms: Arithmetic, f: LinearForm, g: LinearForm): LinearForm | undefined {
  const size = f.coefficients.size * g.coefficients.size;
  if (size > MAX_MONOMIALS) return undefined;
  const product = new LinearForm().addForm(g, f.constant);
  for (const [left, a] of f.coefficients) {
    product.add(left, Q.mul(a, g.constant));
    for (const [right, b] of g.coefficients) {
      const factors = [...factorsOf(left), ...factorsOf(right)];
      if (factors.length > MAX_DEGREE) return undefined;
      // A product that was too large to multiply out is no unknown to build on.
      if (factors.some((factor) => operatorOf(factor) === "*")) return undefined;
      product.add(monomialOf(terms, factors), Q.mul(a, b));
    }
  }
  return product;
}

/** Multiplies out a product of polynomials. */
export function expand(terms: Arithmetic, product: Term): LinearForm | undefined {
  let result: LinearForm | undefined = new LinearForm(1);
  for (const arg of product.args) result &&= multiply(terms, result, linearize(arg));
  return result;
}
