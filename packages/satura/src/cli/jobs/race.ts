/**
 * Threads that run the same input, each searching in its own way. The first to decide a check
 * wins it, and speaks for all until the next check. Checks are numbered from 1.
 */
import type { Flags } from "../options.js";

/** The first argument of the command when it runs as one of these threads. */
export const LANE_ARGUMENT = "--as-lane";

export interface LaneData {
  readonly file: string;
  readonly flags: Flags;
  readonly lane: { readonly index: number; readonly count: number };
  readonly memory: SharedArrayBuffer;
}

/** What the winner of `check` sends. The first lane speaks for check 0, before any other. */
export type LaneMessage = { readonly check: number } & (
  | { readonly kind: "output" | "diagnostic"; readonly text: string }
  | { readonly kind: "handover" | "finished"; readonly errors: number }
);

const DECIDED = 0;
const FOREVER = 2 ** 31 - 1;
const MILLISECONDS_PER_LOOK = 10;

export function raceMemory(lanes: number): SharedArrayBuffer {
  return new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (1 + lanes));
}

export class Race {
  /** The last check that has a winner, then for each lane the last check that it gave up. */
  private readonly cells: Int32Array;

  constructor(private readonly data: LaneData) {
    this.cells = new Int32Array(data.memory);
  }

  isDecided(check: number): boolean {
    return Atomics.load(this.cells, DECIDED) >= check;
  }

  /** Returns whether this lane is the first. */
  claim(check: number): boolean {
    const first = Atomics.compareExchange(this.cells, DECIDED, check - 1, check) === check - 1;
    Atomics.notify(this.cells, DECIDED);
    return first;
  }

  /** Waits for a winner. If every lane gives up, one of them wins with its `unknown`. */
  giveUp(check: number): boolean {
    const { cells } = this;
    Atomics.store(cells, 1 + this.data.lane.index, check);
    while (!this.isDecided(check)) {
      if (cells.subarray(1).every((last) => last >= check)) return this.claim(check);
      Atomics.wait(cells, DECIDED, check - 1, MILLISECONDS_PER_LOOK);
    }
    return false;
  }

  /** Tells the others not to wait for this lane any more. */
  leave(): void {
    Atomics.store(this.cells, 1 + this.data.lane.index, FOREVER);
  }
}
