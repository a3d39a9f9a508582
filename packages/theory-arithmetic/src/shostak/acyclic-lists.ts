/**
 * SMT-LIB's list datatypes as a Shostak theory. Constructor terms are canonical, and the solver
 * is unification, whose occurs check is what rules out cycles. A list that a selector reads is
 * either empty or made of its own parts, and that clause is split like any other.
 */
import { derive, type Sort, type Step, type Term, type TermBank } from "@satura/kernel";
import {
  asConstructor,
  constructorsOf,
  datatypeRole,
  DATATYPES,
  type Constructor,
} from "@satura/theory-datatypes";
import type { ShostakTheory, Solution, SolverContext } from "./theory.js";

function isList(sort: Sort): boolean {
  const shapes = constructorsOf(sort).map(({ symbol }) => symbol.domain);
  const isCell = (fields: readonly Sort[]): boolean =>
    fields.filter((field) => field === sort).length === 1;
  return shapes.length === 2 && shapes.some((fields) => fields.length === 0) && shapes.some(isCell);
}

function interprets(term: Term): boolean {
  return asConstructor(term.symbol) !== undefined && isList(term.sort);
}

/** Each constructor term on a path from `whole` down to `part`, and its argument on that path. */
function pathTo(part: Term, whole: Term): Term[] {
  const parents = new Map([[whole, whole]]);
  for (const term of parents.keys()) {
    if (interprets(term))
      for (const arg of term.args) if (!parents.has(arg)) parents.set(arg, term);
  }
  const path: Term[] = [];
  for (let term = part; term !== whole; term = parents.get(term) as Term)
    path.push(term, parents.get(term) as Term);
  return path.reverse();
}

function solve(left: Term, right: Term, { bank }: SolverContext): Solution {
  const equation = bank.equal(left, right);
  if (!interprets(left) || !interprets(right)) {
    const path = interprets(left) ? pathTo(right, left) : pathTo(left, right);
    return {
      equations: undefined,
      justification: derive(bank.not(equation), "acyclicity", [], DATATYPES, path),
    };
  }
  const equations =
    left.symbol === right.symbol
      ? left.args.map((arg, i) => [arg, right.args[i]] as const)
      : undefined;
  const meaning =
    equations === undefined ? bank.false : bank.and(equations.map(([a, b]) => bank.equal(a, b)));
  return {
    equations,
    justification: derive(bank.equal(equation, meaning), "rewrite", [], DATATYPES),
  };
}

function lemmas(term: Term, bank: TermBank): Step[] {
  const role = datatypeRole(term.symbol);
  if (role === undefined || role.kind === "constructor" || !isList(term.args[0].sort)) return [];
  const [list] = term.args;
  const isMadeBy = ({ symbol, selectors }: Constructor): Term =>
    bank.equal(
      list,
      bank.apply(
        symbol,
        selectors.map((selector) => bank.apply(selector, [list])),
      ),
    );
  const cases = derive(bank.or(constructorsOf(list.sort).map(isMadeBy)), "lemma", [], DATATYPES);
  if (role.kind === "selector") return [cases];
  return [cases, derive(bank.equal(term, isMadeBy(role.owner)), "rewrite", [], DATATYPES)];
}

export const acyclicLists: ShostakTheory = {
  name: DATATYPES,
  solves: isList,
  interprets,
  canonize: (term) => term,
  solve,
  lemmas,
};
