/** The results file: JSON Lines that a later run reads to resume, whenever this one was killed. */
import { appendFileSync, ftruncateSync, openSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Failure, messageOf } from "../exit.js";
import { isRecord, RECORD_VERSION, type BatchRecord } from "./task.js";

const LINE_START = `{"version":${RECORD_VERSION},"file":"`;
const LINE_FEED = 10;

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** Whether a kill or a crash, which may leave zeros, could have cut a result down to `line`. */
function isTorn(line: string): boolean {
  const text = line.replaceAll("\0", "");
  return (text.startsWith(LINE_START) || LINE_START.startsWith(text)) && parse(text) === undefined;
}

export class Journal {
  /** The last line about each file. */
  private readonly earlier = new Map<string, BatchRecord>();
  private readonly descriptor: number;

  constructor(private readonly path: string) {
    this.descriptor = this.attempt(() => openSync(path, "a+"));
    const bytes = this.attempt(() => readFileSync(path));
    for (let start = 0, number = 1; start < bytes.length; number++) {
      const newline = bytes.indexOf(LINE_FEED, start);
      const end = newline < 0 ? bytes.length : newline;
      const line = bytes.toString("utf8", start, end).trim();
      const record = parse(line);
      if (isRecord(record)) this.keep(record, number, newline < 0);
      else if (newline < 0 && isTorn(line) && (number > 1 || !line.includes("\0")))
        this.attempt(() => ftruncateSync(this.descriptor, start));
      else if (line !== "")
        throw new Failure(`${path}:${number}: this is not a batch result; give --out another file`);
      start = end + 1;
    }
  }

  /** The result that an earlier run left for `file`, if it was for the same problem. */
  resultFor(file: string, fingerprint: () => string): BatchRecord | undefined {
    const record = this.earlier.get(resolve(file));
    return record?.fingerprint !== undefined && record.fingerprint === fingerprint()
      ? record
      : undefined;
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
