/** Lemmas against accesses that must agree, since only stores at other indices lie between them. */
import type { GroundHost, Term } from "@satura/kernel";
import { isSelect } from "../terms.js";
import { Lemma } from "./lemma.js";
import { meetings } from "./paths.js";
import type { Access, Column, StoreGraph } from "./store-graph.js";

/** Lemmas for one index in one round. A few more than one save rounds; many clog the search. */
const LEMMAS_PER_COLUMN = 8;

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

/** Returns whether it added a lemma. `uses` counts the lemmas that each index has led. */
export function checkReads(host: GroundHost, graph: StoreGraph, uses: Map<Term, number>): boolean {
  const { congruence } = graph;
  const lemmas: { lemma: Lemma; left: Term; right: Term }[] = [];
  // Comparing the same index with the stores every time keeps the number of new atoms down.
  const merit = ({ index, element }: Access): number =>
    (uses.get(index as Term) ?? 0) + (isSelect(element) && element.args[1] === index ? 0.5 : 0);

  for (const column of graph.columns.values()) {
    host.budget.spend(2 + 2 * column.accesses.length + graph.constants.length);
    const accesses = disagreeing(graph, column);
    if (accesses.length === 0) continue;
    host.budget.spend(graph.arrays.length);
    const joined = new Map<Term, Term>();
    const classOf = (element: Term): Term => {
      let top = congruence.find(element);
      for (let up = joined.get(top); up !== undefined; up = joined.get(top)) top = up;
      return top;
    };
    const differ = (a: Access, b: Access): boolean => classOf(a.element) !== classOf(b.element);
    const nodeOf = (access: Access): number => graph.nodeOf(access.array);

    for (const { from, to, edges } of meetings(graph, accesses, nodeOf, column, differ)) {
      const indexed = [from, to].filter((access) => access.index !== undefined);
      const indices = indexed.sort((a, b) => merit(b) - merit(a)).map(({ index }) => index as Term);
      if (indices.length === 0) indices.push(column.index);
      uses.set(indices[0], (uses.get(indices[0]) ?? 0) + 1);
      const lemma = new Lemma(host, graph);
      lemma.mention(indices[0]);
      lemma.assumeEqual(indices[0], indices[indices.length - 1]);
      lemma.assumePath(from.array, edges, to.array, indices);
      lemmas.push({ lemma, left: from.element, right: to.element });
      joined.set(classOf(from.element), classOf(to.element));
      if (joined.size === LEMMAS_PER_COLUMN) break;
    }
  }
  for (const { lemma, left, right } of lemmas) lemma.conclude(left, right, "read-over-write");
  return lemmas.length > 0;
}
