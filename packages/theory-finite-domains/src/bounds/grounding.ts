/**
 * Grounds clauses over the digits of bounded sorts: all digit instances, and for each term in
 * them the clause that it equals a digit. The result is satisfiable exactly when the clauses are.
 */
import { derive, freeVariables, isGround, postorder, substitute } from "@satura/kernel";
import type { Host, PlainClause, Search, Sort, Step, Term, TermBank } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { product } from "../sorts.js";
import type { Enumeration } from "./detect.js";

const MAX_INSTANCES = 100_000;

/** The terms that the variables of a sort range over, and the clause that says so, if it takes one. */
export type Digits = Enumeration | { readonly digits: readonly Term[] };

/** Tells the values of `variables` for which an equation of the clause has the same two sides. */
export function trivialInstances(
  bank: TermBank,
  { literals }: PlainClause,
  variables: readonly Term[],
): (values: readonly Term[]) => boolean {
  const pairs = literals.flatMap(({ positive, left, right }) => {
    const own = positive && left.size === right.size ? freeVariables(bank.equal(left, right)) : [];
    const merged = (side: Term): Term => substitute(bank, side, new Map([[own[0], own[1]]]));
    const isPair = own.length === 2 && own[0].sort === own[1].sort;
    return isPair && merged(left) === merged(right) ? [own.map((x) => variables.indexOf(x))] : [];
  });
  return (values) => pairs.some(([i, j]) => values[i] === values[j]);
}

/** `undefined` if there would be too many instances. */
export function* groundOver(
  { bank, budget }: Host,
  clauses: readonly PlainClause[],
  sorts: ReadonlyMap<Sort, Digits>,
  values: readonly Term[],
): Search<Step[] | undefined> {
  const variables = clauses.map(({ step }) => freeVariables(step.formula));
  const ranges = variables.map((list) => list.map(({ sort }) => sorts.get(sort)?.digits ?? []));
  const counts = ranges.map((lists) => product(lists.map((list) => list.length)));
  if (counts.reduce((a, b) => a + b, 0) > MAX_INSTANCES) return undefined;

  const steps: Step[] = [];
  const instance = (step: Step, bindings: ReadonlyMap<Term, Term>): Step => {
    budget.spend(20 + 4 * Math.min(step.formula.size, 1000));
    if (isGround(step.formula)) return step;
    return derive(substitute(bank, step.formula, bindings), "substitution", [step]);
  };
  const seen = new Set<Term>();
  const enumerate = (term: Term): void => {
    seen.add(term);
    const range = sorts.get(term.sort);
    if (range === undefined || !("step" in range) || range.digits.includes(term)) return;
    steps.push(instance(range.step, new Map([[range.variable, term]])));
  };
  const close = (root: Term): void => postorder(root, (term) => seen.has(term), enumerate);

  values.forEach(close);
  for (const [i, clause] of clauses.entries()) {
    const isTrivial = trivialInstances(bank, clause, variables[i]);
    for (const digits of tuples(ranges[i])) {
      budget.spend(5);
      if (isTrivial(digits)) continue;
      const ground = instance(clause.step, new Map(variables[i].map((x, j) => [x, digits[j]])));
      steps.push(ground);
      close(ground.formula);
      if (budget.shouldYield) yield;
    }
  }
  return steps;
}
