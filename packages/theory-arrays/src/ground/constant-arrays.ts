/**
 * Constant arrays that stores connect agree at every index that no store touches. Whether there
 * is such an index depends on the size of the index sort.
 */
import type { FinalCheck, GroundHost, Registry, Sort, Values } from "@satura/kernel";
import { select } from "../terms.js";
import type { Contents } from "./contents.js";
import { Lemma } from "./lemma.js";
import { meetings } from "./paths.js";
import type { Access } from "./store-graph.js";

/** The size of `sort` when every declared sort has a single element. */
function leastSize(sort: Sort, registry: Registry): number {
  const { bank } = registry;
  const least: Values = {
    bank,
    cardinality: (each) =>
      each.theory === "" && each !== bank.bool ? 1 : registry.cardinality(each, least),
    valueAt: (each, index) => registry.valueAt(each, index, least),
  };
  return least.cardinality(sort);
}

export function checkConstants(host: GroundHost, contents: Contents, indexSort: Sort): FinalCheck {
  const { graph } = contents;
  const { bank, registry, congruence } = host;
  if (graph.constants.length < 2) return "consistent";
  const size = registry.cardinality(indexSort);
  const nodeOf = (access: Access): number => graph.nodeOf(access.array);
  const clash = (a: Access, b: Access): boolean =>
    congruence.find(a.element) !== congruence.find(b.element) &&
    contents.columnsOf(nodeOf(a)).size < size;

  let verdict: FinalCheck = "consistent";
  for (const { from, to, edges } of meetings(graph, graph.constants, nodeOf, undefined, clash)) {
    if (edges.length < leastSize(indexSort, registry)) {
      const lemma = new Lemma(host, graph, "constant-arrays", from.element, to.element);
      lemma.assumePath(from.array, edges, to.array, []);
      lemma.add();
      return "progress";
    }
    if (size < Infinity && size === leastSize(indexSort, registry)) {
      for (let i = 0; i < size; i++) {
        const index = registry.valueAt(indexSort, i);
        const read = select(bank, from.array, index);
        const certificate = [read, from.element, index, from.array];
        const clause = [host.literal(bank.equal(read, from.element))];
        host.addClause(clause, { rule: "read-over-write", certificate });
      }
      return "progress";
    }
    verdict = {
      incomplete: `stores join two constant arrays, which bounds the size of ${indexSort.name}`,
    };
  }
  return verdict;
}
