/**
 * The irredundant clauses by literal, kept free of subsumed clauses and literals.
 * Eén and Biere, "Effective preprocessing in SAT through variable and clause elimination", 2005.
 */
import type { Lit } from "@satura/kernel";
import { IntStack } from "../arrays.js";
import { GARBAGE, HEADER, REDUNDANT, type Arena, type ClauseRef } from "./arena.js";
import type { ProofLog } from "./proof-log.js";
import type { Trail } from "./trail.js";
import { Watches } from "./watches.js";

/** A clause is not compared with the others through a variable that occurs more often. */
const MAX_COMPARED = 500;

export class Occurrences<Origin> {
  /** By literal, the number of live clauses. */
  readonly counts: Int32Array;
  /** The variables that have lost a clause since this was cleared. */
  readonly touched: Uint8Array;
  /** Scratch space by literal, all zero between calls. */
  readonly marks: Uint8Array;
  private readonly arena: Arena;
  /** Where a watch has its blocker, an entry has a hash of the clause's variables as a bit set. */
  private readonly lists = new Watches();
  private readonly fresh = new IntStack();
  private readonly buffer = new IntStack();

  /** The trail must be at the root, with no clause satisfied. */
  constructor(
    private readonly trail: Trail,
    private readonly log: ProofLog<Origin> | undefined,
  ) {
    const arena = (this.arena = trail.arena);
    this.counts = new Int32Array(2 * trail.variables);
    this.marks = new Uint8Array(2 * trail.variables);
    this.touched = new Uint8Array(trail.variables).fill(1);
    this.lists.resize(trail.variables);
    for (let ref = HEADER, end = arena.end; ref < end; ref = arena.next(ref)) {
      if (!arena.has(ref, GARBAGE | REDUNDANT)) this.enterWithoutFalse(ref);
    }
    this.fresh.size = 0;
  }

  /** The live clauses with a literal. */
  of(lit: Lit): ClauseRef[] {
    const { pool, bounds } = this.lists;
    const clauses: ClauseRef[] = [];
    let kept = bounds[2 * lit];
    for (let at = kept; at < bounds[2 * lit + 1]; at += 2) {
      if (this.arena.has(pool[at + 1], GARBAGE)) continue;
      clauses.push(pool[at + 1]);
      pool[kept++] = pool[at];
      pool[kept++] = pool[at + 1];
    }
    bounds[2 * lit + 1] = kept;
    this.trail.ticks += 8 + 2 * clauses.length;
    return clauses;
  }

  /** Adds the resolvent of two clauses. */
  add(literals: IntStack, left: ClauseRef, right: ClauseRef): void {
    const { log } = this;
    const ref = this.arena.add(literals.items, literals.size, 0);
    log?.set(ref, {
      clause: literals.toArray(),
      origin: undefined,
      antecedents: [log.of(left), log.of(right)],
    });
    this.enter(ref);
  }

  remove(ref: ClauseRef): void {
    const { arena } = this;
    arena.discard(ref);
    for (let at = ref + arena.size(ref) - 1; at >= ref; at--) {
      this.counts[arena.words[at]]--;
      this.touched[arena.words[at] >> 1] = 1;
    }
  }

  /** Lets the clauses added since the last call subsume and strengthen the others. */
  subsume(): void {
    while (this.fresh.size > 0) {
      const ref = this.fresh.pop();
      if (!this.arena.has(ref, GARBAGE) && this.arena.size(ref) > 0) this.subsumeWith(ref);
    }
  }

  private enterWithoutFalse(ref: ClauseRef): void {
    const { arena, buffer, log } = this;
    buffer.size = 0;
    for (let at = ref; at < ref + arena.size(ref); at++) {
      if (this.trail.values[arena.words[at]] === 0) buffer.push(arena.words[at]);
    }
    if (buffer.size === arena.size(ref)) return this.enter(ref);
    const shorter = arena.add(buffer.items, buffer.size, 0);
    log?.set(shorter, log.derive(buffer.toArray(), ref));
    arena.discard(ref);
    this.enter(shorter);
  }

  private signature(ref: ClauseRef): number {
    const { words } = this.arena;
    let signature = 0;
    for (let at = ref + this.arena.size(ref) - 1; at >= ref; at--)
      signature |= 1 << (words[at] >> 1);
    return signature;
  }

  private enter(ref: ClauseRef): void {
    const { arena } = this;
    const signature = this.signature(ref);
    for (let at = ref + arena.size(ref) - 1; at >= ref; at--) {
      this.lists.add(arena.words[at], signature, ref);
      this.counts[arena.words[at]]++;
    }
    this.trail.ticks += 4 * arena.size(ref);
    this.fresh.push(ref);
  }

  private subsumeWith(ref: ClauseRef): void {
    const { arena, counts, marks, lists } = this;
    const end = ref + arena.size(ref);
    let rarest = arena.words[ref];
    for (let at = ref; at < end; at++) {
      const lit = arena.words[at];
      marks[lit] = 1;
      if (counts[lit] + counts[lit ^ 1] < counts[rarest] + counts[rarest ^ 1]) rarest = lit;
    }
    const signature = this.signature(ref);
    for (let sign = 0; sign < 2 && counts[rarest] + counts[rarest ^ 1] < MAX_COMPARED; sign++) {
      const list = 2 * (rarest ^ sign);
      const length = lists.bounds[list + 1] - lists.bounds[list];
      this.trail.ticks += 4 + (length >> 2);
      for (let i = 0; i < length; i += 2) {
        const at = lists.bounds[list] + i;
        if ((signature & ~lists.pool[at]) === 0) this.compare(ref, lists.pool[at + 1]);
      }
    }
    for (let at = ref; at < end; at++) marks[arena.words[at]] = 0;
  }

  /** The literals of `ref` are marked. */
  private compare(ref: ClauseRef, other: ClauseRef): void {
    const { arena, marks, buffer } = this;
    if (other === ref || arena.has(other, GARBAGE)) return;
    let shared = 0;
    buffer.size = 0;
    for (let at = other; at < other + arena.size(other); at++) {
      const lit = arena.words[at];
      shared += marks[lit];
      if (marks[lit ^ 1] === 0) buffer.push(lit);
    }
    this.trail.ticks += 2 + arena.size(other);
    const opposed = arena.size(other) - buffer.size;
    if (opposed > 1 || shared + opposed < arena.size(ref)) return;
    if (opposed === 1) this.add(buffer, ref, other);
    this.remove(other);
  }
}
