/** Batches over a queue, through the optional package @satura/cluster. */
import { codeOf, EXIT, Failure } from "../exit.js";
import { importModule } from "../import-module.js";
import type { Flags } from "../options.js";
import { write } from "../output.js";
import { pluginDigest } from "./packer.js";
import { Pool } from "./pool.js";
import { isRecord, RECORD_VERSION, settingsOf, unanswered } from "./task.js";
import type { BatchRecord, Task } from "./task.js";

interface Address {
  readonly url: string;
  readonly password: string | undefined;
  notify(message: string): void;
}

/** What is used of the package, which Satura does not depend on. */
interface Cluster {
  submit(
    submission: Address & {
      readonly tasks: Iterator<Task>;
      onResult(task: Task, result: unknown): void;
      onFailure(task: Task, reason: string): void;
    },
  ): Promise<void>;
  serve(
    service: Address & { readonly concurrency: number; run(task: unknown): Promise<BatchRecord> },
  ): Promise<{ readonly failure: Promise<never>; stop(): Promise<void> }>;
}

const notify = (message: string): void => write(2, `${message}\n`);

function addressOf(url: string): Address {
  return { url, password: process.env.SATURA_QUEUE_PASSWORD, notify };
}

async function withCluster<T>(use: (cluster: Cluster) => Promise<T>): Promise<T> {
  try {
    return await use((await importModule("@satura/cluster")) as Cluster);
  } catch (error) {
    if (error instanceof Error && error.name === "QueueError") throw new Failure(error.message);
    if (codeOf(error) !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new Failure("--queue needs another package: npm install @satura/cluster", EXIT.badUsage);
  }
}

/** A result lasts only if its worker had the `plugins` by which the batch recognises it. */
export function submitTasks(
  url: string,
  plugins: string | undefined,
  tasks: Iterator<Task>,
  report: (record: BatchRecord, isLasting?: boolean) => void,
): Promise<void> {
  // A failure says nothing of the problem, so the next run tries it again.
  const onFailure = ({ file }: Task, reason: string): void =>
    report(unanswered(file, "error", `the worker failed: ${reason}`), false);
  const onResult = (task: Task, result: unknown): void => {
    if (isRecord(result) && result.version === RECORD_VERSION && result.file === task.file)
      report(result, result.fingerprint === plugins);
    else onFailure(task, "its result is malformed");
  };
  return withCluster((cluster) =>
    cluster.submit({ ...addressOf(url), tasks, onResult, onFailure }),
  );
}

/** Takes from a queued value only what a task may hold. */
function vetted(queued: unknown): Task {
  const { file, settings = {}, parcel } = (queued ?? {}) as Partial<Task>;
  if (typeof file !== "string" || !Array.isArray(parcel?.texts))
    throw new Error("this is not a task");
  return { file, settings: settingsOf(settings), parcel };
}

/** Serves until a signal. The first lets the problems in hand finish, and a second does not. */
export async function serveQueue(url: string, flags: Flags): Promise<void> {
  const pool = new Pool(flags);
  const fingerprint = pluginDigest(flags);
  const run = async (queued: unknown): Promise<BatchRecord> => ({
    ...(await pool.solve(vetted(queued))),
    fingerprint,
  });
  const signalled = (): Promise<unknown> =>
    new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  await withCluster(async (cluster) => {
    const { failure, stop } = await cluster.serve({
      ...addressOf(url),
      concurrency: pool.size,
      run,
    });
    notify(`serving the queue with ${pool.size} thread${pool.size === 1 ? "" : "s"}`);
    await Promise.race([signalled(), failure]);
    notify("finishing the problems in hand; a second signal stops at once");
    await Promise.race([stop(), signalled(), failure]);
  });
}
