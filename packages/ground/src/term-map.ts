import type { Term } from "@satura/kernel";
import { grown } from "./arrays.js";

/**
 * A map from terms that indexes by id instead of hashing, and is cleared in constant time.
 * Briggs and Torczon, "An efficient representation for sparse sets", 1993.
 */
export class TermMap<Value> {
  /** By term id, a position in `keys`. It counts only if the term is really there. */
  private positions = new Int32Array(0);
  private keys: Term[] = [];
  private values: Value[] = [];

  get size(): number {
    return this.keys.length;
  }

  get(term: Term): Value | undefined {
    if (term.id >= this.positions.length) return undefined;
    const position = this.positions[term.id];
    const isThere = position < this.keys.length && this.keys[position] === term;
    return isThere ? this.values[position] : undefined;
  }

  /** The latest entry for a term wins. */
  set(term: Term, value: Value): void {
    if (term.id >= this.positions.length) this.positions = grown(this.positions, 2 * term.id + 64);
    this.positions[term.id] = this.keys.push(term) - 1;
    this.values.push(value);
  }

  clear(): void {
    this.keys = [];
    this.values = [];
  }
}
