/** Lemmas against accesses that must agree, since only stores at other indices lie between them. */
import type { GroundHost, Term } from "@satura/kernel";
import { isSelect } from "../terms.js";
import { Lemma } from "./lemma.js";
import { meetings, type Path } from "./paths.js";
import type { Access, Column, StoreGraph } from "./store-graph.js";

/** Lemmas for one index in one round. A few more than one save rounds; many clog the search. */
const LEMMAS_PER_COLUMN = 8;
/** The total length of one round's paths in a small graph. */
const STORES_PER_ROUND = 20_000;

export interface Disagreement extends Path<Access> {
  readonly column: Column;
}

function isSelectAccess({ array, index, element }: Access): boolean {
  return isSelect(element) && element.args[0] === array && element.args[1] === index;
}

/** The accesses in those parts of the graph that hold different elements at `column`. */
function disagreeing(graph: StoreGraph, column: Column): Access[] {
  const { congruence, constants } = graph;
  const accesses = constants.length === 0 ? column.accesses : [...column.accesses, ...constants];
  const some = congruence.find(accesses[0].element);
  if (accesses.every(({ element }) => congruence.find(element) === some)) return [];

  const partOf = graph.partsWithout(column);
  const parts = accesses.map(({ array }) => partOf(graph.nodeOf(array)));
  const elements = new Map<number, Term>();
  const troubled = new Set<number>();
  accesses.forEach(({ element }, i) => {
    const known = elements.get(parts[i]);
    if (known === undefined) elements.set(parts[i], congruence.find(element));
    else if (known !== congruence.find(element)) troubled.add(parts[i]);
  });
  return troubled.size === 0 ? [] : accesses.filter((_, i) => troubled.has(parts[i]));
}

/** Paths between accesses that disagree, for one round. Indices that are read come first. */
export function findDisagreements(host: GroundHost, graph: StoreGraph): Disagreement[] {
  const { congruence, budget } = host;
  const found: Disagreement[] = [];
  const columns = [...graph.columns.values()];
  const isRead = (column: Column): boolean => column.accesses.some(isSelectAccess);
  let allowance = STORES_PER_ROUND + 3 * graph.arrays.length;

  for (const column of [...columns.filter(isRead), ...columns.filter((each) => !isRead(each))]) {
    budget.spend(4 + 4 * column.accesses.length + graph.constants.length);
    const accesses = disagreeing(graph, column);
    if (accesses.length === 0) continue;
    budget.spend(graph.arrays.length >> 1);
    const joined = new Map<Term, Term>();
    const classOf = (element: Term): Term => {
      let top = congruence.find(element);
      for (let up = joined.get(top); up !== undefined; up = joined.get(top)) top = up;
      return top;
    };
    const differ = (a: Access, b: Access): boolean => classOf(a.element) !== classOf(b.element);
    const nodeOf = (access: Access): number => graph.nodeOf(access.array);
    for (const path of meetings(graph, accesses, nodeOf, column, differ)) {
      found.push({ ...path, column });
      allowance -= path.edges.length;
      joined.set(classOf(path.from.element), classOf(path.to.element));
      if (joined.size === LEMMAS_PER_COLUMN) break;
    }
    if (allowance < 0) break;
  }
  return found;
}

/** `uses` counts the lemmas in which each index was the one compared with the stores. */
export function refute(
  host: GroundHost,
  graph: StoreGraph,
  disagreements: readonly Disagreement[],
  uses: Map<Term, number>,
): void {
  // Comparing the same index every time keeps the number of new atoms down.
  const merit = (access: Access): number =>
    (uses.get(access.index as Term) ?? 0) + (isSelectAccess(access) ? 0.5 : 0);
  for (const { from, to, edges, column } of disagreements) {
    const indexed = [from, to].filter((access) => access.index !== undefined);
    const indices = indexed.sort((a, b) => merit(b) - merit(a)).map(({ index }) => index as Term);
    if (indices.length === 0) indices.push(column.index);
    uses.set(indices[0], (uses.get(indices[0]) ?? 0) + 1);
    const lemma = new Lemma(host, graph, "read-over-write", from.element, to.element);
    lemma.mention(indices[0]);
    lemma.assumeEqual(indices[0], indices[indices.length - 1]);
    lemma.assumePath(from.array, edges, to.array, indices);
    lemma.add();
  }
}
