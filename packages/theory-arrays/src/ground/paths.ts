/** Shortest paths in a store graph, which make the shortest lemmas. */
import { across, type Column, type Edge, type StoreGraph } from "./store-graph.js";

/** `edges` lead from the node of `from` to the node of `to`. */
export interface Path<Source> {
  readonly from: Source;
  readonly to: Source;
  readonly edges: readonly Edge[];
}

/**
 * Searches breadth first from all `sources` at once, and yields a path wherever the regions of two
 * sources meet and `wanted` accepts the pair. Stores in `avoided` are not crossed.
 */
export function* meetings<Source>(
  graph: StoreGraph,
  sources: readonly Source[],
  nodeOf: (source: Source) => number,
  avoided: Column | undefined,
  wanted: (from: Source, to: Source) => boolean,
): Generator<Path<Source>> {
  const reached = new Map<number, { source: Source; via: Edge | undefined }>();
  const trace = (node: number): Edge[] => {
    const edges: Edge[] = [];
    for (let via = reached.get(node)?.via; via !== undefined; via = reached.get(node)?.via) {
      edges.push(via);
      node = across(via, node);
    }
    return edges;
  };
  for (const source of sources) {
    const rival = reached.get(nodeOf(source));
    if (rival === undefined) reached.set(nodeOf(source), { source, via: undefined });
    else if (wanted(rival.source, source)) yield { from: rival.source, to: source, edges: [] };
  }
  for (const [node, { source }] of reached) {
    for (const edge of graph.edges[node]) {
      if (edge.column === avoided) continue;
      const other = across(edge, node);
      const rival = reached.get(other);
      if (rival === undefined) reached.set(other, { source, via: edge });
      else if (rival.source !== source && wanted(source, rival.source)) {
        const edges = [...trace(node).reverse(), edge, ...trace(other)];
        yield { from: source, to: rival.source, edges };
      }
    }
  }
}

/** A shortest path from `start` to a node that `isGoal`, of at most `limit` stores. */
export function pathTo(
  graph: StoreGraph,
  start: number,
  isGoal: (node: number) => boolean,
  avoided: Column | undefined,
  limit: number,
): Path<number> | undefined {
  const reached = new Map<number, readonly Edge[]>([[start, []]]);
  for (const [node, edges] of reached) {
    if (isGoal(node)) return { from: start, to: node, edges };
    if (edges.length === limit) continue;
    for (const edge of graph.edges[node]) {
      const other = across(edge, node);
      if (edge.column !== avoided && !reached.has(other)) reached.set(other, [...edges, edge]);
    }
  }
  return undefined;
}
