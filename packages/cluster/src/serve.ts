import { Worker, type Job } from "bullmq";
import type { QueueAddress } from "./address.js";
import { Connection } from "./connection.js";
import { QUEUE_NAME, Store } from "./store.js";

/** A worker that is silent for this long is taken for dead, and its tasks go to others. */
const LOCK_MILLISECONDS = 6000;
const MILLISECONDS_PER_CHECK = 2000;
/** A task that has outlived this many workers is failed, lest it take down all the others. */
const MAX_LOST_WORKERS = 3;

export interface Service<Result> extends QueueAddress {
  readonly concurrency: number;
  /** Must leave the event loop free, which renews the locks. Its input is whatever was queued. */
  run(task: unknown): Promise<Result>;
}

export interface Server {
  /** Rejects with a `QueueError` if Redis can no longer be used. */
  readonly failure: Promise<never>;
  /** Finishes the tasks that were begun, and stops. */
  stop(): Promise<void>;
}

/** Starts taking tasks from the queue. */
export async function serve<Result>(service: Service<Result>): Promise<Server> {
  const connection = await Connection.open(service);
  const store = new Store(connection.client);
  const perform = async ({ id = "" }: Job): Promise<void> => {
    const entry = await store.get(id);
    if (entry === undefined || !("task" in entry)) return;
    const outcome = await service.run(entry.task).then(
      (result) => ({ result }),
      (error: Error) => ({ reason: error.message }),
    );
    await store.putOutcome(id, outcome);
  };
  // A job that ends without an outcome is queued again by its submitter.
  const worker = new Worker(QUEUE_NAME, (job) => perform(job).catch(connection.onError), {
    connection: connection.client,
    concurrency: service.concurrency,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: MILLISECONDS_PER_CHECK,
    maxStalledCount: MAX_LOST_WORKERS,
    runRetryDelay: 1000,
    removeOnComplete: { count: 0 },
  }).on("error", connection.onError);
  const check = (): void => {
    if (connection.client.status === "ready")
      Promise.all([connection.checkEvictions(), store.renew()]).catch(connection.onError);
  };
  const checks = setInterval(check, MILLISECONDS_PER_CHECK);
  check();
  const close = async (abruptly: boolean): Promise<void> => {
    await worker.close(abruptly);
    clearInterval(checks);
    connection.client.disconnect();
  };
  connection.failure.catch(() => close(true)).catch(connection.onError);
  return { failure: connection.failure, stop: () => close(false) };
}
