import type { Term } from "@satura/kernel";
import { TermNumbers } from "@satura/kernel/calculus";

/**
 * A map from terms that indexes by id instead of hashing, and is cleared in constant time.
 * Briggs and Torczon, "An efficient representation for sparse sets", 1993.
 */
export class TermMap<Value> {
  /** For a term, a position in `keys`. It counts only if the term is really there. */
  private readonly positions = new TermNumbers();
  private keys: Term[] = [];
  private values: Value[] = [];

  get size(): number {
    return this.keys.length;
  }

  get(term: Term): Value | undefined {
    const position = this.positions.get(term);
    const isThere = position < this.keys.length && this.keys[position] === term;
    return isThere ? this.values[position] : undefined;
  }

  /** The latest entry for a term wins. */
  set(term: Term, value: Value): void {
    this.positions.set(term, this.keys.push(term) - 1);
    this.values.push(value);
  }

  clear(): void {
    this.keys = [];
    this.values = [];
  }
}
