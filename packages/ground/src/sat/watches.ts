import type { Lit } from "@satura/kernel";
import { grown, roomFor } from "../arrays.js";

/**
 * For each literal, the clauses to visit when it becomes false, all in one array. An entry is a
 * blocking literal and a reference, which is negated for a binary clause.
 */
export class Watches {
  pool = new Int32Array(256);
  /** The list of `lit` runs from `bounds[2 * lit]` to `bounds[2 * lit + 1]`. */
  bounds = new Int32Array(0);
  private limits = new Int32Array(0);
  private used = 0;

  resize(variables: number): void {
    this.bounds = grown(this.bounds, 4 * variables);
    this.limits = grown(this.limits, 2 * variables);
  }

  add(lit: Lit, blocker: Lit, ref: number): void {
    if (this.bounds[2 * lit + 1] === this.limits[lit]) this.relocate(lit);
    const end = this.bounds[2 * lit + 1];
    this.pool[end] = blocker;
    this.pool[end + 1] = ref;
    this.bounds[2 * lit + 1] = end + 2;
  }

  /** Empties the lists and packs them, each with a little more room than it was using. */
  clear(variables: number): void {
    const { bounds, limits } = this;
    let used = 0;
    for (let lit = 0; lit < 2 * variables; lit++) {
      const length = bounds[2 * lit + 1] - bounds[2 * lit];
      bounds[2 * lit] = bounds[2 * lit + 1] = used;
      if (length > 0) used += length + 2 * (length >> 3) + 2;
      limits[lit] = used;
    }
    this.used = used;
    if (used > this.pool.length) this.pool = new Int32Array(used + (used >> 1));
  }

  private relocate(lit: Lit): void {
    const start = this.bounds[2 * lit];
    const length = this.bounds[2 * lit + 1] - start;
    const target = this.used;
    this.used += Math.max(6, 2 * length);
    if (this.used > this.pool.length) this.pool = grown(this.pool, roomFor(this.used));
    const { pool } = this;
    for (let i = 0; i < length; i++) pool[target + i] = pool[start + i];
    this.bounds[2 * lit] = target;
    this.bounds[2 * lit + 1] = target + length;
    this.limits[lit] = this.used;
  }
}
