/** How sorts contain each other: which are recursive, and how deep their smallest values are. */
import type { Sort } from "@satura/kernel";
import { constructorsOf, isDatatypeSort } from "./datatype.js";

/** The sorts whose values occur directly in those of `sort`. */
export function componentsOf(sort: Sort): readonly Sort[] {
  if (isDatatypeSort(sort)) return constructorsOf(sort).flatMap(({ symbol }) => symbol.domain);
  return sort.theory === "" ? [] : sort.args;
}

/** `roots` and their components at any depth. `visit` sees each before it is opened. */
export function reachableFrom(roots: Iterable<Sort>, visit?: (sort: Sort) => void): Set<Sort> {
  const reached = new Set(roots);
  for (const sort of reached) {
    visit?.(sort);
    for (const component of componentsOf(sort)) reached.add(component);
  }
  return reached;
}

/** The depth of the shallowest value of each sort that has one. `sorts` includes its components. */
export function ranksOf(sorts: ReadonlySet<Sort>): Map<Sort, number> {
  const ranks = new Map<Sort, number>();
  const isRanked = (sort: Sort): boolean => ranks.has(sort);
  const isInhabited = (sort: Sort): boolean =>
    isDatatypeSort(sort)
      ? constructorsOf(sort).some(({ symbol }) => symbol.domain.every(isRanked))
      : componentsOf(sort).every(isRanked);
  for (let rank = 0; ; rank++) {
    const layer = [...sorts].filter((sort) => !isRanked(sort) && isInhabited(sort));
    if (layer.length === 0) return ranks;
    for (const sort of layer) ranks.set(sort, rank);
  }
}

/** Whether a value of `sort` can contain another. */
export function isRecursive(sort: Sort): boolean {
  return reachableFrom(componentsOf(sort)).has(sort);
}
