import type { Finding, Job, Notice, Plugin, Reply, Turn } from "../protocol.js";

/** All that a job had to say by the time it ended. */
export interface Report {
  plugins: readonly Plugin[];
  readonly findings: Finding[];
  readonly notices: Notice[];
  readonly output: string[];
  turns: readonly Turn[];
  failure?: string;
  isStopped?: boolean;
}

interface Running {
  report: Report;
  readonly onProgress?: (steps: number) => void;
  readonly resolve: (report: Report) => void;
}

function blankReport(plugins: readonly Plugin[] = []): Report {
  return { plugins, findings: [], notices: [], output: [], turns: [] };
}

/** A worker that runs one job at a time. A new job, or `stop`, ends the running one at once. */
export class Thread {
  private worker: Worker | undefined;
  private running: Running | undefined;

  /** Loads the solver before the first job needs it. */
  warm(): Worker {
    return (this.worker ??= this.spawn());
  }

  run(job: Job, onProgress?: (steps: number) => void): Promise<Report> {
    this.stop();
    return new Promise((resolve) => {
      this.running = { report: blankReport(), onProgress, resolve };
      this.warm().postMessage(job);
    });
  }

  stop(): void {
    if (this.running !== undefined) this.abandon({ isStopped: true });
  }

  /** The next job gets a new worker, since a browser remembers that a module failed to load. */
  private abandon(ending: Partial<Report>): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.end(ending);
  }

  private end(ending: Partial<Report> = {}): void {
    this.running?.resolve({ ...this.running.report, ...ending });
    this.running = undefined;
  }

  private receive(reply: Reply, running: Running): void {
    const { report } = running;
    switch (reply.kind) {
      case "started":
        return void (running.report = blankReport(reply.plugins));
      case "progress":
        return running.onProgress?.(reply.steps);
      case "finding":
        return void report.findings.push(reply.finding);
      case "notice":
        return void report.notices.push(reply.notice);
      case "output":
        return void report.output.push(reply.text);
      case "turns":
        return void (report.turns = reply.turns);
      case "done":
        return this.end();
      case "failed":
        return this.abandon({ failure: reply.message });
    }
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker && this.running !== undefined) this.receive(data, this.running);
    });
    worker.addEventListener("error", ({ message }) => {
      const failure = message
        ? `The solver failed: ${message}`
        : "The solver could not be loaded. Check the connection, and try again.";
      if (worker === this.worker) this.abandon({ failure });
    });
    return worker;
  }
}
