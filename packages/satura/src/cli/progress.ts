import { fstatSync } from "node:fs";
import { load } from "./built-ins.js";
import { write } from "./output.js";

const FIRST_SHOWN_AFTER = 1000;
const MILLISECONDS_PER_UPDATE = 250;
const CLEAR_LINE = "\r\x1b[K";

export function isTerminal(descriptor: number): boolean {
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (load("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

/** A status line on stderr for a check that takes a while. Nothing is written but to a terminal. */
export class Progress {
  private readonly startedAt = Date.now();
  private nextUpdate = this.startedAt + FIRST_SHOWN_AFTER;
  private shown = false;

  constructor(private readonly limit: number | undefined) {}

  readonly update = (): void => {
    const now = Date.now();
    if (now < this.nextUpdate) return;
    this.shown ||= isTerminal(2) && process.env.TERM !== "dumb";
    this.nextUpdate = this.shown ? now + MILLISECONDS_PER_UPDATE : Infinity;
    if (!this.shown) return;
    const seconds = Math.floor((now - this.startedAt) / 1000);
    const of = this.limit === undefined ? "" : ` of ${Math.round(this.limit)}`;
    const megabytes = Math.round(process.memoryUsage.rss() / 2 ** 20);
    write(2, `${CLEAR_LINE}Searching: ${seconds}${of} s, ${megabytes} MB. Ctrl-C stops.`);
  };

  clear(): void {
    if (this.shown) write(2, CLEAR_LINE);
    this.shown = false;
  }
}
