/**
 * When a theory of containers may share its sort with axioms that are not its own, as in a record
 * of arrays where both are stated. Nelson and Oppen's argument then applies: each side has a model
 * of its own, and the two merge if they agree on the constants that both mention, and on the size
 * of the sort. The other side is content with any infinite size that the gate allows, so the
 * containers must be able to be that many. Armando, Bonacina, Ranise and Schulz 2009, section 4.
 */
import { termsOf } from "../clausify/index.js";
import { isFiniteSize, largeSources } from "../model/index.js";
import { isConstant, showSort, type FunctionSymbol, type Sort, type Term } from "../terms/index.js";
import type { FlatProblem, ReductionContext, SaturatedSet } from "../plugin/reduction-hooks.js";

/** The constants of `sort` that the axioms mention, or a symbol that is not the theory's own. */
export function sharedConstants(
  problem: FlatProblem,
  sort: Sort,
  isOwn: (symbol: FunctionSymbol) => boolean,
): Term[] {
  const foreign = problem.definitions.filter(({ term }) => !isOwn(term.symbol));
  return [
    ...termsOf(problem.axioms),
    ...foreign.flatMap(({ term, name }) => [...term.args, name]),
  ].filter((term) => term.sort === sort && isConstant(term));
}

/** Why there may be fewer containers of `sort`, which hold `contents`, than other axioms need. */
export function scarcity(
  { registry }: ReductionContext,
  { problem, bounded }: SaturatedSet,
  sort: Sort,
  contents: readonly Sort[],
): string | undefined {
  const sizes = contents.map((content) => registry.size(content));
  const isInfinite =
    !sizes.every(isFiniteSize) &&
    !sizes.some((size) => size === 1n || size === "unknown") &&
    ![...registry.withParts([sort, ...contents])].some((part) => bounded.has(part));
  const name = showSort(sort);
  if (!isInfinite) return `other axioms range over ${name}, which extensionality may make finite`;
  // The gate knows the size of a theory's sort, but takes a declared one to have room for anything.
  if (sort.theory !== "") return undefined;
  const holds = (source: Sort, content: Sort): boolean =>
    registry.withParts([content]).has(source) ||
    (content.theory === "" && largeSources(registry, problem.axioms, content).includes(source));
  const misfit = largeSources(registry, problem.axioms, sort).find(
    (source) => !contents.some((content) => holds(source, content)),
  );
  return (
    misfit &&
    `the axioms may embed ${showSort(misfit)} in ${name}, which extensionality may make smaller`
  );
}
