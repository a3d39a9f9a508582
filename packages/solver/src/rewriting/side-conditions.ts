/** When a model of the flat problem and its axioms is a model of the input. */
import {
  crampedSorts,
  inspectedTerms,
  isGround,
  isVariable,
  showSort,
  termsOf,
} from "@satura/kernel";
import type { PlainClause, Registry, Sort, Term } from "@satura/kernel";
import type { Preparation } from "./preparation.js";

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

/** A bound on a declared sort is harmless, unless a sort that no reduction sees to is built on it. */
export function boundVetoes(
  preparation: Preparation,
  registry: Registry,
  bounded: ReadonlySet<Sort>,
): string[] {
  const unowned = [...preparation.sorts].filter((sort) => !preparation.ownerOf(sort));
  const below = registry.withParts(unowned.flatMap((sort) => registry.partsOf(sort)));
  return [...bounded]
    .filter((sort) => sort.theory !== "" || below.has(sort))
    .map(
      (sort) =>
        `the axioms may bound the size of ${showSort(sort)}, so they are not stably infinite; ` +
        `declare a finite sort as an enumeration`,
    );
}

/** The sorts in which the axioms look into the results of functions. */
export function constrainedSorts(axioms: readonly PlainClause[]): Set<Sort> {
  return new Set([...inspectedTerms(axioms)].map((term) => term.sort));
}

function unreducedOperator({ symbol: { theory } }: Term, underQuantifier: boolean): string {
  return underQuantifier
    ? `${theory}: an axiom applies an operator of this theory to a quantified term, so the two ` +
        `are not disjoint; instantiate that axiom`
    : `${theory}: saturation has no decision procedure for its operators here; ` +
        `use the auto or cdcl engine`;
}

function finiteSort(sort: Sort): string {
  return (
    `${sort.theory}: ${showSort(sort)} is finite, so it is not stably infinite; ` +
    `use the cdcl engine, and expand quantifiers over it`
  );
}

/** `isSolved` says whether a ground solver sees to the ground terms of a theory. */
export function interpretationVetoes(
  preparation: Preparation,
  registry: Registry,
  isSolved: (theory: string) => boolean,
): string[] {
  const reasons = new Set(crampedSorts(registry, preparation.flat.axioms, preparation.sorts));
  const constrained = constrainedSorts(preparation.axioms);
  for (const term of preparation.terms()) {
    const { symbol, sort } = term;
    if (symbol.kind === "interpreted" && !(isGround(term) && isSolved(symbol.theory))) {
      if (!preparation.interprets(symbol)) reasons.add(unreducedOperator(term, !isGround(term)));
    }
    if (sort.theory !== "" && (constrained.has(sort) || !isSolved(sort.theory))) {
      const isFinite = registry.cardinality(sort) < Infinity;
      if (isFinite && preparation.ownerOf(sort) === undefined) reasons.add(finiteSort(sort));
    }
  }
  return [...reasons];
}
