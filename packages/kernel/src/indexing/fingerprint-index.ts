/**
 * Finds unifiable terms and instances by what they have at a few fixed positions.
 * Schulz, "Fingerprint indexing for paramodulation and rewriting", 2012.
 *
 * A leaf of the trie looks at the next position only once it holds more than a few terms. Ground
 * terms have a trie of their own, which a ground query skips for one lookup.
 */
import type { Budget } from "../control/index.js";
import type { Term } from "../terms/index.js";

const POSITIONS = [[], [0], [1], [2], [0, 0], [1, 0], [0, 1], [1, 1], [3], [0, 0, 0], [1, 1, 1]];
const LEAF_CAPACITY = 4;

/** A sample is a symbol's id, or one of these. */
const VARIABLE = -1;
const BELOW_VARIABLE = -2;
const ABSENT = -3;

/** A term of the index, and the values stored under it. */
export interface Bucket<T> {
  readonly term: Term;
  readonly values: ReadonlySet<T>;
}

interface OpenBucket<T> extends Bucket<T> {
  readonly values: Set<T>;
  /** The list of its leaf, and its place there. */
  list: OpenBucket<T>[];
  slot: number;
}

function sampleAt(term: Term, position: readonly number[]): number {
  for (let i = 0; i < position.length; i++) {
    if (term.variable >= 0) return BELOW_VARIABLE;
    if (position[i] >= term.args.length) return ABSENT;
    term = term.args[position[i]];
  }
  return term.variable >= 0 ? VARIABLE : term.symbol.id;
}

class Node<T> {
  /** Set exactly in a leaf. */
  buckets: OpenBucket<T>[] | undefined = [];
  symbols: Map<number, Node<T>> | undefined = undefined;
  variable: Node<T> | undefined = undefined;
  belowVariable: Node<T> | undefined = undefined;
  absent: Node<T> | undefined = undefined;

  add(bucket: OpenBucket<T>, level: number): void {
    const list = this.buckets;
    if (list === undefined)
      this.child(sampleAt(bucket.term, POSITIONS[level])).add(bucket, level + 1);
    else if (level < POSITIONS.length && (level === 0 || list.length === LEAF_CAPACITY)) {
      this.buckets = undefined;
      for (const other of list) this.add(other, level);
      this.add(bucket, level);
    } else {
      bucket.list = list;
      bucket.slot = list.push(bucket) - 1;
    }
  }

  private child(sample: number): Node<T> {
    if (sample === VARIABLE) return (this.variable ??= new Node());
    if (sample === BELOW_VARIABLE) return (this.belowVariable ??= new Node());
    if (sample === ABSENT) return (this.absent ??= new Node());
    let child = (this.symbols ??= new Map<number, Node<T>>()).get(sample);
    if (child === undefined) this.symbols.set(sample, (child = new Node()));
    return child;
  }
}

export class FingerprintIndex<T> {
  private readonly buckets = new Map<Term, OpenBucket<T>>();
  private readonly groundRoot = new Node<T>();
  private readonly openRoot = new Node<T>();
  private visited = 0;

  constructor(private readonly budget: Budget) {}

  insert(value: T, term: Term): void {
    this.budget.spend(4);
    let bucket = this.buckets.get(term);
    if (bucket === undefined) {
      this.budget.spend(12);
      this.buckets.set(term, (bucket = { term, values: new Set(), list: [], slot: 0 }));
      (term.variableMask === 0 ? this.groundRoot : this.openRoot).add(bucket, 0);
    }
    bucket.values.add(value);
  }

  remove(value: T, term: Term): void {
    this.budget.spend(4);
    const bucket = this.buckets.get(term);
    if (bucket === undefined || !bucket.values.delete(value) || bucket.values.size > 0) return;
    this.buckets.delete(term);
    const last = bucket.list.pop() as OpenBucket<T>;
    if (last !== bucket) bucket.list[(last.slot = bucket.slot)] = last;
  }

  /** The terms that may unify with a renamed copy of `query`. Confirm each with a `Unifier`. */
  unifiable(query: Term): Bucket<T>[] {
    return this.retrieve(query, true);
  }

  /** The terms that may be instances of `query`. Confirm each with a `Matcher`. */
  instances(query: Term): Bucket<T>[] {
    return this.retrieve(query, false);
  }

  private retrieve(query: Term, unifying: boolean): Bucket<T>[] {
    const found: Bucket<T>[] = [];
    const ground = query.variableMask === 0;
    const same = ground ? this.buckets.get(query) : undefined;
    if (same !== undefined) found.push(same);
    this.visited = 0;
    if (unifying || !ground) this.collect(this.openRoot, query, 0, unifying, found);
    if (!ground) this.collect(this.groundRoot, query, 0, unifying, found);
    this.budget.spend(2 + this.visited + found.length);
    return found;
  }

  private collect(
    node: Node<T> | undefined,
    query: Term,
    level: number,
    unifying: boolean,
    found: Bucket<T>[],
  ): void {
    if (node === undefined) return;
    this.visited++;
    const { buckets, symbols } = node;
    if (buckets !== undefined) {
      for (let i = 0; i < buckets.length; i++) found.push(buckets[i]);
      return;
    }
    const sample = sampleAt(query, POSITIONS[level++]);
    if (symbols !== undefined && sample !== ABSENT) {
      if (sample >= 0) this.collect(symbols.get(sample), query, level, unifying, found);
      else for (const child of symbols.values()) this.collect(child, query, level, unifying, found);
    }
    if (sample === VARIABLE || sample === BELOW_VARIABLE || (unifying && sample >= 0)) {
      this.collect(node.variable, query, level, unifying, found);
    }
    if (unifying || sample === BELOW_VARIABLE)
      this.collect(node.belowVariable, query, level, unifying, found);
    if (sample === ABSENT || sample === BELOW_VARIABLE)
      this.collect(node.absent, query, level, unifying, found);
  }
}
