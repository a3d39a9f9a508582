import type { Worker } from "node:worker_threads";
import { heapSizeFor } from "../../run/memory.js";
import { builtIn } from "../built-ins.js";
import { codeOf, messageOf } from "../exit.js";
import type { Flags } from "../options.js";
import { unanswered, type BatchRecord, type Task } from "./task.js";

/** The first argument of the command when it runs as a thread of a pool. */
export const POOL_ARGUMENT = "--as-pool-thread";

/** How long past its limit a problem may take to stop by itself before its thread is ended. */
const GRACE_MILLISECONDS = 1000;
const LONGEST_TIMEOUT = 2 ** 31 - 1;
const MOST_MEGABYTES_BY_DEFAULT = 4096;
/** Short problems make garbage fast, and a large young generation collects it cheaply. */
const YOUNG_MEGABYTES = 48;

/** The next message of `thread`. It rejects if the thread dies or `timeout` passes first. */
function nextMessage(thread: Worker, timeout = Infinity): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const settle = (action: (value: unknown) => void) => (value: unknown) => {
      clearTimeout(timer);
      thread.off("message", onMessage).off("error", onError).off("exit", onExit);
      action(value);
    };
    const [onMessage, onError] = [settle(resolve), settle(reject)];
    const onExit = (): void => onError(new Error("it exited"));
    const timer =
      timeout < LONGEST_TIMEOUT ? setTimeout(onError, timeout, { code: "ETIMEDOUT" }) : undefined;
    thread.on("message", onMessage).on("error", onError).on("exit", onExit);
  });
}

function obituary(file: string, error: unknown, seconds: number): BatchRecord {
  const code = codeOf(error);
  if (code === "ETIMEDOUT")
    return unanswered(file, "unknown", "the time limit was reached", seconds);
  if (code === "ERR_WORKER_OUT_OF_MEMORY")
    return unanswered(file, "unknown", "the memory limit was reached", seconds);
  return unanswered(file, "error", `the worker thread died: ${messageOf(error)}`, seconds);
}

/** Warm threads that solve problems. One that dies or hangs is replaced, at the cost of its problem. */
export class Pool {
  /** How many calls of `solve` may be in progress at once. */
  readonly size: number;
  private readonly megabytes: number;
  private readonly idle: Worker[] = [];

  constructor(private readonly flags: Flags) {
    const os = builtIn("node:os");
    this.size = flags.jobs ?? os.availableParallelism();
    const machine = Math.min(os.totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
    this.megabytes =
      flags.memory ?? Math.min(Math.ceil(machine / 2 / this.size), MOST_MEGABYTES_BY_DEFAULT);
  }

  async solve(task: Task): Promise<BatchRecord> {
    const memory = Math.min(task.settings.memory ?? Infinity, this.megabytes);
    const timeout = Math.min(task.settings.timeout || Infinity, this.flags.timeout || Infinity);
    const thread = this.idle.pop() ?? (await this.start());
    const start = Date.now();
    try {
      thread.postMessage({ ...task, settings: { ...task.settings, memory, timeout } });
      const record = await nextMessage(thread, 1000 * timeout + GRACE_MILLISECONDS);
      this.idle.push(thread);
      return record as BatchRecord;
    } catch (error) {
      void thread.terminate();
      return obituary(task.file, error, (Date.now() - start) / 1000);
    }
  }

  private async start(): Promise<Worker> {
    const thread = new (builtIn("node:worker_threads").Worker)(__filename, {
      argv: [POOL_ARGUMENT],
      workerData: this.flags.plugin ?? [],
      resourceLimits: {
        maxOldGenerationSizeMb: heapSizeFor(this.megabytes),
        maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
      },
    });
    const retire = (): void => {
      if (this.idle.includes(thread)) this.idle.splice(this.idle.indexOf(thread), 1);
    };
    await nextMessage(thread.on("error", retire).on("exit", retire));
    return thread;
  }
}
