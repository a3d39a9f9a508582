/** Which literals take part in a clash. Bachmair and Ganzinger, "A theory of resolution", 1997. */
import type { FunctionSymbol, PlainClause, PlainLiteral } from "@satura/kernel";
import type { Clause } from "@satura/kernel/calculus";
import type { Parts, Refinement } from "./clash.js";

function indicesOf({ literals }: Clause, test: (literal: PlainLiteral) => boolean): number[] {
  return [...literals.keys()].filter((i) => test(literals[i]));
}

function largest({ literals }: Clause, indices: number[]): number[] {
  return indices.sort((i, j) => literals[j].left.size - literals[i].left.size).slice(0, 1);
}

function selecting(clause: Clause, selected: readonly number[]): Parts {
  return selected.length > 0
    ? { electrons: [], nuclei: [selected] }
    : { electrons: clause.eligible, nuclei: [] };
}

/** §7.3 */
export const hyper: Refinement = (clause) =>
  selecting(
    clause,
    indicesOf(clause, ({ positive }) => !positive),
  );

/** §8.1. A predicate is true everywhere if that falsifies more goal literals than the opposite. */
export function semantic(clauses: readonly PlainClause[]): Refinement {
  const votes = new Map<FunctionSymbol, number>();
  for (const { literals } of clauses.filter(({ goal }) => goal)) {
    for (const { positive, left } of literals) {
      votes.set(left.symbol, (votes.get(left.symbol) ?? 0) + (positive ? -1 : 1));
    }
  }
  const isTrue = ({ positive, left }: PlainLiteral): boolean =>
    positive === (votes.get(left.symbol) ?? 0) > 0;
  return (clause) => selecting(clause, largest(clause, indicesOf(clause, isTrue)));
}

/**
 * §8.1: semantic resolution for an unknown model of the axioms. Any literal may be the one that
 * is true in it, and only a descendant of the goal may be false.
 */
export const setOfSupport: Refinement = ({ goal, eligible, literals }) => ({
  electrons: goal ? eligible : [],
  nuclei: literals.map((_, i) => [i]),
});

/** §8.2 */
export const freeSelection: Refinement = (clause) => {
  const selected = largest(clause, [...clause.literals.keys()]);
  return clause.literals[selected[0]].positive
    ? { electrons: selected, nuclei: [] }
    : selecting(clause, selected);
};

/** §8.4 and §8.5: ordered resolution removes the old atoms, and hyperresolution does the rest. */
export function hyperOnNames(names: ReadonlyMap<FunctionSymbol, number>): Refinement {
  return (clause) => {
    const { literals, eligible } = clause;
    if (literals.every(({ left }) => names.has(left.symbol))) return hyper(clause);
    return {
      electrons: eligible.filter((i) => literals[i].positive),
      nuclei: eligible.filter((i) => !literals[i].positive).map((i) => [i]),
    };
  };
}

/** §8.6 */
export const theoryResolution: Refinement = ({ goal, eligible }) =>
  goal
    ? { electrons: eligible, nuclei: eligible.map((i) => [i]) }
    : { electrons: [], nuclei: [eligible] };
