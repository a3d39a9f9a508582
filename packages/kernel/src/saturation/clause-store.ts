/** Holds the clauses that wait, as they are or packed into bytes. */
import type { TermBank } from "../terms/index.js";
import type { Clause } from "./clause.js";
import { doubled } from "./heap.js";

export interface Waiting {
  readonly clause: Clause;
  /** The premises of the generating inference that it comes from, if it does. */
  readonly premises: readonly Clause[];
}

export interface Packer {
  readonly isFull: boolean;
  /** Stores the conclusion of a generating inference, if it has nothing unusual, and says where. */
  pack(clause: Clause): number | undefined;
  unpack(start: number, wanted: (premises: readonly Clause[]) => boolean): Waiting | undefined;
}

/** `history` lists the clauses that were ever active, by id. */
export type Packing = (bank: TermBank, history: readonly Clause[]) => Packer;

const TAKEN = -1;
const UNPACKED = -2;

export class ClauseStore {
  /** By handle: where the bytes start, or `TAKEN`, or `UNPACKED`. */
  private starts = new Int32Array(16);
  private handles = 0;
  private readonly unpacked = new Map<number, Waiting>();

  constructor(readonly packer: Packer | undefined) {}

  has(handle: number): boolean {
    return this.starts[handle] !== TAKEN;
  }

  put(waiting: Waiting): number {
    this.unpacked.set(this.handles, waiting);
    return this.newHandle(UNPACKED);
  }

  pack(clause: Clause): number | undefined {
    const start = this.packer?.pack(clause);
    return start === undefined ? undefined : this.newHandle(start);
  }

  /** Removes a clause, and returns it unless `wanted` rejects its premises. */
  take(handle: number, wanted: (premises: readonly Clause[]) => boolean): Waiting | undefined {
    const start = this.starts[handle];
    this.starts[handle] = TAKEN;
    if (start !== UNPACKED) return this.packer?.unpack(start, wanted);
    const waiting = this.unpacked.get(handle) as Waiting;
    this.unpacked.delete(handle);
    return wanted(waiting.premises) ? waiting : undefined;
  }

  private newHandle(start: number): number {
    if (this.handles === this.starts.length) this.starts = doubled(this.starts);
    this.starts[this.handles] = start;
    return this.handles++;
  }
}
