/**
 * Finds unifiable terms and instances by what they have at a few fixed positions.
 * Schulz, "Fingerprint indexing for paramodulation and rewriting", 2012.
 *
 * Ground terms have a trie of their own, which a ground query skips for one lookup.
 */
import type { Budget } from "../control/index.js";
import type { Term } from "../terms/index.js";

const POSITIONS = [[], [0], [1], [2], [0, 0], [0, 1], [1, 0], [1, 1], [0, 0, 0], [1, 1, 1]];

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
  readonly leaf: Node<T>;
  slot: number;
}

class Node<T> {
  symbols: Map<number, Node<T>> | undefined = undefined;
  /** The children for the three special samples. */
  readonly special: (Node<T> | undefined)[] = [undefined, undefined, undefined];
  readonly buckets: OpenBucket<T>[] = [];
  count = 0;

  constructor(
    readonly parent: Node<T> | undefined,
    readonly sample: number,
  ) {}

  descend(sample: number): Node<T> {
    if (sample < 0) return (this.special[~sample] ??= new Node(this, sample));
    let child = (this.symbols ??= new Map<number, Node<T>>()).get(sample);
    if (child === undefined) this.symbols.set(sample, (child = new Node(this, sample)));
    return child;
  }
}

function sampleAt(term: Term, position: readonly number[]): number {
  for (let i = 0; i < position.length; i++) {
    if (term.variable >= 0) return BELOW_VARIABLE;
    if (position[i] >= term.args.length) return ABSENT;
    term = term.args[position[i]];
  }
  return term.variable >= 0 ? VARIABLE : term.symbol.id;
}

export class FingerprintIndex<T> {
  private readonly buckets = new Map<Term, OpenBucket<T>>();
  private readonly groundRoot = new Node<T>(undefined, ABSENT);
  private readonly openRoot = new Node<T>(undefined, ABSENT);
  private readonly samples = POSITIONS.map(() => 0);

  constructor(private readonly budget: Budget) {}

  insert(value: T, term: Term): void {
    this.budget.spend(2);
    let bucket = this.buckets.get(term);
    if (bucket === undefined) {
      this.budget.spend(15);
      let leaf = term.variableMask === 0 ? this.groundRoot : this.openRoot;
      leaf.count++;
      for (const position of POSITIONS) (leaf = leaf.descend(sampleAt(term, position))).count++;
      bucket = { term, values: new Set(), leaf, slot: leaf.buckets.length };
      leaf.buckets.push(bucket);
      this.buckets.set(term, bucket);
    }
    bucket.values.add(value);
  }

  remove(value: T, term: Term): void {
    this.budget.spend(2);
    const bucket = this.buckets.get(term);
    if (bucket === undefined || !bucket.values.delete(value) || bucket.values.size > 0) return;
    this.buckets.delete(term);
    const last = bucket.leaf.buckets.pop() as OpenBucket<T>;
    if (last !== bucket) bucket.leaf.buckets[(last.slot = bucket.slot)] = last;
    for (let node: Node<T> | undefined = bucket.leaf; node !== undefined; node = node.parent) {
      if (--node.count > 0 || node.parent === undefined) continue;
      if (node.sample < 0) node.parent.special[~node.sample] = undefined;
      else node.parent.symbols?.delete(node.sample);
    }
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
    this.budget.spend(2);
    if (ground && (!unifying || this.openRoot.count === 0)) return found;
    for (let i = 0; i < POSITIONS.length; i++) this.samples[i] = sampleAt(query, POSITIONS[i]);
    this.collect(this.openRoot, 0, unifying, found);
    if (!ground) this.collect(this.groundRoot, 0, unifying, found);
    this.budget.spend(found.length >> 1);
    return found;
  }

  private collect(
    node: Node<T> | undefined,
    level: number,
    unifying: boolean,
    found: Bucket<T>[],
  ): void {
    if (node === undefined) return;
    this.budget.spend(1);
    if (level === POSITIONS.length) {
      for (const bucket of node.buckets) found.push(bucket);
      return;
    }
    const sample = this.samples[level++];
    const { symbols, special } = node;
    if (symbols !== undefined && sample !== ABSENT) {
      if (sample >= 0) this.collect(symbols.get(sample), level, unifying, found);
      else for (const child of symbols.values()) this.collect(child, level, unifying, found);
    }
    if (sample === VARIABLE || sample === BELOW_VARIABLE || (unifying && sample >= 0)) {
      this.collect(special[~VARIABLE], level, unifying, found);
    }
    if (unifying || sample === BELOW_VARIABLE) {
      this.collect(special[~BELOW_VARIABLE], level, unifying, found);
    }
    if (sample === ABSENT || sample === BELOW_VARIABLE) {
      this.collect(special[~ABSENT], level, unifying, found);
    }
  }
}
