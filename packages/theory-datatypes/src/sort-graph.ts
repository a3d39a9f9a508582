/** How sorts contain each other: which are recursive, and how deep their smallest values are. */
import type { Sort } from "@satura/kernel";
import { stronglyConnected } from "@satura/kernel/calculus";
import { bankOf, constructorsOf, isDatatypeSort } from "./datatype.js";

/** The sorts whose values occur directly in those of `sort`. */
export function componentsOf(sort: Sort): readonly Sort[] {
  if (isDatatypeSort(sort)) return constructorsOf(sort).flatMap(({ symbol }) => symbol.domain);
  return sort.theory === "" ? [] : sort.args;
}

/** Sorts whose values can occur in each other's, or one sort that is part of no such circle. */
export interface Family {
  readonly members: ReadonlySet<Sort>;
  readonly recursive: boolean;
  /** The components of its members that are not among them. */
  readonly parts: readonly Sort[];
  /** The depth of the shallowest value of each member that has one. */
  readonly ranks: ReadonlyMap<Sort, number>;
  /** The most sorts of other theories, such as arrays, that lie on one path down from here. */
  readonly containers: number;
}

const knownFamilies = (): Map<Sort, Family> => new Map();

function makeFamily(members: ReadonlySet<Sort>, known: ReadonlyMap<Sort, Family>): Family {
  const components = [...members].flatMap(componentsOf);
  const parts = [...new Set(components.filter((part) => !members.has(part)))];
  const ranks = new Map<Sort, number>();
  const rankOf = (sort: Sort): number => (known.get(sort)?.ranks ?? ranks).get(sort) ?? Infinity;
  const above = (sorts: readonly Sort[]): number =>
    sorts.reduce((rank, sort) => Math.max(rank, rankOf(sort) + 1), 0);
  const estimate = (sort: Sort): number =>
    isDatatypeSort(sort)
      ? constructorsOf(sort).reduce((r, { symbol }) => Math.min(r, above(symbol.domain)), Infinity)
      : above(componentsOf(sort));
  for (let improved = true; improved;) {
    improved = false;
    for (const sort of members) {
      const rank = estimate(sort);
      if (rank >= rankOf(sort)) continue;
      ranks.set(sort, rank);
      improved = true;
    }
  }
  const own = [...members].filter((sort) => !isDatatypeSort(sort) && sort.args.length > 0);
  const below = parts.reduce((most, part) => Math.max(most, known.get(part)?.containers ?? 0), 0);
  const recursive = components.some((part) => members.has(part));
  return { members, recursive, parts, ranks, containers: own.length + below };
}

/** The family of a datatype. Each sort below it is looked at once, and shown to `visit` first. */
export function familyOf(datatype: Sort, visit?: (sort: Sort) => void): Family {
  const known = bankOf(datatype).memo(knownFamilies);
  if (known.has(datatype)) return known.get(datatype) as Family;
  const newParts = (sort: Sort): Sort[] => {
    visit?.(sort);
    return componentsOf(sort).filter((part) => !known.has(part));
  };
  const groups = new Map<number, Set<Sort>>();
  for (const [sort, number] of stronglyConnected([datatype], newParts))
    groups.set(number, (groups.get(number) ?? new Set<Sort>()).add(sort));
  for (const members of groups.values()) {
    const family = makeFamily(members, known);
    for (const member of members) known.set(member, family);
  }
  return known.get(datatype) as Family;
}

/** The depth of the shallowest value of `part`, which is a component of `datatype`. */
export function rankIn(datatype: Sort, part: Sort): number {
  familyOf(datatype);
  return bankOf(datatype).memo(knownFamilies).get(part)?.ranks.get(part) ?? 0;
}

/** The families that `datatype` holds directly or through other datatypes, each after its own parts. */
export function familiesUpTo(datatype: Sort, isDone: (family: Family) => boolean): Family[] {
  const below = ({ parts }: Family): Family[] =>
    parts.flatMap((part) =>
      isDatatypeSort(part) && !isDone(familyOf(part)) ? familyOf(part) : [],
    );
  const top = familyOf(datatype);
  return isDone(top) ? [] : [...stronglyConnected([top], below).keys()];
}

/** Whether a value of `sort` can contain another. */
export function isRecursive(sort: Sort): boolean {
  return isDatatypeSort(sort) && familyOf(sort).recursive;
}
