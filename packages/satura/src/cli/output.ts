/** Blocking output. The search keeps the thread, so Node's streams would never get to drain. */
import { writeSync } from "node:fs";
import { codeOf, EXIT } from "./exit.js";

const MAX_BUFFERED = 1 << 16;
const MILLISECONDS_PER_FLUSH = 20;

/** Waits a moment, for a descriptor that another process has made non-blocking. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
}

export function write(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = codeOf(error);
      if (code === "EAGAIN") pause();
      else if (descriptor === 2) return;
      else if (code === "EPIPE" || code === "ECONNRESET") process.exit(EXIT.processed);
      else throw error;
    }
  }
}

/** Lines for stdout, which are written in batches, and for stderr, which keep their order. */
export class Output {
  private buffered = "";
  private nextFlush = 0;

  readonly line = (text: string): void => {
    this.buffered += `${text}\n`;
    if (this.buffered.length > MAX_BUFFERED) this.flush();
  };

  readonly diagnostic = (text: string): void => {
    this.flush();
    write(2, `${text}\n`);
  };

  /** Flushes unless it has just done so, which spares a system call for each of many quick checks. */
  flushIfDue(): void {
    if (this.buffered !== "" && Date.now() >= this.nextFlush) this.flush();
  }

  flush(): void {
    this.nextFlush = Date.now() + MILLISECONDS_PER_FLUSH;
    const text = this.buffered;
    this.buffered = "";
    if (text !== "") write(1, text);
  }
}
