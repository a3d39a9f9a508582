/**
 * Gets exactly one result for each task, whatever fails. A job's id is the hash of its task, so
 * adding it again does nothing, and a restarted submitter finds what its predecessor queued.
 * Events bring results quickly; a periodic look at each open job makes up for lost events and for
 * a Redis that has lost its data. A task may therefore run twice, but it is reported once.
 */
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, QueueEvents } from "bullmq";
import { connect, ignore, QUEUE_NAME, QueueError, type QueueAddress } from "./connection.js";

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
  /** What a callback threw, which must end the run even if it happened in an event. */
  private fault: { error: unknown } | undefined;

  constructor(
    private readonly queue: Queue,
    private readonly submission: Submission<Task, Result>,
  ) {}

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
        if (++failures > MAX_FAILURES)
          throw new QueueError(`Redis keeps failing: ${(error as Error).message}`);
        await sleep(MILLISECONDS_PER_AUDIT);
      }
      await sleep(MILLISECONDS_PER_TURN);
      if (this.fault !== undefined) throw this.fault.error;
    }
    // The results are safe by now, so a Redis that has just gone away is not waited for.
    await Promise.race([
      this.removeSettled().catch(ignore),
      sleep(MILLISECONDS_PER_AUDIT, 0, { ref: false }),
    ]);
  }

  settle(id: string, outcome: { result: Result } | { reason: string }): void {
    const entry = this.open.get(id);
    if (entry === undefined) return;
    try {
      if ("result" in outcome) this.submission.onResult(entry.task, outcome.result);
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
    await Promise.all(this.settled.splice(0).map((id) => this.queue.remove(id)));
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
    const jobs = ids.flatMap((jobId) => {
      const entry = this.open.get(jobId);
      return entry === undefined ? [] : { name: "task", data: entry.task, opts: { jobId } };
    });
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }

  private async audit(mayWarn: boolean): Promise<void> {
    const ids = [...this.open.keys()];
    const states = await Promise.all(ids.map((id) => this.queue.getJobState(id)));
    await this.add(ids.filter((_, i) => states[i] === "unknown"));
    for (const [i, id] of ids.entries()) {
      if (!this.open.has(id) || (states[i] !== "completed" && states[i] !== "failed")) continue;
      const job = await this.queue.getJob(id);
      if (job === undefined) continue;
      this.settle(
        id,
        states[i] === "failed" ? { reason: job.failedReason } : { result: job.returnvalue },
      );
    }
    if (mayWarn && !this.warned && ids.length > 0 && states.every((state) => state === "waiting")) {
      this.warned = true;
      this.submission.notify?.("waiting for a worker; start one with satura worker --queue URL");
    }
  }
}

/** Queues the tasks, and resolves once each has had its one `onResult` or `onFailure`. */
export async function submit<Task, Result>(submission: Submission<Task, Result>): Promise<void> {
  const connection = await connect(submission);
  const queue = new Queue(QUEUE_NAME, { connection }).on("error", ignore);
  const events = new QueueEvents(QUEUE_NAME, { connection }).on("error", ignore);
  const submitter = new Submitter(queue, submission);
  events.on("completed", ({ jobId, returnvalue }) =>
    submitter.settle(jobId, { result: returnvalue as Result }),
  );
  events.on("failed", ({ jobId, failedReason }) =>
    submitter.settle(jobId, { reason: failedReason }),
  );
  try {
    await submitter.run();
  } finally {
    void Promise.allSettled([events.close(), queue.close()]);
    connection.disconnect();
  }
}
