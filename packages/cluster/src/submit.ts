/**
 * Gets exactly one result for each task, whatever fails. A job's id is the hash of its task, so
 * adding it again does nothing, and a restarted submitter finds what its predecessor queued.
 * Events bring results quickly; a periodic look at each open job makes up for lost events and for
 * a Redis that has lost its data. A task may therefore run twice, but it is reported once.
 */
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, QueueEvents } from "bullmq";
import { QueueError, type QueueAddress } from "./address.js";
import { Connection } from "./connection.js";
import { QUEUE_NAME, Store, type Outcome } from "./store.js";

/** These bound what Redis holds, and are enough to keep several hundred threads busy. */
const MAX_OPEN_JOBS = 2000;
const MAX_OPEN_BYTES = 256 * 2 ** 20;
const JOBS_PER_ADDITION = 200;
const MILLISECONDS_PER_TURN = 20;
const MILLISECONDS_PER_AUDIT = 2000;
/** Audits in a row that may fail before the cause is taken to be lasting. */
const MAX_FAILURES = 30;

export interface Submission<Task, Result> extends QueueAddress {
  /** Different from each other, and fit for JSON. They are asked for as room becomes free. */
  readonly tasks: Iterator<Task>;
  onResult(task: Task, result: Result): void;
  onFailure(task: Task, reason: string): void;
}

class Submitter<Task, Result> {
  private readonly open = new Map<string, { task: Task; bytes: number }>();
  private readonly settled: string[] = [];
  private bytes = 0;
  private exhausted = false;
  private warned = false;
  private readonly store: Store;
  /** What must end the run, even if it happened in an event. */
  private fault: { error: unknown } | undefined;

  constructor(
    private readonly queue: Queue,
    private readonly connection: Connection,
    private readonly submission: Submission<Task, Result>,
  ) {
    this.store = new Store(connection.client);
    connection.failure.catch((error: unknown) => (this.fault ??= { error }));
  }

  async run(): Promise<void> {
    let failures = 0;
    for (let nextAudit = Date.now(), audits = 0; !this.exhausted || this.open.size > 0;) {
      try {
        await this.removeSettled();
        if (await this.addMore()) continue;
        if (Date.now() >= nextAudit) {
          nextAudit = Date.now() + MILLISECONDS_PER_AUDIT;
          await this.audit(++audits > 1);
          failures = 0;
        }
      } catch (error) {
        this.connection.onError(error);
        if (++failures > MAX_FAILURES)
          throw new QueueError(`Redis keeps failing: ${(error as Error).message}`);
        await sleep(MILLISECONDS_PER_AUDIT);
      }
      await sleep(MILLISECONDS_PER_TURN);
      if (this.fault !== undefined) throw this.fault.error;
    }
    // The results are safe by now, so a Redis that has just gone away is not waited for.
    await Promise.race([
      this.removeSettled()
        .then(() => this.store.renew())
        .catch(this.connection.onError),
      sleep(MILLISECONDS_PER_AUDIT, 0, { ref: false }),
    ]);
  }

  /** Reports a task's outcome if there is one. Returns whether the task is still open. */
  async collect(id: string): Promise<boolean> {
    const entry = this.open.has(id) ? await this.store.get(id) : undefined;
    if (entry !== undefined && !("task" in entry)) this.settle(id, entry);
    return this.open.has(id);
  }

  private settle(id: string, outcome: Outcome): void {
    const entry = this.open.get(id);
    if (entry === undefined) return;
    try {
      if ("result" in outcome) this.submission.onResult(entry.task, outcome.result as Result);
      else this.submission.onFailure(entry.task, outcome.reason);
    } catch (error) {
      this.fault ??= { error };
      return;
    }
    this.open.delete(id);
    this.bytes -= entry.bytes;
    this.settled.push(id);
  }

  private async removeSettled(): Promise<void> {
    const ids = [...this.settled];
    if (ids.length === 0) return;
    await Promise.all([this.store.remove(ids), ...ids.map((id) => this.queue.remove(id))]);
    this.settled.splice(0, ids.length);
  }

  /** Returns whether there was anything to add. */
  private async addMore(): Promise<boolean> {
    const ids: string[] = [];
    while (
      ids.length < JOBS_PER_ADDITION &&
      this.open.size < MAX_OPEN_JOBS &&
      this.bytes < MAX_OPEN_BYTES
    ) {
      const next = this.submission.tasks.next();
      this.exhausted = next.done === true;
      if (next.done === true) break;
      const json = JSON.stringify(next.value);
      const id = `task-${createHash("sha256").update(json).digest("hex")}`;
      this.open.set(id, { task: next.value, bytes: json.length });
      this.bytes += json.length;
      ids.push(id);
    }
    await this.add(ids);
    return ids.length > 0;
  }

  private async add(ids: readonly string[]): Promise<void> {
    const isDue = await Promise.all(
      ids.map(async (id) => {
        const entry = this.open.get(id);
        return (
          entry !== undefined && ((await this.store.putTask(id, entry.task)) || this.collect(id))
        );
      }),
    );
    const due = ids.filter((_, i) => isDue[i]);
    if (due.length === 0) return;
    await this.queue.addBulk(due.map((jobId) => ({ name: "task", data: {}, opts: { jobId } })));
    await this.store.renew(due);
  }

  private async audit(mayWarn: boolean): Promise<void> {
    const ids = [...this.open.keys()];
    await Promise.all([this.connection.checkEvictions(), this.store.renew(ids)]);
    const states = await Promise.all(ids.map((id) => this.queue.getJobState(id)));
    // A finished job is removed at once, so it looks like one that was lost.
    await this.add(ids.filter((_, i) => states[i] === "unknown"));
    for (const id of ids.filter((_, i) => states[i] === "failed")) {
      const job = await this.queue.getJob(id);
      if (job !== undefined && (await this.collect(id)))
        this.settle(id, { reason: job.failedReason });
    }
    if (mayWarn && !this.warned && ids.length > 0 && states.every((state) => state === "waiting")) {
      this.warned = true;
      this.submission.notify?.("waiting for a worker; start one with satura worker --queue URL");
    }
  }
}

/** Queues the tasks, and resolves once each has had its one `onResult` or `onFailure`. */
export async function submit<Task, Result>(submission: Submission<Task, Result>): Promise<void> {
  const connection = await Connection.open(submission);
  const { client, onError, failure } = connection;
  const queue = new Queue(QUEUE_NAME, { connection: client }).on("error", onError);
  const events = new QueueEvents(QUEUE_NAME, { connection: client }).on("error", onError);
  const submitter = new Submitter(queue, connection, submission);
  events.on("completed", ({ jobId }) => void submitter.collect(jobId).catch(onError));
  try {
    await Promise.race([submitter.run(), failure]);
  } finally {
    void Promise.allSettled([events.close(), queue.close()]);
    client.disconnect();
  }
}
