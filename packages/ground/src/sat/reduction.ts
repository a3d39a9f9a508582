/**
 * Forgetting learnt clauses, in three tiers by glue, and compacting what remains.
 * Audemard and Simon, "Predicting learnt clauses quality in modern SAT solvers", 2009.
 */
import { IntStack } from "../arrays.js";
import {
  CURSOR,
  FLAGS,
  GARBAGE,
  GLUE_SHIFT,
  GRACE_MASK,
  GRACE_UNIT,
  HEADER,
  NO_CLAUSE,
  REDUNDANT,
  SIZE,
  VIVIFIED,
  type ClauseRef,
} from "./arena.js";
import type { Trail } from "./trail.js";

/** Clauses with at most this glue are kept for good. */
export const CORE_GLUE = 2;
/** Clauses with at most this glue survive two reductions unused, and the others one. */
export const MIDDLE_GLUE = 6;
const FORGOTTEN_FRACTION = 0.75;

/** The flags of a learnt clause that has just been made or used. */
export function learntFlags(glue: number, before = 0): number {
  const grace = glue <= MIDDLE_GLUE ? 2 * GRACE_UNIT : GRACE_UNIT;
  return (glue << GLUE_SHIFT) | grace | REDUNDANT | (before & VIVIFIED);
}

export function forgetUnused(trail: Trail): void {
  const { arena } = trail;
  const candidates: ClauseRef[] = [];
  for (let ref = HEADER; ref < arena.end; ref = arena.next(ref)) {
    if (!arena.has(ref, REDUNDANT) || arena.has(ref, GARBAGE)) continue;
    if (arena.has(ref, GRACE_MASK)) arena.words[ref + FLAGS] -= GRACE_UNIT;
    else if (arena.glue(ref) > CORE_GLUE && arena.size(ref) > 2) candidates.push(ref);
  }
  candidates.sort((a, b) => arena.glue(b) - arena.glue(a) || arena.size(b) - arena.size(a));
  candidates.length = Math.floor(FORGOTTEN_FRACTION * candidates.length);
  for (const ref of candidates) if (!trail.isReason(ref)) arena.discard(ref);
}

/** Discards the clauses that hold at the root, whose literals then need no reasons. */
export function discardSatisfied(trail: Trail): void {
  const { arena, literals, reasons } = trail;
  for (let i = 0; i < trail.rootSize; i++) reasons[literals[i] >> 1] = NO_CLAUSE;
  for (let ref = HEADER; ref < arena.end; ref = arena.next(ref)) {
    if (arena.has(ref, GARBAGE)) continue;
    let at = ref + arena.size(ref) - 1;
    while (at >= ref && trail.fixed(arena.words[at]) <= 0) at--;
    if (at >= ref) arena.discard(ref);
  }
}

/**
 * Drops the garbage that is no literal's reason, and rebuilds the watches. The result maps an old
 * reference to the new one, or to `NO_CLAUSE`.
 */
export function compact(trail: Trail): (ref: ClauseRef) => ClauseRef {
  const moves = new IntStack();
  const { arena, reasons } = trail;
  const { words, end } = arena;
  const isReasonOf = (ref: ClauseRef, at: number): boolean =>
    at < words[ref + SIZE] && reasons[words[ref + at] >> 1] === ref;
  let to = HEADER;
  for (let ref = HEADER; ref < end;) {
    const size = words[ref + SIZE];
    if ((words[ref + FLAGS] & GARBAGE) === 0 || trail.isReason(ref)) {
      if (isReasonOf(ref, 0)) reasons[words[ref] >> 1] = to;
      if (isReasonOf(ref, 1)) reasons[words[ref + 1] >> 1] = to;
      moves.push(ref);
      moves.push(to);
      if (to !== ref) for (let i = CURSOR; i < size; i++) words[to + i] = words[ref + i];
      to += size + HEADER;
    }
    ref += size + HEADER;
  }
  arena.end = to;
  arena.wasted = 0;
  trail.ticks += end >> 1;

  // Binary clauses go first in each list, since they propagate without a visit to the arena.
  trail.watches.clear(trail.variables);
  for (let ref = HEADER; ref < to; ref = arena.next(ref)) {
    if (arena.size(ref) === 2 && !arena.has(ref, GARBAGE)) trail.attach(ref);
  }
  for (let ref = HEADER; ref < to; ref = arena.next(ref)) {
    if (arena.size(ref) > 2 && !arena.has(ref, GARBAGE)) trail.attach(ref);
  }
  return (ref) => lookUp(moves, ref);
}

/** Binary search in pairs that are sorted by their first element. */
function lookUp({ items, size }: IntStack, ref: ClauseRef): ClauseRef {
  for (let low = 0, high = size >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (items[2 * middle] === ref) return items[2 * middle + 1];
    if (items[2 * middle] < ref) low = middle + 1;
    else high = middle;
  }
  return NO_CLAUSE;
}
