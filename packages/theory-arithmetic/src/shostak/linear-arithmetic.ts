/**
 * Linear equations as a Shostak theory. A real unknown is isolated at once. Integer coefficients
 * are first brought down to 1 by Euclid's algorithm, with a parameter for each step.
 */
import { derive, type Term, type TermBank } from "@satura/kernel";
import {
  arithmeticOf,
  isLinearOperation,
  isNumeric,
  LinearForm,
  linearize,
  numberOf,
  Q,
  THEORY,
  widestSort,
} from "@satura/numbers";
import type { Rational } from "@satura/numbers";
import type { Equation, ShostakTheory, Solution, SolverContext } from "./theory.js";

function solve(left: Term, right: Term, context: SolverContext): Solution {
  const { bank } = context;
  const terms = arithmeticOf(bank);
  const follows = (from: Equation, equations?: readonly Equation[]): Solution => {
    const conclusion = equations === undefined ? [] : [bank.equal(...equations[0])];
    const clause = bank.or([bank.not(bank.equal(...from)), ...conclusion]);
    return { equations, justification: derive(clause, "trichotomy", [], THEORY) };
  };
  const form = linearize(right, -1, linearize(left));
  form.scale(Q.div(1, form.content()));
  const unknowns = [...form.coefficients.keys()].sort((a, b) => b.id - a.id);
  const sort = widestSort(terms, unknowns);
  if (form.isConstant || (sort === terms.int && !Q.isInteger(form.constant)))
    return follows([left, right]);

  const size = (unknown: Term): Rational =>
    sort === terms.int ? Q.abs(form.coefficient(unknown)) : 1;
  const chosen = unknowns
    .filter((unknown) => unknown.sort === sort)
    .reduce((best, next) => (Q.compare(size(next), size(best)) < 0 ? next : best));
  if (size(chosen) === 1)
    return follows([left, right], [[chosen, terms.sum(form.solvedFor(chosen), sort)]]);

  const quotients = new LinearForm();
  for (const [unknown, c] of form.coefficients)
    quotients.add(unknown, Q.round(Q.div(c, form.coefficient(chosen))));
  const meaning = terms.sum(quotients, sort);
  const parameter = context.parameter(meaning);
  const image = terms.sum(quotients.add(parameter, -1).solvedFor(chosen), sort);
  return follows(
    [parameter, meaning],
    [
      [chosen, image],
      [left, right],
    ],
  );
}

function isolate(unknown: Term, left: Term, right: Term, bank: TermBank): Term | undefined {
  const terms = arithmeticOf(bank);
  const form = linearize(right, -1, linearize(left));
  const sort = widestSort(terms, [...form.coefficients.keys()]);
  if (form.coefficient(unknown) === 0 || unknown.sort !== sort) return undefined;
  const value = form.solvedFor(unknown);
  const isWhole = [value.constant, ...value.coefficients.values()].every(Q.isInteger);
  return sort !== terms.int || isWhole ? terms.sum(value, sort) : undefined;
}

export const linearEquations: ShostakTheory = {
  name: THEORY,
  solves: isNumeric,
  interprets: (term) => isLinearOperation(term) || numberOf(term) !== undefined,
  canonize: (term, bank) => arithmeticOf(bank).sum(linearize(term), term.sort),
  solve,
  isolate,
  isFree: (sort) => sort.name === "Real",
};
