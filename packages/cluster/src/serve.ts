import { Worker } from "bullmq";
import { connect, ignore, QUEUE_NAME, type QueueAddress } from "./connection.js";

/** A worker that is silent for this long is taken for dead, and its tasks go to others. */
const LOCK_MILLISECONDS = 6000;
const MILLISECONDS_PER_STALL_CHECK = 2000;
/** A task that has outlived this many workers is failed, lest it take down all the others. */
const MAX_LOST_WORKERS = 3;
/** How long a result waits for a submitter that has gone away. */
const KEPT = { age: 7 * 24 * 3600 };

export interface Service<Result> extends QueueAddress {
  readonly concurrency: number;
  /** Must leave the event loop free, which renews the locks. Its input is whatever was queued. */
  run(task: unknown): Promise<Result>;
}

/** Starts taking tasks from the queue. The function it returns finishes those begun, and stops. */
export async function serve<Result>(service: Service<Result>): Promise<() => Promise<void>> {
  const connection = await connect(service);
  const worker = new Worker<unknown, Result>(QUEUE_NAME, (job) => service.run(job.data), {
    connection,
    concurrency: service.concurrency,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: MILLISECONDS_PER_STALL_CHECK,
    maxStalledCount: MAX_LOST_WORKERS,
    runRetryDelay: 1000,
    removeOnComplete: KEPT,
    removeOnFail: KEPT,
  });
  worker.on("error", ignore);
  return async () => {
    await worker.close();
    connection.disconnect();
  };
}
