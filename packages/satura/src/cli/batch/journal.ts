/** The results file: JSON Lines that a later run reads to resume, whenever this one was killed. */
import { appendFileSync, ftruncateSync, openSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Failure, messageOf } from "../exit.js";
import { RECORD_VERSION, type BatchRecord } from "./task.js";

const LINE_START = '{"version":';
const LINE_FEED = 10;

function parseRecord(line: string): BatchRecord | undefined {
  try {
    const record = JSON.parse(line) as Partial<BatchRecord>;
    const isWhole = typeof record.file === "string" && typeof record.status === "string";
    return isWhole ? (record as BatchRecord) : undefined;
  } catch {
    return undefined;
  }
}

export class Journal {
  private readonly earlier = new Map<string, BatchRecord>();
  private readonly descriptor: number;

  constructor(private readonly path: string) {
    this.descriptor = this.attempt(() => openSync(path, "a+"));
    const bytes = this.attempt(() => readFileSync(path));
    for (let start = 0, number = 1; start < bytes.length; number++) {
      const newline = bytes.indexOf(LINE_FEED, start);
      const end = newline < 0 ? bytes.length : newline;
      const line = bytes.toString("utf8", start, end).trim();
      const record = parseRecord(line);
      const isTorn =
        newline < 0 &&
        (line.startsWith(LINE_START) ||
          LINE_START.startsWith(line) ||
          (number > 1 && record === undefined));
      if (record !== undefined) this.keep(record, number, newline < 0);
      else if (isTorn) this.attempt(() => ftruncateSync(this.descriptor, start));
      else if (line !== "")
        throw new Failure(`${path}:${number}: this is not a batch result; give --out another file`);
      start = end + 1;
    }
  }

  /** The result that an earlier run left for `file`. */
  resultFor(file: string): BatchRecord | undefined {
    return this.earlier.get(resolve(file));
  }

  append(record: BatchRecord): void {
    this.attempt(() => appendFileSync(this.descriptor, `${JSON.stringify(record)}\n`));
  }

  private keep(record: BatchRecord, line: number, lacksNewline: boolean): void {
    if (record.version !== RECORD_VERSION) {
      throw new Failure(
        `${this.path}:${line}: results of version ${record.version} cannot be resumed by version ${RECORD_VERSION}`,
      );
    }
    this.earlier.set(resolve(record.file), record);
    if (lacksNewline) this.attempt(() => appendFileSync(this.descriptor, "\n"));
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new Failure(`cannot write ${this.path}: ${messageOf(error)}`);
    }
  }
}
