/**
 * Finds a bound however it follows, also through other sorts and theories: if the clauses cannot
 * hold of n + 1 different elements, there are at most n. Bonacina, Ghilardi, Nicolini, Ranise and
 * Zucchelli, 2006, Lemma 3.4. The clauses are instantiated with such elements, and once more with
 * the terms that this brings in, and the ground solver is asked.
 */
import { append, derive, freeVariables, isGround, isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Request, Search, Sort } from "@satura/kernel";
import type { Step, Term } from "@satura/kernel";
import { instanceOf, termsOf, tuples } from "@satura/kernel/calculus";
import { product } from "../sorts.js";
import { newElements, type Enumeration } from "./detect.js";
import { trivialInstances } from "./grounding.js";

/** A clause with more instances gets only those in which its arguments come in one order. */
const MAX_PER_CLAUSE = 300;
const MAX_INSTANCES = 2000;

/** The tuples whose positions in their lists rise. They are all that a symmetric clause needs. */
export function* risingTuples<T>(lists: readonly (readonly T[])[]): Iterable<T[]> {
  // Each position leaves room for the later ones, or dead ends would take exponential time.
  const ends = lists.map(({ length }) => length);
  for (let i = ends.length - 2; i >= 0; i--) ends[i] = Math.min(ends[i], ends[i + 1] - 1);
  const positions = [-1];
  while (positions.length > 0) {
    const last = positions.length - 1;
    if (++positions[last] >= ends[last]) positions.pop();
    else if (positions.length < lists.length) positions.push(positions[last]);
    else yield positions.map((position, i) => lists[i][position]);
  }
}

/** For each variable, the ground terms that stand in one of its places, or else are of its sort. */
function candidates(clause: PlainClause, ground: readonly Term[]): Map<Term, Term[]> {
  const places = new Map<FunctionSymbol, [position: number, variable: Term][]>();
  for (const { symbol, args } of termsOf([clause]))
    args.forEach((arg, i) => isVariable(arg) && append(places, symbol, [i, arg]));
  const found = new Map(freeVariables(clause.step.formula).map((x) => [x, new Set<Term>()]));
  for (const { symbol, args } of ground)
    for (const [i, x] of places.get(symbol) ?? [])
      if (args[i]?.sort === x.sort) found.get(x)?.add(args[i]);
  return new Map(
    [...found].map(([x, terms]) => [
      x,
      terms.size > 0 ? [...terms] : ground.filter(({ sort }) => sort === x.sort),
    ]),
  );
}

/** Names for all elements of the sort, if it is seen to have no more than `size`. */
export function* probeBound(
  host: Host,
  clauses: readonly PlainClause[],
  sort: Sort,
  size: number,
  request: Request,
): Search<Enumeration | undefined> {
  const { bank, budget } = host;
  const { variable, digits, parents } = newElements(bank, sort, size + 1);
  const equations = digits.flatMap((a, i) => digits.slice(0, i).map((b) => bank.equal(a, b)));
  const apart = equations.map((equation) => derive(bank.not(equation), "hypothesis"));
  const instances = new Map<Term, Step>();
  for (const isFirst of [true, false]) {
    const formulas = [...digits, ...clauses.map(({ step }) => step.formula), ...instances.keys()];
    const ground = [...subterms(formulas)].filter(isGround);
    for (const clause of clauses) {
      budget.spend(ground.length);
      const choices = candidates(clause, ground);
      if (isFirst) for (const x of choices.keys()) if (x.sort === sort) choices.set(x, digits);
      const [variables, lists] = [[...choices.keys()], [...choices.values()]];
      const isTrivial = trivialInstances(bank, clause, variables);
      const isSmall = product(lists.map(({ length }) => length)) <= MAX_PER_CLAUSE;
      for (const values of isSmall ? tuples(lists) : risingTuples(lists)) {
        if (instances.size > MAX_INSTANCES) break;
        budget.spend(5);
        if (budget.shouldYield) yield;
        if (isTrivial(values)) continue;
        const step = instanceOf(bank, clause, new Map(variables.map((x, i) => [x, values[i]])));
        instances.set(step.formula, step);
        budget.spend(20 + 4 * Math.min(step.formula.size, 1000));
      }
    }
    const nested = { ...request, engine: "cdcl", model: false } as const;
    const outcome = yield* host.solve([...apart, ...instances.values()], nested);
    if (outcome.status !== "unsat") continue;
    const coincidence = derive(bank.or(equations), "discharge", [outcome.refutation]);
    const named = digits.slice(0, size);
    const formula = bank.or(named.map((digit) => bank.equal(variable, digit)));
    return {
      variable,
      digits: named,
      step: derive(formula, "congruence", [...parents, coincidence]),
    };
  }
  return undefined;
}
