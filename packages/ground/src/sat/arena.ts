/** Clauses, laid end to end in one array: a header of three words, then the literals. */
import type { Lit } from "@satura/kernel";
import { grown, roomFor } from "../arrays.js";

/** The index of a clause's first literal. It changes when the arena is compacted. */
export type ClauseRef = number;

export const NO_CLAUSE = 0;

/** The header's words, as offsets from a reference. */
export const SIZE = -1;
export const FLAGS = -2;
/** The position at which the last search for a literal to watch ended (Gent 2013). */
export const CURSOR = -3;
export const HEADER = 3;

/** The clause follows from the others, and may be forgotten. */
export const REDUNDANT = 1;
export const GARBAGE = 2;
export const VIVIFIED = 4;
/** Two bits: how many more reductions the clause survives without being used. */
export const GRACE_UNIT = 8;
export const GRACE_MASK = 24;
export const GLUE_SHIFT = 5;

export class Arena {
  words = new Int32Array(256);
  /** The reference that the next clause will get. */
  end = HEADER;
  wasted = 0;

  add(literals: ArrayLike<Lit>, size: number, flags: number): ClauseRef {
    const ref = this.end;
    this.end += size + HEADER;
    if (this.end > this.words.length) this.words = grown(this.words, roomFor(this.end));
    const { words } = this;
    words[ref + SIZE] = size;
    words[ref + FLAGS] = flags;
    words[ref + CURSOR] = 2;
    for (let i = 0; i < size; i++) words[ref + i] = literals[i];
    if ((flags & GARBAGE) !== 0) this.wasted += size + HEADER;
    return ref;
  }

  /** Clauses are visited by `for (ref = HEADER; ref < arena.end; ref = arena.next(ref))`. */
  next(ref: ClauseRef): ClauseRef {
    return ref + this.words[ref + SIZE] + HEADER;
  }

  size(ref: ClauseRef): number {
    return this.words[ref + SIZE];
  }

  has(ref: ClauseRef, flags: number): boolean {
    return (this.words[ref + FLAGS] & flags) !== 0;
  }

  glue(ref: ClauseRef): number {
    return this.words[ref + FLAGS] >> GLUE_SHIFT;
  }

  literals(ref: ClauseRef): Lit[] {
    const literals: Lit[] = [];
    for (let i = 0; i < this.words[ref + SIZE]; i++) literals.push(this.words[ref + i]);
    return literals;
  }

  discard(ref: ClauseRef): void {
    this.words[ref + FLAGS] |= GARBAGE;
    this.wasted += this.words[ref + SIZE] + HEADER;
  }
}
