import type { Job, Reply } from "./protocol.js";

/** A worker that runs one job at a time. A new job, or `stop`, ends the running one at once. */
export class Thread {
  private worker: Worker;
  private busy = false;

  constructor(private readonly onReply: (reply: Reply) => void) {
    this.worker = this.spawn();
  }

  start(job: Job): void {
    this.stop();
    this.busy = true;
    this.worker.postMessage(job);
  }

  stop(): void {
    if (!this.busy) return;
    this.worker.terminate();
    this.worker = this.spawn();
    this.busy = false;
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
    const receive = (reply: Reply): void => {
      if (worker !== this.worker) return;
      if (reply.kind === "done") this.busy = false;
      this.onReply(reply);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => receive(data));
    worker.addEventListener("error", ({ message }) =>
      receive({
        kind: "done",
        output: `The solver failed: ${message ?? "it could not be loaded"}`,
        faults: [],
      }),
    );
    return worker;
  }
}
