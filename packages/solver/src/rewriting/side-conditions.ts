/** When a model of the flat problem and its axioms is a model of the input. */
import { isGround, isVariable, showSort } from "@satura/kernel";
import type { PlainClause, Registry, Sort, Term } from "@satura/kernel";
import { termsOf, type Preparation } from "./preparation.js";

/**
 * The sorts of which a clause equates a variable that is under no symbol. Only such a clause can
 * bound the size of a sort; a saturated set without one has infinite models.
 * Armando, Bonacina, Ranise and Schulz 2009, Definition 14 and Theorem 4.5.
 */
export function variableActiveSorts(clauses: Iterable<Pick<PlainClause, "literals">>): Set<Sort> {
  const sorts = new Set<Sort>();
  for (const clause of clauses) {
    const equated = clause.literals.flatMap(({ positive, left, right }) =>
      positive && (isVariable(left) || isVariable(right)) ? [left, right].filter(isVariable) : [],
    );
    if (equated.length === 0) continue;
    const shielded = new Set([...termsOf([clause])].flatMap((term) => term.args));
    for (const variable of equated) if (!shielded.has(variable)) sorts.add(variable.sort);
  }
  return sorts;
}

export function boundedSortReason(sort: Sort): string {
  return (
    `the axioms may bound the size of ${showSort(sort)}, so they are not stably infinite and ` +
    `cannot be combined with the theories that use this sort; declare it as an enumeration`
  );
}

function unreducedOperator({ symbol }: Term, underQuantifier: boolean): string {
  return underQuantifier
    ? `${symbol.theory}: an axiom applies ${symbol.name} to a quantified variable, so it shares ` +
        `that symbol with the theory and no complete combination applies; instantiate the axiom`
    : `${symbol.theory}: saturation has no decision procedure for ${symbol.name} here; ` +
        `use the auto or cdcl engine`;
}

function finiteSort(sort: Sort): string {
  return (
    `${sort.theory}: ${showSort(sort)} is finite, so it is not stably infinite as saturation ` +
    `needs; use the cdcl engine, and expand quantifiers over it`
  );
}

/** `isSolved` says whether a ground solver sees to the ground terms of a theory. */
export function interpretationVetoes(
  preparation: Preparation,
  registry: Registry,
  isSolved: (theory: string) => boolean,
): string[] {
  const reasons = new Set<string>();
  for (const term of preparation.terms()) {
    const { symbol, sort } = term;
    const isLeftOver = (theory: string): boolean => !isGround(term) || !isSolved(theory);
    if (symbol.kind === "interpreted" && isLeftOver(symbol.theory)) {
      if (!preparation.interprets(symbol)) reasons.add(unreducedOperator(term, !isGround(term)));
    }
    if (sort.theory !== "" && isLeftOver(sort.theory) && registry.cardinality(sort) < Infinity) {
      if (preparation.ownerOf(sort) === undefined) reasons.add(finiteSort(sort));
    }
  }
  return [...reasons];
}
