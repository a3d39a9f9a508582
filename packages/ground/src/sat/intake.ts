/**
 * Brings in clauses that arrive in the middle of the search. Such a clause may force a literal
 * that it would have forced levels ago. Jumping back there is wasteful, so the literal is assigned
 * where the search is, and again after each backtrack that undoes it.
 */
import { IntStack } from "../arrays.js";
import { NO_CLAUSE, type ClauseRef } from "./arena.js";
import { NO_LITERAL } from "./strategy.js";
import type { Trail } from "./trail.js";

export class Intake {
  /** New clauses that are not watched yet, from `next` on. */
  private readonly pending = new IntStack();
  private next = 0;
  /** Pairs of a clause and the level at which it forced a literal, later than it could have. */
  private readonly late = new IntStack();
  private readonly recheck = new IntStack();

  constructor(private readonly trail: Trail) {}

  get isEmpty(): boolean {
    return this.next === this.pending.size && this.recheck.size === 0;
  }

  add(ref: ClauseRef): void {
    this.pending.push(ref);
  }

  /** Takes the waiting clauses in, up to the first that is false. */
  drain(): ClauseRef {
    const { pending, recheck } = this;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && recheck.size > 0) conflict = this.enforce(recheck.pop());
    while (conflict === NO_CLAUSE && this.next < pending.size) {
      conflict = this.watch(pending.items[this.next++]);
    }
    if (this.next === pending.size) pending.size = this.next = 0;
    return conflict;
  }

  backtrack(level: number): void {
    const { late } = this;
    while (late.size > 0 && late.items[late.size - 1] > level) {
      late.size--;
      this.recheck.push(late.pop());
    }
  }

  /** Follows a compaction. No clause may be waiting. */
  relocate(placeOf: (ref: ClauseRef) => ClauseRef): void {
    const { items, size } = this.late;
    this.late.size = 0;
    for (let i = 0; i < size; i += 2) {
      const ref = placeOf(items[i]);
      if (ref === NO_CLAUSE) continue;
      this.late.push(ref);
      this.late.push(items[i + 1]);
    }
  }

  /** Watches a new clause at the two literals that are furthest from being false. */
  private watch(ref: ClauseRef): ClauseRef {
    const { arena, values, levels } = this.trail;
    const { words } = arena;
    const size = arena.size(ref);
    for (let slot = ref; slot < ref + 2 && slot < ref + size; slot++) {
      for (let at = slot + 1; at < ref + size && values[words[slot]] < 0; at++) {
        const lit = words[at];
        if (values[lit] < 0 && levels[lit >> 1] <= levels[words[slot] >> 1]) continue;
        words[at] = words[slot];
        words[slot] = lit;
      }
    }
    if (size > 1) this.trail.attach(ref);
    return size > 1 && values[words[ref + 1]] >= 0 ? NO_CLAUSE : this.enforce(ref);
  }

  /** Assigns what a clause forces although its watches never fired. */
  private enforce(ref: ClauseRef): ClauseRef {
    const { trail } = this;
    const { values, levels, arena } = trail;
    const { words } = arena;
    let open = NO_LITERAL;
    let level = 0;
    for (let at = ref, end = ref + arena.size(ref); at < end; at++) {
      const lit = words[at];
      if (values[lit] < 0) level = Math.max(level, levels[lit >> 1]);
      else if (open === NO_LITERAL && at < ref + 2) open = lit;
      else return NO_CLAUSE;
    }
    if (open === NO_LITERAL) {
      // The clause may still force a literal after the backjump that it causes.
      if (level > 0) this.recheck.push(ref);
      return ref;
    }
    if (values[open] === 0) trail.assign(open, ref);
    if (level < levels[open >> 1]) {
      this.late.push(ref);
      this.late.push(trail.level);
    }
    return NO_CLAUSE;
  }
}
