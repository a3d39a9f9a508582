/** What the gate needs to know of a flat problem and its saturation. */
import { isVariable } from "@satura/kernel";
import type { PlainClause, Registry, Sort } from "@satura/kernel";
import { inspectedTerms } from "@satura/kernel/internal";
import { termsOf, type TheoryAccount } from "@satura/kernel/calculus";
import { obstaclesOfTheories } from "../gate/index.js";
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

/** The sorts in which the axioms look into the results of functions. */
export function constrainedSorts(axioms: readonly PlainClause[]): Set<Sort> {
  return new Set([...inspectedTerms(axioms)].map((term) => term.sort));
}

/** What saw to the theories of a prepared problem. `solves` tells of the ground solvers. */
export function accountOf(
  preparation: Preparation,
  solves: (theory: string) => boolean,
  bounded: ReadonlySet<Sort> = new Set(),
): TheoryAccount {
  const { axioms } = preparation.flat;
  return {
    terms: preparation.terms(),
    axioms,
    theoryAxioms: preparation.axioms.slice(axioms.length),
    bounded,
    interprets: (symbol) => preparation.interprets(symbol),
    interpretsSort: (sort) => preparation.ownerOf(sort) !== undefined,
    solves,
  };
}

/** What the gate would hold against any saturation of a prepared problem. */
export function foreseenObstacles(
  preparation: Preparation,
  registry: Registry,
  solves: (theory: string) => boolean,
): string[] {
  return obstaclesOfTheories(registry, preparation.sorts, accountOf(preparation, solves));
}
