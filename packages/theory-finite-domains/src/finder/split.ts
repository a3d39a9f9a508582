/**
 * A clause has exponentially many instances in its number of variables, so `C[x, y] ∨ D[y, z]`
 * becomes `C[x, y] ∨ s(y)` and `¬s(y) ∨ D[y, z]`. The variable with the fewest neighbours goes
 * first, as in the minimum-degree heuristic for tree decompositions.
 */
import type { Budget, Search } from "@satura/kernel";
import type { Domain, FlatClause, FlatLiteral, Relation } from "./flat.js";

const MIN_VARIABLES = 3;

function renumbered(literals: Iterable<FlatLiteral>, domains: readonly Domain[]): FlatClause {
  const numbers = new Map<number, number>();
  const variables: Domain[] = [];
  const renumber = (arg: number): number => {
    if (arg >= 0 && !numbers.has(arg)) numbers.set(arg, variables.push(domains[arg]) - 1);
    return numbers.get(arg) ?? arg;
  };
  return {
    literals: [...literals].map((literal) => ({ ...literal, args: literal.args.map(renumber) })),
    variables,
  };
}

export function* split(budget: Budget, clause: FlatClause): Search<FlatClause[]> {
  const { variables } = clause;
  if (variables.length < MIN_VARIABLES) return [clause];
  const rest = new Set<FlatLiteral>();
  const occurrences = variables.map(() => new Set<FlatLiteral>());
  const add = (literal: FlatLiteral): void => {
    rest.add(literal);
    for (const arg of literal.args) if (arg >= 0) occurrences[arg].add(literal);
  };
  const reach = (variable: number): Set<number> => {
    const reached = new Set<number>();
    for (const { args } of occurrences[variable]) {
      for (const arg of args) if (arg >= 0) reached.add(arg);
      budget.spend(1 + args.length);
    }
    return reached;
  };
  clause.literals.forEach(add);
  const degrees = new Map(variables.map((_, variable) => [variable, reach(variable).size]));

  const parts: FlatClause[] = [];
  while (degrees.size >= MIN_VARIABLES) {
    let [chosen, least] = [-1, degrees.size];
    for (const [variable, degree] of degrees)
      if (degree < least) [chosen, least] = [variable, degree];
    budget.spend(20 + degrees.size);
    if (chosen < 0) break;

    const scope = reach(chosen);
    const isInside = ({ args }: FlatLiteral): boolean => args.every((x) => x < 0 || scope.has(x));
    const moved = new Set([...scope].flatMap((x) => [...occurrences[x]].filter(isInside)));
    for (const literal of moved) {
      rest.delete(literal);
      for (const arg of literal.args) if (arg >= 0) occurrences[arg].delete(literal);
    }
    const args = [...scope].filter((variable) => occurrences[variable].size > 0);
    const columns = args.map((variable) => variables[variable]);
    const relation: Relation = { symbol: undefined, columns, isFunction: false, occurrences: 2 };
    parts.push(renumbered([...moved, { positive: true, relation, args }], variables));
    add({ positive: false, relation, args });
    for (const variable of scope) degrees.delete(variable);
    for (const variable of args) degrees.set(variable, reach(variable).size);
    if (budget.shouldYield) yield;
  }
  parts.push(renumbered(rest, variables));
  return parts;
}
