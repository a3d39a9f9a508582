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
  private former = new Float64Array(3 * 256);
  private used = 0;
  private readonly starts: number[] = [];
  private readonly targets: Int32Array;
  /** The cells whose changes `add` reports. */
  readonly isWatched: Uint8Array;

  constructor(
    readonly size: number,
    private readonly budget: Budget,
  ) {
    this.lengths = new Float64Array(size * size).fill(Infinity);
    this.newest = new Int32Array(size * size);
    this.targets = new Int32Array(size);
    this.isWatched = new Uint8Array(size * size);
    for (let node = 0; node < size; node++) this.lengths[node * size + node] = 0;
  }

  get edgeCount(): number {
    return this.edges.length;
  }

  length(from: number, to: number): number {
    return this.lengths[from * this.size + to];
  }

  /** Returns the watched cells that it made shorter. */
  add(edge: Edge): number[] {
    const { lengths, newest, targets, isWatched, size } = this;
    const { weight } = edge;
    const u = edge.from.index;
    const v = edge.to.index;
    const place = this.edges.push(edge) - 1;
    const shortened: number[] = [];
    let { used } = this;
    this.starts.push(used);
    if (weight >= lengths[u * size + v]) return shortened;
    const former = this.reserve(3 * size * size);
    let count = 0;
    for (let j = 0; j < size; j++)
      if (weight + lengths[v * size + j] < lengths[u * size + j]) targets[count++] = j;
    let work = 2 * size;
    for (let i = 0; i < size; i++) {
      const reach = lengths[i * size + u] + weight;
      if (reach >= lengths[i * size + v]) continue;
      work += count;
      for (let k = 0; k < count; k++) {
        const cell = i * size + targets[k];
        const length = reach + lengths[v * size + targets[k]];
        if (length >= lengths[cell]) continue;
        former[used++] = cell;
        former[used++] = lengths[cell];
        former[used++] = newest[cell];
        lengths[cell] = length;
        newest[cell] = place;
        if (isWatched[cell] !== 0) shortened.push(cell);
      }
    }
    this.budget.spend(((work + used - this.used) >> 4) + (shortened.length >> 1));
    this.used = used;
    return shortened;
  }

  /** Keeps only the first `count` edges. */
  truncate(count: number): void {
    const { former, starts, lengths, newest } = this;
    if (count >= starts.length) return;
    const start = starts[count];
    for (let at = this.used - 3; at >= start; at -= 3) {
      lengths[former[at] | 0] = former[at + 1];
      newest[former[at] | 0] = former[at + 2];
    }
    this.used = start;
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

  private reserve(room: number): Float64Array {
    const old = this.former;
    if (this.used + room <= old.length) return old;
    this.former = new Float64Array(2 * (this.used + room));
    this.former.set(old);
    return this.former;
  }
}
