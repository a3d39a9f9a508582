/** The order in which waiting clauses are chosen: several priority queues that take turns. */
import type { Clause } from "./clause.js";
import type { ClauseStore } from "./clause-store.js";
import { Heap } from "./heap.js";
import type { ClauseQueue } from "./options.js";
import type { Saturation } from "./saturation.js";

export const DEFAULT_QUEUES: readonly ClauseQueue[] = [
  { ratio: 5, evaluate: (clause) => clause.size },
  { ratio: 1 },
];

export class PassiveQueues {
  size = 0;
  private readonly heaps: Heap[];
  /** Turns are spread evenly: the queue with the least pass goes next. */
  private readonly passes: number[];

  constructor(
    private readonly queues: readonly ClauseQueue[],
    private readonly store: ClauseStore,
    private readonly saturation: Saturation,
  ) {
    this.heaps = queues.map(() => new Heap());
    this.passes = queues.map(({ ratio }) => 1 / ratio);
  }

  /** Queues a stored clause, by the merits of `simplified`. */
  add(handle: number, simplified: Clause): void {
    const { queues, heaps } = this;
    for (let i = 0; i < queues.length; i++) {
      heaps[i].push(handle, queues[i].evaluate?.(simplified, this.saturation) ?? 0);
    }
    this.size++;
  }

  /** The handle of the best clause of the queue whose turn it is. The caller must take it. */
  next(): number {
    const heap = this.heaps[this.turn];
    this.size--;
    for (;;) {
      const handle = heap.pop();
      if (this.store.has(handle)) return handle;
    }
  }

  /** Called when a clause proved worth activating; redundant ones do not use up a turn. */
  endTurn(): void {
    const turn = this.turn;
    this.passes[turn] += 1 / this.queues[turn].ratio;
  }

  private get turn(): number {
    const passes = this.passes;
    let turn = 0;
    for (let i = 1; i < passes.length; i++) if (passes[i] < passes[turn]) turn = i;
    return turn;
  }
}
