/**
 * Finds the partners of a clause for subsumption and subsumption resolution, by features that no
 * instance and no further literal can take away. After Schulz, "Simple and efficient clause
 * subsumption with feature vector indexing", 2013.
 *
 * A feature is a path from the top of a literal, a symbol, or a ground literal. The vector holds
 * them hashed to bits. In place of a trie there is a list of clauses for each feature, which stays
 * selective when there are thousands of symbols.
 */
import type { PlainLiteral } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import { append, subterms, type Term } from "../terms/index.js";

const PATH_DEPTH = 3;
const MAX_TREE_SIZE = 200;
/** Every clause has this feature. */
const UNIVERSAL = 0;

/** The layout of a vector: counts, bits that ignore signs, and bits that depend on them. */
const LITERALS = 0;
const SIZE = 1;
const UNSIGNED = 2;
const UNSIGNED_WORDS = 4;
const SIGNED = UNSIGNED + UNSIGNED_WORDS;
const SIGNED_WORDS = 2;
const WIDTH = SIGNED + SIGNED_WORDS;

function mix(a: number, b: number): number {
  const x = Math.imul(a ^ (a >>> 13), 0x2c1b3c6d) + Math.imul(b + 1, 0x297a2d39);
  return (Math.imul(x ^ (x >>> 15), 0x85ebca6b) >>> 2) | 0;
}

export class Features {
  readonly vector = new Int32Array(WIDTH);
  readonly keys = new Set<number>([UNIVERSAL]);

  constructor(literals: readonly PlainLiteral[]) {
    let size = 0;
    for (const { positive, left, right } of literals) {
      size += left.size + right.size;
      if ((left.variableMask | right.variableMask) === 0) {
        this.add(mix(Math.min(left.id, right.id), Math.max(left.id, right.id)), positive);
      }
      this.addSide(left, positive);
      this.addSide(right, positive);
    }
    this.vector[LITERALS] = literals.length;
    this.vector[SIZE] = Math.min(size, 0x3fffffff);
  }

  private addSide(term: Term, positive: boolean): void {
    this.addPaths(term, 1, 0, positive);
    if (term.size <= MAX_TREE_SIZE) this.addSymbols(term, positive);
    else for (const below of subterms([term])) this.addSymbol(below, positive);
  }

  private addPaths(term: Term, path: number, depth: number, positive: boolean): void {
    if (term.variable >= 0) return;
    const here = mix(path, term.symbol.id);
    if (depth > 0 || term.args.length > 0) this.add(here, positive);
    if (depth === PATH_DEPTH) return;
    for (let i = 0; i < term.args.length; i++) {
      this.addPaths(term.args[i], here + i, depth + 1, positive);
    }
  }

  private addSymbols(term: Term, positive: boolean): void {
    this.addSymbol(term, positive);
    for (const arg of term.args) this.addSymbols(arg, positive);
  }

  private addSymbol(term: Term, positive: boolean): void {
    if (term.variable < 0) this.add(mix(0, term.symbol.id), positive);
  }

  private add(feature: number, positive: boolean): void {
    this.keys.add(feature);
    this.vector[UNSIGNED + ((feature >> 12) & (UNSIGNED_WORDS - 1))] |= 1 << (feature >> 16);
    this.vector[SIGNED + Number(positive)] |= 1 << (feature >> 22);
  }
}

/** Whether the vector at `a` is at most the one at `b`, in its first `width` words. */
function atMost(as: Int32Array, a: number, bs: Int32Array, b: number, width: number): boolean {
  for (let i = UNSIGNED; i < width; i++) if ((as[a + i] & ~bs[b + i]) !== 0) return false;
  return as[a + LITERALS] <= bs[b + LITERALS] && as[a + SIZE] <= bs[b + SIZE];
}

export class FeatureIndex<T> {
  /** By slot. A removed value leaves its slot empty, and a list drops it when next read. */
  private readonly values: (T | undefined)[] = [];
  private vectors = new Int32Array(64 * WIDTH);
  private readonly slots = new Map<T, number>();
  /** Each clause under all of its features, and under just one that was rare when it came. */
  private readonly byEveryKey = new Map<number, number[]>();
  private readonly byRareKey = new Map<number, number[]>();

  constructor(private readonly budget: Budget) {}

  has(value: T): boolean {
    return this.slots.has(value);
  }

  insert(value: T, features: Features): void {
    const slot = this.values.push(value) - 1;
    this.slots.set(value, slot);
    if (this.vectors.length === slot * WIDTH) {
      const vectors = new Int32Array(2 * this.vectors.length);
      vectors.set(this.vectors);
      this.vectors = vectors;
    }
    this.vectors.set(features.vector, slot * WIDTH);
    append(this.byRareKey, this.rarest(features), slot);
    for (const key of features.keys) append(this.byEveryKey, key, slot);
  }

  remove(value: T): void {
    const slot = this.slots.get(value);
    if (slot !== undefined) this.values[slot] = undefined;
    this.slots.delete(value);
  }

  /** The clauses that may subsume the query; without `signs`, after any changes of sign. */
  generalisations(query: Features, signs: boolean): T[] {
    const found: T[] = [];
    for (const key of query.keys) this.scan(this.byRareKey.get(key), query, signs, true, found);
    this.budget.spend(query.keys.size);
    return found;
  }

  /** The clauses that the query may subsume; without `signs`, after any changes of sign. */
  instances(query: Features, signs: boolean): T[] {
    const found: T[] = [];
    this.scan(this.byEveryKey.get(this.rarest(query)), query, signs, false, found);
    return found;
  }

  private rarest({ keys }: Features): number {
    let rarest = UNIVERSAL;
    let fewest = Infinity;
    for (const key of keys) {
      const count = this.byEveryKey.get(key)?.length ?? 0;
      if (count > fewest) continue;
      rarest = key;
      fewest = count;
    }
    this.budget.spend(keys.size);
    return rarest;
  }

  private scan(
    list: number[] | undefined,
    { vector }: Features,
    signs: boolean,
    below: boolean,
    found: T[],
  ): void {
    if (list === undefined) return;
    const { values, vectors } = this;
    const width = signs ? WIDTH : SIGNED;
    let kept = 0;
    for (let i = 0; i < list.length; i++) {
      const slot = list[i];
      const value = values[slot];
      if (value === undefined) continue;
      list[kept++] = slot;
      const fits = below
        ? atMost(vectors, slot * WIDTH, vector, 0, width)
        : atMost(vector, 0, vectors, slot * WIDTH, width);
      if (fits) found.push(value);
    }
    this.budget.spend(list.length >> 3);
    if (kept < list.length) list.length = kept;
  }
}
