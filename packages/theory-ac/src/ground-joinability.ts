/**
 * An equation is redundant if ordered rewriting joins each of its ground instances. It is enough
 * to try each way of ordering its variables, ties included.
 * Martin and Nipkow, "Ordered rewriting and confluence", 1990; Avenhaus, Hillenbrand and Löchner,
 * "On using ground joinable equations in equational theorem proving", 2003.
 */
import { freeVariables } from "@satura/kernel";
import { INCOMPARABLE, type Clause, type DeletionRule } from "@satura/kernel/calculus";
import type { Saturation, Term } from "@satura/kernel";

/** Five variables have 541 orders. */
const MAX_VARIABLES = 5;
const MAX_SIZE = 80;

/** Each order of `count` items with ties, as their ranks. Those with the fewest ties come first. */
function rankings(count: number): number[][] {
  let all: number[][] = [[]];
  for (let item = 0; item < count; item++) {
    all = all.flatMap((ranks) => {
      const levels = [...new Set(ranks)];
      const between = [...levels, levels.length].map((level) => [
        ...ranks.map((r) => (r < level ? r : r + 1)),
        level,
      ]);
      return [...between, ...levels.map((level) => [...ranks, level])];
    });
  }
  return all.sort((a, b) => Math.max(...b) - Math.max(...a));
}

export function groundJoinability(saturation: Saturation): DeletionRule {
  const { bank, budget, matcher } = saturation;
  const rankingsByCount: number[][][] = [];
  /** Without an equation that cannot be oriented, the cases differ only in their ties. */
  const unorientable = new Set<Clause>();

  const joins = (
    sides: readonly Term[],
    variables: readonly Term[],
    ranks: readonly number[],
    used: Set<Clause>,
  ): boolean => {
    budget.spend(10);
    matcher.undo();
    if (!variables.every((x, i) => matcher.match(x, bank.variable(ranks[i], x.sort)))) return false;
    const equations: Clause[] = [];
    const joined = saturation.joinsByIndex(
      matcher.apply(sides[0]),
      matcher.apply(sides[1]),
      equations,
    );
    for (const equation of equations) used.add(equation);
    return joined;
  };

  return {
    kind: "delete",
    name: "ground-joinability",
    activated(clause) {
      const { literals, orientations } = clause;
      if (literals.length === 1 && literals[0].positive && orientations[0] === INCOMPARABLE)
        unorientable.add(clause);
    },
    retired: (clause) => void unorientable.delete(clause),
    redundant(clause) {
      if (unorientable.size === 0 || clause.literals.length !== 1 || clause.size > MAX_SIZE)
        return undefined;
      const { positive, left, right } = clause.literals[0];
      if (!positive || right === bank.true) return undefined;
      const variables = [...new Set([...freeVariables(left), ...freeVariables(right)])];
      if (variables.length === 0 || variables.length > MAX_VARIABLES) return undefined;
      if (variables.some((x) => x.sort !== variables[0].sort)) return undefined;
      const used = new Set<Clause>();
      const cases = (rankingsByCount[variables.length] ??= rankings(variables.length));
      return cases.every((ranks) => joins([left, right], variables, ranks, used))
        ? [...used]
        : undefined;
    },
  };
}
