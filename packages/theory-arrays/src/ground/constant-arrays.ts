/**
 * Constant arrays that stores connect agree at every index that no store touches. Whether there
 * is such an index depends on the size of the index sort.
 */
import type { FinalCheck, GroundHost, Registry, Sort, Term, Values } from "@satura/kernel";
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

/** `bounded` gets a declared index sort if it must have no elements but those that terms name. */
export function checkConstants(
  host: GroundHost,
  contents: Contents,
  indexSort: Sort,
  bounded: Set<Sort>,
): FinalCheck {
  const { graph } = contents;
  const { bank, registry, congruence } = host;
  if (graph.constants.length < 2) return "consistent";
  const size = registry.cardinality(indexSort);
  const nodeOf = (access: Access): number => graph.nodeOf(access.array);
  const clash = (a: Access, b: Access): boolean =>
    congruence.find(a.element) !== congruence.find(b.element) &&
    contents.columnsOf(nodeOf(a)).size < size;

  const read = ({ array, element }: Access, index: Term): void => {
    const cell = select(bank, array, index);
    const certificate = [cell, element, index, array];
    host.addClause([host.literal(bank.equal(cell, element))], {
      rule: "read-over-write",
      certificate,
    });
  };

  let verdict: FinalCheck = "consistent";
  for (const { from, to, edges } of meetings(graph, graph.constants, nodeOf, undefined, clash)) {
    if (edges.length < leastSize(indexSort, registry)) {
      const lemma = new Lemma(host, graph, "constant-arrays", from.element, to.element);
      lemma.assumePath(from.array, edges, to.array, []);
      lemma.add();
      return "progress";
    }
    if (size < Infinity && size === leastSize(indexSort, registry)) {
      for (let i = 0; i < size; i++) read(from, registry.valueAt(indexSort, i));
      return "progress";
    }
    if (indexSort.theory === "") {
      // Read at every element, the arrays make each one an index of a store.
      const known = new Set(
        [...contents.columnsOf(nodeOf(from))].map(({ index }) => congruence.find(index)),
      );
      const unread = congruence.classesOf(indexSort).filter((index) => !known.has(index));
      for (const index of unread) read(from, index);
      if (unread.length > 0) return "progress";
      bounded.add(indexSort);
    }
    verdict = {
      incomplete: `stores join two constant arrays, which bounds the size of ${indexSort.name}`,
    };
  }
  return verdict;
}
