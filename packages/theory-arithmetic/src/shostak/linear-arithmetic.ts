/**
 * Linear equations as a Shostak theory. A real unknown is isolated at once. Integer coefficients
 * are first brought down to 1 by Euclid's algorithm, with a parameter for each step.
 */
import { derive, type Term } from "@satura/kernel";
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
  const all = [...form.coefficients.keys()];
  const rank = (unknown: Term): number =>
    all.filter((other) => context.greater?.(other, unknown)).length;
  const unknowns = all.toSorted((a, b) => (context.greater ? rank(a) - rank(b) : 0) || b.id - a.id);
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

export const linearEquations: ShostakTheory = {
  name: THEORY,
  solves: isNumeric,
  interprets: (term) => isLinearOperation(term) || numberOf(term) !== undefined,
  canonize: (term, bank) => arithmeticOf(bank).sum(linearize(term), term.sort),
  solve,
  operators(sort, bank) {
    const x = bank.variable(0, sort);
    return (["+", "*"] as const).map(
      (operator) => arithmeticOf(bank).apply(operator, [x, x]).symbol,
    );
  },
};
