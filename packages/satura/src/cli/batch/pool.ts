import type { MessagePort } from "node:worker_threads";
import type { Piscina } from "piscina";
import { builtIn, load } from "../built-ins.js";
import { messageOf } from "../exit.js";
import type { Flags } from "../options.js";
import { heapLimitsFor, isOutOfMemory } from "../threads.js";
import { unanswered, type BatchRecord, type Task } from "./task.js";

/** The first argument of the command when it runs as a thread of a pool. */
export const POOL_ARGUMENT = "--as-pool-thread";

export interface Assignment {
  readonly task: Task;
  readonly pluginNames: readonly string[];
  /** Gets a message when the work begins, since a new thread's start is not the problem's time. */
  readonly starter: MessagePort;
}

/** How long past its limit a problem may take to stop by itself before its thread is ended. */
const GRACE_MILLISECONDS = 1000;
const LONGEST_TIMEOUT = 2 ** 31 - 1;
const MOST_MEGABYTES_BY_DEFAULT = 4096;

/** Warm threads that solve problems. One that dies or hangs is replaced, at the cost of its problem. */
export class Pool {
  /** How many calls of `solve` may be in progress at once. */
  readonly size: number;
  /** The memory of each thread. */
  readonly megabytes: number;
  private threads: Piscina<Assignment, BatchRecord> | undefined;

  constructor(
    private readonly flags: Flags,
    problems = Infinity,
  ) {
    const os = builtIn("node:os");
    this.size = Math.min(flags.jobs ?? os.availableParallelism(), problems);
    const machine = Math.min(os.totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
    this.megabytes =
      flags.memory ?? Math.min(Math.ceil(machine / 2 / this.size), MOST_MEGABYTES_BY_DEFAULT);
  }

  async solve({ file, settings, parcel }: Task): Promise<BatchRecord> {
    const memory = Math.min(settings.memory ?? Infinity, this.megabytes);
    const timeout = Math.min(settings.timeout || Infinity, this.flags.timeout || Infinity);
    const task = { file, parcel, settings: { ...settings, memory, timeout } };
    const { port1: started, port2: starter } = new (builtIn(
      "node:worker_threads",
    ).MessageChannel)();
    const overrun = new AbortController();
    let start = Date.now();
    let timer: NodeJS.Timeout | undefined;
    started.once("message", () => {
      start = Date.now();
      const patience = 1000 * timeout + GRACE_MILLISECONDS;
      if (patience < LONGEST_TIMEOUT) timer = setTimeout(() => overrun.abort(), patience);
    });
    this.threads ??= this.start();
    try {
      return await this.threads.run(
        { task, pluginNames: this.flags.plugin ?? [], starter },
        { transferList: [starter as never], signal: overrun.signal },
      );
    } catch (error) {
      const seconds = (Date.now() - start) / 1000;
      const limit = overrun.signal.aborted ? "time" : isOutOfMemory(error) ? "memory" : undefined;
      return limit === undefined
        ? unanswered(file, "error", `the worker thread died: ${messageOf(error)}`, seconds)
        : unanswered(file, "unknown", `the ${limit} limit was reached`, seconds);
    } finally {
      clearTimeout(timer);
      started.removeAllListeners().close();
    }
  }

  private start(): Piscina<Assignment, BatchRecord> {
    const library = load("piscina") as typeof import("piscina");
    const threads = new library.Piscina<Assignment, BatchRecord>({
      filename: __filename,
      argv: [POOL_ARGUMENT],
      minThreads: this.size,
      maxThreads: this.size,
      resourceLimits: heapLimitsFor(this.megabytes),
      recordTiming: false,
    });
    // A thread that dies between two problems costs nothing.
    return threads.on("error", () => undefined);
  }
}
