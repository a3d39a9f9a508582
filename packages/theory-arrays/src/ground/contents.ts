/**
 * The contents that a store graph gives its arrays, once no two accesses disagree. A cell holds
 * what its part of the graph has read or written there, and otherwise the filler of its tree.
 */
import type { Term, Values } from "@satura/kernel";
import { across, type Column, type StoreGraph } from "./store-graph.js";

function mix(a: number, b: number): number {
  const x = Math.imul(a + 0x7f4a7c15, 0x9e3779b1) ^ Math.imul(b ^ (b >>> 15), 0x85ebca6b);
  const y = Math.imul(x ^ (x >>> 16), 0xc2b2ae35);
  return Math.imul(y ^ (y >>> 13), 0x27d4eb2f);
}

export class Contents {
  /** What fills a tree, by its root: the element of its constant array, if it has one. */
  private readonly fillers = new Map<number, Term>();
  private readonly readers = new Map<Column, (node: number) => Term | undefined>();
  private readonly touched = new Map<number, Set<Column>>();

  /** Without a `commonFiller`, each tree that has no constant array gets a new element. */
  constructor(
    readonly graph: StoreGraph,
    private readonly commonFiller: Term | undefined,
  ) {
    for (const { array, element } of graph.constants) {
      this.fillers.set(graph.root[graph.nodeOf(array)], element);
    }
    for (const column of graph.columns.values()) {
      for (const { array } of column.accesses) {
        const tree = graph.root[graph.nodeOf(array)];
        this.touched.set(tree, (this.touched.get(tree) ?? new Set<Column>()).add(column));
      }
    }
  }

  /** The same, except that trees without a constant array are filled with what they hold most. */
  withCommonestFillers(): Contents {
    const { graph } = this;
    const contents = new Contents(graph, this.commonFiller);
    const counts = new Map<string, number>();
    const best = new Map<number, number>();
    for (const column of graph.columns.values()) {
      for (const { array, element } of column.accesses) {
        const tree = graph.root[graph.nodeOf(array)];
        const key = `${tree} ${graph.congruence.find(element).id}`;
        const count = (counts.get(key) ?? 0) + 1;
        counts.set(key, count);
        if (this.fillers.has(tree) || count < (best.get(tree) ?? 0)) continue;
        best.set(tree, count);
        contents.fillers.set(tree, element);
      }
    }
    return contents;
  }

  /** The columns at which some array of the node's tree is read or written. */
  columnsOf(node: number): ReadonlySet<Column> {
    return this.touched.get(this.graph.root[node]) ?? new Set();
  }

  filler(node: number): Term | undefined {
    return this.fillers.get(this.graph.root[node]) ?? this.commonFiller;
  }

  /** The element that accesses force on a cell, if they do. */
  cell(node: number, column: Column): Term | undefined {
    let reader = this.readers.get(column);
    if (reader === undefined) {
      const { graph } = this;
      const partOf = graph.partsWithout(column);
      const elements = new Map<number, Term>();
      for (const { array, element } of [...graph.constants, ...column.accesses]) {
        elements.set(partOf(graph.nodeOf(array)), element);
      }
      this.readers.set(column, (reader = (each) => elements.get(partOf(each))));
    }
    return reader(node);
  }

  /** A number for each node, equal where contents are. */
  fingerprints(values: Values): Int32Array {
    const { graph } = this;
    const indices = values.cardinality(graph.arrays[0].sort.args[0]);
    const { congruence } = graph;
    const prints = new Int32Array(graph.arrays.length);
    const code = (element: Term | undefined, node: number): number =>
      element === undefined ? -1 - graph.root[node] : congruence.find(element).id;
    const cellPrint = (node: number, column: Column): number =>
      mix(column.index.id, code(this.cell(node, column) ?? this.filler(node), node));

    for (const node of graph.preorder) {
      const edge = graph.parentEdge[node];
      if (edge !== undefined) {
        const parent = across(edge, node);
        const change = cellPrint(node, edge.column) - cellPrint(parent, edge.column);
        prints[node] = prints[parent] + change;
      } else if (graph.columns.size >= indices) {
        for (const column of graph.columns.values()) prints[node] += cellPrint(node, column);
      } else {
        const filler = code(this.filler(node), node);
        prints[node] = mix(-1, filler);
        for (const column of this.columnsOf(node)) {
          prints[node] += cellPrint(node, column) - mix(column.index.id, filler);
        }
      }
    }
    return prints;
  }
}
