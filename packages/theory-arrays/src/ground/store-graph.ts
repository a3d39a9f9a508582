/**
 * The weak equivalence graph of one array sort under the current assignment: a node for each class
 * of arrays, and an edge for each store. Arrays agree at an index whenever a path of stores at
 * other indices joins them.
 *
 * The graph is kept as a depth-first forest and its remaining edges. Removing the stores at one
 * index then cuts the forest into intervals, so the parts are found without walking the graph.
 */
import { append, type Congruence, type Term } from "@satura/kernel";
import { isStore } from "../terms.js";

/** A known element of an array: a select, the write of a store, or any cell of a constant array. */
export interface Access {
  readonly array: Term;
  /** Undefined for a constant array. */
  readonly index: Term | undefined;
  readonly element: Term;
}

export interface Edge {
  readonly store: Term;
  /** The nodes of the store and of the array below it. */
  readonly outer: number;
  readonly inner: number;
  readonly column: Column;
}

/** What happens at one class of indices. */
export interface Column {
  readonly index: Term;
  readonly accesses: Access[];
  /** The nodes whose edge to their parent is a store at this index, in preorder. */
  readonly cuts: number[];
  byNode: Map<number, Access[]> | undefined;
}

export function accessOf(term: Term): Access {
  if (isStore(term)) return { array: term, index: term.args[1], element: term.args[2] };
  if (term.args.length === 1) return { array: term, index: undefined, element: term.args[0] };
  return { array: term.args[0], index: term.args[1], element: term };
}

export function across(edge: Edge, node: number): number {
  return edge.outer === node ? edge.inner : edge.outer;
}

export class StoreGraph {
  /** The representative of each node's class. */
  readonly arrays: Term[] = [];
  readonly edges: Edge[][] = [];
  readonly columns = new Map<Term, Column>();
  readonly constants: Access[] = [];
  /** Parents come before their children. */
  readonly preorder: number[] = [];
  readonly parentEdge: (Edge | undefined)[];
  /** The root of each node's tree, which names its weak equivalence class. */
  readonly root: Int32Array;

  /** Scratch space for one search at a time: by node, whether, how and from where it was reached. */
  readonly marks: Int32Array;
  readonly via: Edge[];
  readonly origins: Int32Array;

  private lastMark = 0;
  private readonly nodes = new Map<Term, number>();
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  private readonly chords = new Map<number, Edge[]>();

  constructor(
    readonly congruence: Congruence,
    arrays: readonly Term[],
    accesses: readonly Access[],
  ) {
    for (const array of arrays) this.addNode(congruence.find(array));
    for (const access of accesses) this.addAccess(access);
    const count = this.arrays.length;
    this.parentEdge = new Array<Edge | undefined>(count).fill(undefined);
    this.root = new Int32Array(count).fill(-1);
    this.marks = new Int32Array(count);
    this.via = new Array<Edge>(count);
    this.origins = new Int32Array(count);
    this.first = new Int32Array(count);
    this.end = new Int32Array(count);
    const next = new Int32Array(count);
    for (let node = 0; node < count; node++) if (this.root[node] < 0) this.growTree(node, next);
  }

  newMark(): number {
    return ++this.lastMark;
  }

  nodeOf(array: Term): number {
    return this.nodes.get(this.congruence.find(array)) as number;
  }

  /** What is known of each node at the index of `column`. */
  accessesByNode(column: Column): ReadonlyMap<number, readonly Access[]> {
    if (column.byNode === undefined) {
      column.byNode = new Map();
      for (const access of column.accesses.concat(this.constants))
        append(column.byNode, this.nodeOf(access.array), access);
    }
    return column.byNode;
  }

  /** Gives two nodes the same number exactly when a path that avoids `column` joins them. */
  partsWithout(column: Column): (node: number) => number {
    const { root, first } = this;
    const { starts, owners } = this.intervals(column.cuts);
    const pieceOf = (node: number): number => {
      let low = 0;
      for (let high = starts.length; high - low > 1;) {
        const middle = (low + high) >> 1;
        if (starts[middle] <= first[node]) low = middle;
        else high = middle;
      }
      return owners[low] < 0 ? root[node] : owners[low];
    };
    if (this.chords.size === 0) return pieceOf;

    const joined = new Map<number, number>();
    const find = (piece: number): number => {
      let top = piece;
      for (let up = joined.get(top); up !== undefined; up = joined.get(top)) top = up;
      if (top !== piece) joined.set(piece, top);
      return top;
    };
    for (const tree of new Set(column.cuts.map((cut) => root[cut]))) {
      for (const chord of this.chords.get(tree) ?? []) {
        if (chord.column === column) continue;
        const [outer, inner] = [find(pieceOf(chord.outer)), find(pieceOf(chord.inner))];
        if (outer !== inner) joined.set(outer, inner);
      }
    }
    return (node) => find(pieceOf(node));
  }

  /** From position `starts[i]` in preorder on, the nearest cut above is `owners[i]`, or -1. */
  private intervals(cuts: readonly number[]): { starts: number[]; owners: number[] } {
    const starts = [0];
    const owners = [-1];
    const open: number[] = [];
    const closeUpTo = (position: number): void => {
      while (open.length > 0 && this.end[open[open.length - 1]] <= position) {
        starts.push(this.end[open.pop() as number]);
        owners.push(open.at(-1) ?? -1);
      }
    };
    for (const cut of cuts) {
      closeUpTo(this.first[cut]);
      starts.push(this.first[cut]);
      owners.push(cut);
      open.push(cut);
    }
    closeUpTo(Infinity);
    return { starts, owners };
  }

  private addNode(representative: Term): void {
    if (this.nodes.has(representative)) return;
    this.nodes.set(representative, this.arrays.length);
    this.arrays.push(representative);
    this.edges.push([]);
  }

  private addAccess(access: Access): void {
    const { array, index, element } = access;
    if (index === undefined) return void this.constants.push(access);
    const key = this.congruence.find(index);
    let column = this.columns.get(key);
    if (column === undefined)
      this.columns.set(key, (column = { index, accesses: [], cuts: [], byNode: undefined }));
    column.accesses.push(access);
    if (!isStore(array) || array.args[2] !== element) return;
    const [outer, inner] = [this.nodeOf(array), this.nodeOf(array.args[0])];
    if (outer === inner) return;
    const edge = { store: array, outer, inner, column };
    this.edges[outer].push(edge);
    this.edges[inner].push(edge);
  }

  private growTree(top: number, next: Int32Array): void {
    const { root, first, preorder } = this;
    const enter = (node: number): number => {
      root[node] = top;
      first[node] = preorder.push(node) - 1;
      return node;
    };
    const chords: Edge[] = [];
    for (const path = [enter(top)]; path.length > 0;) {
      const node = path[path.length - 1];
      if (next[node] === this.edges[node].length) {
        this.end[node] = preorder.length;
        path.pop();
        continue;
      }
      const edge = this.edges[node][next[node]++];
      const other = across(edge, node);
      if (root[other] < 0) {
        this.parentEdge[other] = edge;
        edge.column.cuts.push(other);
        path.push(enter(other));
      } else if (first[other] < first[node] && edge !== this.parentEdge[node]) {
        chords.push(edge);
      }
    }
    if (chords.length > 0) this.chords.set(top, chords);
  }
}
