/**
 * The partial assignment, and unit propagation with two watched literals and blockers.
 * Moskewicz et al., "Chaff: engineering an efficient SAT solver", 2001;
 * Chu, Harwood and Stuckey, "Cache conscious data structures for SAT solvers", 2009.
 */
import type { Lit } from "@satura/kernel";
import { grown, IntStack } from "../arrays.js";
import { Arena, CURSOR, NO_CLAUSE, SIZE, type ClauseRef } from "./arena.js";
import { Watches } from "./watches.js";

/** The reason of a literal that an extension implied and has not explained yet. */
export const UNEXPLAINED = -1;

export class Trail {
  readonly arena = new Arena();
  readonly watches = new Watches();
  variables = 0;
  /** By literal: 1 for true, -1 for false, 0 for unassigned. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** The true literals, in order of assignment. */
  literals = new Int32Array(0);
  size = 0;
  /** The literals before this position have been propagated. */
  head = 0;
  /** The position at which each decision level above the root starts. */
  readonly starts = new IntStack();
  /** Watches and clauses visited, not yet charged to the budget. */
  ticks = 0;
  propagations = 0;

  get level(): number {
    return this.starts.size;
  }

  /** The number of literals that hold at the root. */
  get rootSize(): number {
    return this.starts.size === 0 ? this.size : this.starts.items[0];
  }

  resize(capacity: number): void {
    this.values = grown(this.values, 2 * capacity);
    this.levels = grown(this.levels, capacity);
    this.reasons = grown(this.reasons, capacity);
    this.literals = grown(this.literals, capacity);
    this.watches.resize(capacity);
  }

  assign(lit: Lit, reason: ClauseRef): void {
    this.values[lit] = 1;
    this.values[lit ^ 1] = -1;
    this.levels[lit >> 1] = this.starts.size;
    this.reasons[lit >> 1] = reason;
    this.literals[this.size++] = lit;
  }

  /** The value of a literal if it holds at the root, and otherwise 0. */
  fixed(lit: Lit): number {
    return this.levels[lit >> 1] === 0 ? this.values[lit] : 0;
  }

  /** Watches the first two literals of a clause. */
  attach(ref: ClauseRef): void {
    const { words } = this.arena;
    const entry = words[ref + SIZE] === 2 ? -ref : ref;
    this.watches.add(words[ref], words[ref + 1], entry);
    this.watches.add(words[ref + 1], words[ref], entry);
  }

  /** Whether a clause is the reason of its first or second literal. */
  isReason(ref: ClauseRef): boolean {
    const { words } = this.arena;
    for (let i = Math.min(2, words[ref + SIZE]) - 1; i >= 0; i--) {
      const lit = words[ref + i];
      if (this.values[lit] > 0 && this.reasons[lit >> 1] === ref) return true;
    }
    return false;
  }

  /** Propagates to a fixed point, or returns a clause that is false. */
  propagate(): ClauseRef {
    const { values, levels, reasons, literals, watches } = this;
    const { words } = this.arena;
    const { bounds } = watches;
    const level = this.starts.size;
    let { pool } = watches;
    let { head, size } = this;
    let conflict = NO_CLAUSE;
    let ticks = 0;

    while (head < size && conflict === NO_CLAUSE) {
      const falsified = literals[head++] ^ 1;
      const end = bounds[2 * falsified + 1];
      let read = bounds[2 * falsified];
      let write = read;
      ticks += 4 + ((end - read) >> 2);
      while (read < end) {
        const blocker = pool[read];
        let ref = pool[read + 1];
        pool[write] = blocker;
        pool[write + 1] = ref;
        read += 2;
        write += 2;
        if (values[blocker] > 0) continue;
        let other = blocker;
        if (ref < 0) ref = -ref;
        else {
          ticks += 2;
          other = words[ref] ^ words[ref + 1] ^ falsified;
          pool[write - 2] = other;
          if (values[other] > 0) continue;
          const last = ref + words[ref + SIZE];
          const cursor = ref + words[ref + CURSOR];
          let at = cursor;
          while (at < last && values[words[at]] < 0) at++;
          if (at === last) {
            at = ref + 2;
            while (at < cursor && values[words[at]] < 0) at++;
            if (at === cursor) at = last;
          }
          if (at < last) {
            const replacement = words[at];
            words[ref + CURSOR] = at - ref;
            if (values[replacement] > 0) {
              pool[write - 2] = replacement;
              continue;
            }
            words[ref] = other;
            words[ref + 1] = replacement;
            words[at] = falsified;
            watches.add(replacement, other, ref);
            pool = watches.pool;
            write -= 2;
            continue;
          }
        }
        if (values[other] < 0) {
          conflict = ref;
          break;
        }
        values[other] = 1;
        values[other ^ 1] = -1;
        levels[other >> 1] = level;
        reasons[other >> 1] = ref;
        literals[size++] = other;
      }
      while (read < end) pool[write++] = pool[read++];
      bounds[2 * falsified + 1] = write;
    }
    this.propagations += head - this.head;
    this.head = head;
    this.size = size;
    this.ticks += ticks;
    return conflict;
  }
}
