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
  const { marks, via, origins } = graph;
  const mark = graph.newMark();
  const queue: number[] = [];
  for (const [i, source] of sources.entries()) {
    const node = nodeOf(source);
    if (marks[node] !== mark) {
      marks[node] = mark;
      origins[node] = i;
      queue.push(node);
    } else if (wanted(sources[origins[node]], source)) {
      yield { from: sources[origins[node]], to: source, edges: [] };
    }
  }
  for (const node of queue) {
    for (const edge of graph.edges[node]) {
      if (edge.column === avoided) continue;
      const other = across(edge, node);
      if (marks[other] !== mark) {
        marks[other] = mark;
        origins[other] = origins[node];
        via[other] = edge;
        queue.push(other);
      } else if (origins[other] !== origins[node]) {
        const [from, to] = [sources[origins[node]], sources[origins[other]]];
        if (!wanted(from, to)) continue;
        const back = trace(graph, node, nodeOf(from)).reverse();
        yield { from, to, edges: [...back, edge, ...trace(graph, other, nodeOf(to))] };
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
  const { marks, via } = graph;
  const mark = graph.newMark();
  const queue = [start];
  marks[start] = mark;
  for (let head = 0, depth = 0, layerEnd = 1; head < queue.length; head++) {
    if (head === layerEnd) [depth, layerEnd] = [depth + 1, queue.length];
    const node = queue[head];
    if (isGoal(node)) return { from: start, to: node, edges: trace(graph, node, start).reverse() };
    if (depth === limit) continue;
    for (const edge of graph.edges[node]) {
      const other = across(edge, node);
      if (edge.column === avoided || marks[other] === mark) continue;
      marks[other] = mark;
      via[other] = edge;
      queue.push(other);
    }
  }
  return undefined;
}

/** The edges by which the last search reached `node`, back to `start`. */
function trace(graph: StoreGraph, node: number, start: number): Edge[] {
  const edges: Edge[] = [];
  for (; node !== start; node = across(graph.via[node], node)) edges.push(graph.via[node]);
  return edges;
}
