/** Batches over a queue, through the optional package @satura/cluster. */
import { codeOf, EXIT, Failure } from "../exit.js";
import { importModule } from "../import-module.js";
import type { Flags } from "../options.js";
import { write } from "../output.js";
import { Pool } from "./pool.js";
import {
  RECORD_VERSION,
  settingsOf,
  unanswered,
  withParcel,
  type BatchRecord,
  type Task,
} from "./task.js";

interface Address {
  readonly url: string;
  notify(message: string): void;
}

/** What is used of the package, which Satura does not depend on. */
interface Cluster {
  submit(
    submission: Address & {
      readonly tasks: Iterator<Task>;
      onResult(task: Task, result: Partial<BatchRecord> | undefined): void;
      onFailure(task: Task, reason: string): void;
    },
  ): Promise<void>;
  serve(
    service: Address & { readonly concurrency: number; run(task: unknown): Promise<BatchRecord> },
  ): Promise<() => Promise<void>>;
}

const notify = (message: string): void => write(2, `${message}\n`);

async function withCluster<T>(use: (cluster: Cluster) => Promise<T>): Promise<T> {
  try {
    return await use((await importModule("@satura/cluster")) as Cluster);
  } catch (error) {
    if (error instanceof Error && error.name === "QueueError") throw new Failure(error.message);
    if (codeOf(error) !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new Failure("--queue needs another package: npm install @satura/cluster", EXIT.badUsage);
  }
}

export function submitTasks(
  url: string,
  tasks: readonly Task[],
  report: (record: BatchRecord) => void,
): Promise<void> {
  function* parcels(): Iterator<Task> {
    for (const task of tasks) {
      const packed = withParcel(task);
      if ("status" in packed) report(packed);
      else yield packed;
    }
  }
  const onFailure = ({ file }: Task, reason: string): void =>
    report(unanswered(file, "error", `the worker failed: ${reason}`));
  const onResult = (task: Task, result: Partial<BatchRecord> | undefined): void => {
    const isRecord =
      result?.version === RECORD_VERSION &&
      typeof result.seconds === "number" &&
      result.file === task.file;
    if (isRecord) report(result as BatchRecord);
    else onFailure(task, "its result is malformed");
  };
  return withCluster((cluster) =>
    cluster.submit({ url, notify, tasks: parcels(), onResult, onFailure }),
  );
}

/** Takes from a queued value only what a task may hold. Without a parcel it would name a local file. */
function vetted(queued: unknown): Task {
  const { file, settings = {}, parcel } = (queued ?? {}) as Partial<Task>;
  if (typeof file !== "string" || !Array.isArray(parcel?.texts))
    throw new Error("this is not a task");
  return { file, settings: settingsOf(settings), parcel };
}

/** Serves until a signal. The first lets the problems in hand finish, and a second does not. */
export async function serveQueue(url: string, flags: Flags): Promise<void> {
  const pool = new Pool(flags);
  const run = async (queued: unknown): Promise<BatchRecord> => pool.solve(vetted(queued));
  const stop = await withCluster((cluster) =>
    cluster.serve({ url, notify, concurrency: pool.size, run }),
  );
  notify(`serving the queue with ${pool.size} thread${pool.size === 1 ? "" : "s"}`);
  const signalled = (): Promise<unknown> =>
    new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  await signalled();
  notify("finishing the problems in hand; a second signal stops at once");
  await Promise.race([stop(), signalled()]);
}
