/**
 * When a model of a saturated set, in which every symbol is free, is one of the theories too: each
 * operator was given its meaning by some code, and each sort can have its real size.
 */
import { isFiniteSize, isGround, showSort } from "@satura/kernel";
import type { Problem, Registry, Sort, Term } from "@satura/kernel";
import { crampedSorts, inspectedTerms } from "@satura/kernel/internal";
import type { TheoryAccount } from "@satura/kernel/calculus";

function unknownSize(sort: Sort): string {
  return `${sort.theory} does not give the size of ${showSort(sort)}; its plugin needs a size hook`;
}

/** Objects to the sorts of unknown size that variables range over or are mapped into. */
export function sortsOfUnknownSize(registry: Registry, terms: Iterable<Term>): string[] {
  const sorts = new Set<Sort>();
  for (const term of terms) if (!isGround(term)) sorts.add(term.sort);
  return [...sorts].filter((sort) => registry.size(sort) === "unknown").map(unknownSize);
}

/** Objects to the sorts whose plugins say neither how many values they have, nor which. */
export function sortsWithoutMeaning(registry: Registry, problem: Problem): string[] {
  const vague = registry.sortsOfUnknownSize.filter((sort) => {
    const theory = registry.theory(sort.theory);
    return theory?.valueAt === undefined && theory?.cardinality === undefined;
  });
  const sorts = vague.length === 0 ? undefined : registry.withParts(problem.shape.sorts);
  return vague.filter((sort) => sorts?.has(sort)).map(unknownSize);
}

function unreducedOperators(account: TheoryAccount): string[] {
  return [...account.terms].flatMap((term) => {
    const { symbol } = term;
    if (symbol.kind !== "interpreted" || account.interprets(symbol)) return [];
    if (!isGround(term)) {
      return (
        `${symbol.theory}: an axiom applies an operator of this theory to a quantified term, so ` +
        `the two are not disjoint; instantiate that axiom`
      );
    }
    return account.solves(symbol.theory)
      ? []
      : `${symbol.theory}: saturation has no decision procedure for its operators here; ` +
          `use the auto or cdcl engine`;
  });
}

/** A sort that may be finite needs a solver for its ground terms, and no others that matter. */
function overfullSorts(registry: Registry, account: TheoryAccount): string[] {
  const inspected = inspectedTerms([...account.axioms, ...account.theoryAxioms]);
  const constrained = new Set([...inspected].map(({ sort }) => sort));
  return [...new Set([...account.terms].map(({ sort }) => sort))].flatMap((sort) => {
    if (sort.theory === "" || account.interpretsSort(sort)) return [];
    if (account.solves(sort.theory) && !constrained.has(sort)) return [];
    const size = registry.size(sort);
    if (size === "unknown") return unknownSize(sort);
    return isFiniteSize(size)
      ? `${sort.theory}: ${showSort(sort)} is finite, so it is not stably infinite; ` +
          `use the cdcl engine, and expand quantifiers over it`
      : [];
  });
}

/** A bound on a declared sort is harmless, unless a ground solver counts on room in it. */
function boundedSorts(registry: Registry, sorts: Iterable<Sort>, account: TheoryAccount): string[] {
  const unowned = [...sorts].filter((sort) => !account.interpretsSort(sort));
  const solved = [...account.terms].filter(
    ({ symbol }) => symbol.kind === "interpreted" && !account.interprets(symbol),
  );
  const below = registry.withParts([
    ...unowned.flatMap((sort) => registry.partsOf(sort)),
    ...solved.flatMap(({ sort, symbol }) => [sort, ...symbol.domain]),
  ]);
  return [...account.bounded]
    .filter((sort) => sort.theory !== "" || below.has(sort))
    .map(
      (sort) =>
        `the axioms may bound the size of ${showSort(sort)}, so they are not stably infinite; ` +
        `declare a finite sort as an enumeration`,
    );
}

/** `sorts` are those of the problem, with their parts. */
export function obstaclesOfTheories(
  registry: Registry,
  sorts: ReadonlySet<Sort>,
  account: TheoryAccount,
): string[] {
  const unowned = [...account.terms].filter(({ sort }) => !account.interpretsSort(sort));
  const obstacles = [
    ...crampedSorts(registry, account.axioms, sorts),
    ...unreducedOperators(account),
    ...sortsOfUnknownSize(registry, unowned),
    ...overfullSorts(registry, account),
    ...boundedSorts(registry, sorts, account),
  ];
  return [...new Set(obstacles)];
}
