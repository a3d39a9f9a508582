export interface Limits {
  /** Unlike time, a step limit gives the same result on every run. */
  readonly steps?: number;
  readonly seconds?: number;
  /** Takes effect only with `memoryInUse`, since JavaScript has no portable way to measure it. */
  readonly megabytes?: number;
  readonly memoryInUse?: () => number;
  /** An `AbortSignal`, or anything of its shape. */
  readonly signal?: { readonly aborted: boolean };
}

export type LimitKind = "steps" | "timeout" | "memout" | "interrupted";

const MESSAGES: Readonly<Record<LimitKind, string>> = {
  steps: "the step limit was reached",
  timeout: "the time limit was reached",
  memout: "the memory limit was reached",
  interrupted: "the run was interrupted",
};

/** Unwinds whatever is running when a limit is reached. The solver turns it into `unknown`. */
export class LimitReached extends Error {
  override readonly name = "LimitReached";

  constructor(
    readonly limit: LimitKind,
    message = MESSAGES[limit],
  ) {
    super(message);
  }
}

export function isLimitReached(error: unknown): error is LimitReached {
  return error instanceof Error && error.name === "LimitReached";
}

/** Whether `error` says that a value has grown past what the runtime can hold. */
export function isExhaustion(error: unknown): error is RangeError {
  const sizes = /maximum (?:BigInt )?size|allocation failed|Invalid string length/i;
  return error instanceof RangeError && sizes.test(error.message);
}

const STEPS_PER_POLL = 20_000;
/** A search can allocate a megabyte in each, and a small heap has only some thirty to spare. */
const MILLISECONDS_PER_MEMORY_POLL = 4;

/**
 * Counts work and enforces limits. A step is about a tenth of a microsecond of work; searches
 * are interleaved by steps, so each should charge at about that rate.
 */
export class Budget {
  steps = 0;
  /** Whether a limit has been reached since the last restart. */
  isExhausted = false;
  private limits: Limits = {};
  private nextPoll = 0;
  private lastStep = Infinity;
  private deadline = Infinity;
  private sliceEnd = Infinity;
  private nextMemoryPoll = 0;

  constructor(limits: Limits = {}) {
    this.restart(limits);
  }

  /** Applies new limits, counted from now. */
  restart(limits: Limits): void {
    this.limits = limits;
    this.isExhausted = false;
    this.lastStep = this.steps + (limits.steps ?? Infinity);
    this.deadline = Date.now() + 1000 * (limits.seconds ?? Infinity);
    this.nextPoll = this.steps;
    this.sliceEnd = Infinity;
  }

  /** Call this in every long loop. It throws `LimitReached` past a limit. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps >= this.nextPoll) this.poll();
  }

  /** Whether the running search has had its turn and should `yield`. */
  get shouldYield(): boolean {
    return this.steps >= this.sliceEnd;
  }

  startSlice(steps: number): void {
    this.sliceEnd = this.steps + steps;
  }

  /** Resumes a search, which should yield after `steps`, or when the running slice ends. */
  advance<T>(search: Iterator<void, T>, steps: number): IteratorResult<void, T> {
    const outer = this.sliceEnd;
    this.sliceEnd = Math.min(outer, this.steps + steps);
    try {
      return search.next();
    } finally {
      this.sliceEnd = outer;
    }
  }

  private poll(): void {
    const { signal, megabytes, memoryInUse } = this.limits;
    const now = Date.now();
    this.isExhausted = true;
    if (this.steps > this.lastStep) throw new LimitReached("steps");
    if (signal?.aborted === true) throw new LimitReached("interrupted");
    if (now >= this.deadline) throw new LimitReached("timeout");
    if (megabytes !== undefined && memoryInUse !== undefined && now >= this.nextMemoryPoll) {
      if (memoryInUse() > megabytes * 2 ** 20) throw new LimitReached("memout");
      this.nextMemoryPoll = now + MILLISECONDS_PER_MEMORY_POLL;
    }
    this.isExhausted = false;
    this.nextPoll = Math.min(this.steps + STEPS_PER_POLL, this.lastStep + 1);
  }
}
