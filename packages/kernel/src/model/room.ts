/**
 * Whether a model of some clauses, over free symbols, can be made to fit the sorts' real sizes.
 *
 * If the clauses bound no sort, they have a model in which all infinite sorts have any one size
 * (Löwenheim and Skolem). Two constructions then give them different sizes:
 *
 * - A sort shrinks to a subset that is closed under the functions whose results the clauses look
 *   into. The other functions are redirected into the subset, which keeps their equations true.
 * - A sort of which no clause equates a variable grows by copies of an element.
 *   Claessen, Lillieström and Smallbone, "Sort it out with monotonicity", 2011.
 */
import { termsOf, type PlainClause } from "../clausify/index.js";
import type { Semantics } from "./semantics.js";
import { isGround, isVariable, showSort, type Sort, type Term } from "../terms/index.js";
import { isFiniteSize } from "./sizes.js";

type Clauses = readonly Pick<PlainClause, "literals">[];

function isOpenApplication(term: Term): boolean {
  return !isGround(term) && !isVariable(term);
}

/**
 * The applications with variables that are arguments, or sides of a disequation. All other results
 * that no constant names can be merged without harm to the clauses.
 */
export function inspectedTerms(clauses: Clauses): Set<Term> {
  const denied = clauses.flatMap(({ literals }) => literals.filter(({ positive }) => !positive));
  const terms = [
    ...[...termsOf(clauses)].flatMap(({ args }) => args),
    ...denied.flatMap(({ left, right }) => [left, right]),
  ];
  return new Set(terms.filter(isOpenApplication));
}

/** Pairs of sorts such that the second needs as many elements as the first. */
function flowsOf(clauses: Clauses): [from: Sort, to: Sort][] {
  // In an infinite sort, the merged results can still differ from every named element.
  const compared = clauses.map(({ literals }) => ({
    literals: literals.map((literal) =>
      isGround(literal.left) || isGround(literal.right) ? { ...literal, positive: true } : literal,
    ),
  }));
  const inspected = new Set([...inspectedTerms(compared)].map(({ symbol }) => symbol));
  return [...termsOf(clauses)]
    .filter(({ symbol }) => inspected.has(symbol))
    .flatMap(({ args, sort }) =>
      args.filter((arg) => !isGround(arg)).map((arg): [Sort, Sort] => [arg.sort, sort]),
    );
}

function equatedSorts(clauses: Clauses): Set<Sort> {
  const equations = clauses.flatMap(({ literals }) => literals.filter(({ positive }) => positive));
  return new Set(
    equations.filter((l) => isVariable(l.left) || isVariable(l.right)).map((l) => l.left.sort),
  );
}

/** Whether a sort may be uncountable, or larger than a declared sort, for a reason of its own. */
function isLarge(sort: Sort, registry: Semantics): boolean {
  const size = registry.size(sort);
  if (isFiniteSize(size) || size === "countable") return false;
  if (registry.indexSorts(sort).some((index) => !isFiniteSize(registry.size(index)))) return true;
  return size !== "open" && !registry.partsOf(sort).some((part) => registry.size(part) === size);
}

/** The sorts that may be uncountable and that the clauses may embed in `target`. */
export function largeSources(registry: Semantics, clauses: Clauses, target: Sort): Sort[] {
  const flows = flowsOf(clauses);
  const sources = new Set([target]);
  for (const sort of sources) {
    for (const [from, to] of flows) if (to === sort) sources.add(from);
    for (const part of registry.partsOf(sort)) sources.add(part);
  }
  return [...sources].filter((sort) => isLarge(sort, registry));
}

/** Why the infinite ones among `sorts`, which include their parts, may not have room. */
export function crampedSorts(
  registry: Semantics,
  clauses: Clauses,
  sorts: ReadonlySet<Sort>,
): string[] {
  const isInfinite = (sort: Sort): boolean => !isFiniteSize(registry.size(sort));
  const sources = [...sorts].filter((sort) => isLarge(sort, registry));
  if (sources.length === 0) return [];
  const flows = flowsOf(clauses).filter(([, to]) => isInfinite(to));
  const equated = equatedSorts(clauses);
  const partsOf = (sort: Sort): Sort[] => [...registry.withParts([sort])];

  return sources.flatMap((source) => {
    // A declared sort can be as large as needed, unless it indexes the source.
    const indices = registry.withParts(registry.indexSorts(source));
    const hasRoom = (part: Sort): boolean =>
      part === source || (part.theory === "" && isInfinite(part) && !indices.has(part));
    const large = new Set([source]);
    /** The large sorts whose elements the clauses may tell apart. */
    const distinguished = new Set<Sort>();
    for (let known = -1; known < large.size + distinguished.size;) {
      known = large.size + distinguished.size;
      for (const sort of large) {
        if (equated.has(sort)) distinguished.add(sort);
        for (const whole of sorts) {
          if (isInfinite(whole) && partsOf(whole).includes(sort)) large.add(whole);
        }
        // A sort that does not contain the source must get its size from one of its parts.
        const parts = partsOf(sort);
        if (!parts.includes(source)) for (const part of parts.filter(hasRoom)) large.add(part);
      }
      for (const [from, to] of flows) {
        if (distinguished.has(from)) for (const set of [large, distinguished]) set.add(to);
      }
    }
    return [...large]
      .filter((sort) => !partsOf(sort).some(hasRoom))
      .map(
        (sort) =>
          `the axioms may embed ${showSort(source)} in ${showSort(sort)}, which may be smaller`,
      );
  });
}
