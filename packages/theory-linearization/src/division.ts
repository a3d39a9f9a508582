/**
 * Division by a term. If `a = q·b + r` as polynomials with whole coefficients, and `b` is not zero,
 * then `a div b = q + r div b` and `a mod b = r mod b`. A remainder by `b` inside `a` counts as
 * its own dividend less a multiple of `b`.
 */
import type { Budget, Term } from "@satura/kernel";
import { factorsOf, LinearForm, linearize, multiply, operatorOf, Q, THEORY } from "@satura/numbers";
import type { Arithmetic } from "@satura/numbers";
import type { Context } from "./context.js";
import { descending, multiplierOf, without } from "./monomials.js";

const MAX_REDUCTIONS = 200;

/** Puts `x − b·(x div b)` for each factor `x mod b`. */
function unwrapped(terms: Arithmetic, a: LinearForm, divisor: Term): LinearForm | undefined {
  const sum = new LinearForm(a.constant);
  for (const [monomial, c] of a.coefficients) {
    let product: LinearForm | undefined = new LinearForm(c);
    for (const factor of factorsOf(monomial)) {
      let form: LinearForm | undefined = new LinearForm().add(factor);
      if (operatorOf(factor) === "mod" && factor.args[1] === divisor) {
        const quotient = new LinearForm().add(terms.apply("div", factor.args), -1);
        form = multiply(terms, quotient, linearize(divisor))?.addForm(linearize(factor.args[0]));
      }
      product &&= form && multiply(terms, product, form);
    }
    if (product === undefined) return undefined;
    sum.addForm(product);
  }
  return sum;
}

/** Long division by a polynomial that is not constant, as far as it stays within the integers. */
export function divide(
  terms: Arithmetic,
  a: LinearForm,
  b: LinearForm,
  budget: Budget,
): { quotient: LinearForm; rest: LinearForm } {
  const [head] = descending(b);
  const lead = b.coefficient(head);
  const [quotient, rest] = [new LinearForm(), a.clone()];
  const isMultiple = (monomial: Term): boolean =>
    without(factorsOf(head), factorsOf(monomial)).length === 0 &&
    Q.isInteger(Q.div(rest.coefficient(monomial), lead));
  for (let i = 0; i < MAX_REDUCTIONS; i++) {
    budget.spend(20 * (rest.coefficients.size + b.coefficients.size));
    const monomial = descending(rest).find(isMultiple);
    if (monomial === undefined) break;
    const factors = without(factorsOf(monomial), factorsOf(head));
    const part = multiplierOf(terms, factors, Q.div(rest.coefficient(monomial), lead));
    const taken = multiply(terms, part, b);
    if (taken === undefined) break;
    quotient.addForm(part);
    rest.addForm(taken, -1);
  }
  return { quotient, rest };
}

export function addDivisionLemmas(context: Context, term: Term): void {
  const { terms, host } = context;
  const operator = operatorOf(term);
  if (operator !== "div" && operator !== "mod") return;
  const [dividend, divisor] = term.args;
  const [given, b] = [linearize(dividend), linearize(divisor)];
  if (b.isConstant) return;
  const a = unwrapped(terms, given, divisor) ?? given;
  const { quotient, rest } = divide(terms, a, b, host.budget);
  if (quotient.isConstant && quotient.constant === 0) return;
  const smaller = terms.apply(operator, [terms.sum(rest, terms.int), divisor]);
  const form = new LinearForm().add(term, -1);
  if (operator === "div") form.addForm(quotient);
  if (!rest.isConstant || rest.constant !== 0) form.add(smaller);
  const cases = [b, form].map((side) => context.formula({ form: side, relation: "=" }));
  const certificate = [term, terms.sum(quotient, terms.int), smaller];
  host.lemma(host.bank.or(cases), { rule: "division", certificate, theory: THEORY });
}
