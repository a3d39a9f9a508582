/** One spelling for each comparison, so that equivalent atoms are one term. */
import type { Sort, Term } from "@satura/kernel";
import * as Q from "./rational.js";
import type { Rational } from "./rational.js";
import { LinearForm } from "./linear-form.js";
import type { Relation } from "./linearize.js";
import type { Arithmetic } from "./terms.js";

/** The narrowest sort that holds all of `terms`. */
export function widestSort({ int, real }: Arithmetic, terms: Iterable<Term>): Sort {
  let widest = int;
  for (const { sort } of terms) if (sort !== int && widest !== real) widest = sort;
  return widest;
}

/** Dividing by this leaves coprime integer coefficients, with the oldest unknown's positive. */
export function leadingFactor(form: LinearForm): Rational {
  let oldest: Term | undefined;
  for (const unknown of form.coefficients.keys()) {
    if (oldest === undefined || unknown.id < oldest.id) oldest = unknown;
  }
  const content = form.content();
  return oldest !== undefined && Q.sign(form.coefficient(oldest)) < 0 ? Q.neg(content) : content;
}

export function holds(value: Rational, relation: Relation): boolean {
  const sign = Q.sign(value);
  return relation === "=" ? sign === 0 : relation === "<" ? sign < 0 : sign <= 0;
}

/** Positive summands on the left and the rest on the right, so that `x = y` stays as it is. */
function equation(terms: Arithmetic, sum: LinearForm, constant: Rational, sort: Sort): Term {
  const left = new LinearForm();
  const right = new LinearForm(constant);
  for (const [unknown, c] of sum.coefficients)
    (Q.sign(c) > 0 ? left : right).add(unknown, Q.abs(c));
  return terms.bank.equal(terms.sum(left, sort), terms.sum(right, sort));
}

/** The formula `form relation 0`: a truth value, an equation, or a `<=` that may be negated. */
export function compareToZero(terms: Arithmetic, form: LinearForm, relation: Relation): Term {
  const { bank } = terms;
  if (form.isConstant) return bank.truth(holds(form.constant, relation));
  const factor = leadingFactor(form);
  const sum = form.clone().scale(Q.div(1, factor));
  const limit = Q.neg(sum.constant);
  sum.constant = 0;
  const sort = widestSort(terms, sum.coefficients.keys());
  if (relation === "=") {
    return sort === terms.int && !Q.isInteger(limit)
      ? bank.false
      : equation(terms, sum, limit, sort);
  }
  const isUpper = Q.sign(factor) > 0;
  const includesLimit = isUpper === (relation === "<=");
  const term = terms.sum(sum, sort);
  if (sort === terms.int) {
    const greatest = includesLimit ? Q.floor(limit) : Q.sub(Q.ceil(limit), 1);
    const atMost = terms.le(term, terms.numeral(greatest));
    return isUpper ? atMost : bank.not(atMost);
  }
  const numeral = terms.numeral(limit, sort);
  const atom = includesLimit ? terms.le(term, numeral) : terms.le(numeral, term);
  return relation === "<" ? bank.not(atom) : atom;
}
