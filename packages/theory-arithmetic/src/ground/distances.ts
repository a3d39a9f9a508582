/**
 * The shortest paths between all nodes of a graph that has no negative cycle, kept up to date as
 * edges come and go. Nieuwenhuis and Oliveras, "DPLL(T) with exhaustive theory propagation and its
 * application to difference logic", 2005.
 */
import type { Budget } from "@satura/kernel";

export interface Arc {
  readonly from: { readonly index: number };
  readonly to: { readonly index: number };
  readonly weight: number;
}

export class Distances<Edge extends Arc> {
  /** By `from · size + to`: the length of the shortest path, and the place of its newest edge. */
  private readonly lengths: Float64Array;
  private readonly newest: Int32Array;
  private readonly edges: Edge[] = [];
  /** Triples of a cell and what it held, and where each edge's triples start. */
  private readonly former: number[] = [];
  private readonly starts: number[] = [];

  constructor(
    readonly size: number,
    private readonly budget: Budget,
  ) {
    this.lengths = new Float64Array(size * size).fill(Infinity);
    this.newest = new Int32Array(size * size);
    for (let node = 0; node < size; node++) this.lengths[node * size + node] = 0;
  }

  get edgeCount(): number {
    return this.edges.length;
  }

  length(from: number, to: number): number {
    return this.lengths[from * this.size + to];
  }

  /** Returns the cells that it made shorter. */
  add(edge: Edge): number[] {
    const { lengths, newest, former, size } = this;
    const [u, v, { weight }] = [edge.from.index, edge.to.index, edge];
    const place = this.edges.push(edge) - 1;
    const shortened: number[] = [];
    this.starts.push(former.length);
    if (weight >= lengths[u * size + v]) return shortened;
    const targets: number[] = [];
    for (let j = 0; j < size; j++)
      if (weight + lengths[v * size + j] < lengths[u * size + j]) targets.push(j);
    let work = 2 * size;
    for (let i = 0; i < size; i++) {
      const reach = lengths[i * size + u] + weight;
      if (reach >= lengths[i * size + v]) continue;
      work += targets.length;
      for (const j of targets) {
        const cell = i * size + j;
        const length = reach + lengths[v * size + j];
        if (length >= lengths[cell]) continue;
        former.push(cell, lengths[cell], newest[cell]);
        lengths[cell] = length;
        newest[cell] = place;
        shortened.push(cell);
      }
    }
    this.budget.spend((work >> 4) + (shortened.length >> 1));
    return shortened;
  }

  /** Keeps only the first `count` edges. */
  truncate(count: number): void {
    const { former, starts } = this;
    if (count >= starts.length) return;
    for (let at = former.length - 3; at >= starts[count]; at -= 3) {
      this.lengths[former[at]] = former[at + 1];
      this.newest[former[at]] = former[at + 2];
    }
    former.length = starts[count];
    starts.length = this.edges.length = count;
  }

  /** The edges of a shortest path, in no order. */
  path(from: number, to: number): Edge[] {
    const found: Edge[] = [];
    for (const ends = [from, to]; ends.length > 0;) {
      const [j, i] = [ends.pop() as number, ends.pop() as number];
      if (i === j) continue;
      const edge = this.edges[this.newest[i * this.size + j]];
      found.push(edge);
      ends.push(i, edge.from.index, edge.to.index, j);
    }
    return found;
  }
}
