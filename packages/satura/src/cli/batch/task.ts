/** One problem of a batch, and its result. Both are plain data, which may cross a network. */
import { isInputError, Source } from "@satura/kernel";
import { Lexer } from "@satura/tptp";
import { readProblem, resolveInclude } from "../files.js";
import type { Flags } from "../options.js";

export const RECORD_VERSION = 1;

/** The options that travel with a problem. None of them names code or a file. */
export const SETTINGS = [
  "lang",
  "timeout",
  "steps",
  "memory",
  "seed",
  "engine",
  "calculus",
  "methods",
  "theories",
  "model",
  "proof",
  "core",
  "check",
] as const;

export interface Include {
  readonly from: string;
  readonly path: string;
  readonly file: string;
}

export interface Task {
  readonly file: string;
  readonly settings: Pick<Flags, (typeof SETTINGS)[number]>;
  /** With this, no disk is read: it has the text of the problem and of what that includes. */
  readonly parcel?: {
    readonly texts: readonly (readonly [file: string, text: string])[];
    readonly includes: readonly Include[];
  };
}

/** A line of the results file. It also has the `--json` fields of the problem's last check. */
export interface BatchRecord {
  readonly version: number;
  readonly file: string;
  readonly status: "sat" | "unsat" | "unknown" | "error";
  readonly seconds: number;
  readonly reason?: string;
  readonly engine?: string;
  /** The status of each check, if there are several. */
  readonly checks?: readonly string[];
  /** What the file itself says of each check, and whether a verdict contradicts that. */
  readonly declared?: readonly string[];
  readonly conflict?: boolean;
}

export function settingsOf(flags: Flags): Task["settings"] {
  return Object.fromEntries(SETTINGS.map((name) => [name, flags[name]]));
}

/** The record of a problem that no check spoke for. */
export function unanswered(
  file: string,
  status: "unknown" | "error",
  reason: string,
  seconds = 0,
): BatchRecord {
  const fields = { engine: "auto", theories: [], reason, checked: false, stats: {} };
  return { version: RECORD_VERSION, file, status, seconds, ...fields };
}

function* includedPaths(file: string, text: string): Iterable<string> {
  if (!text.includes("include")) return;
  for (const lexer = new Lexer(new Source(file, text)); !lexer.is("end");) {
    const atInclude = lexer.is("word") && lexer.text === "include";
    lexer.advance();
    if (atInclude && lexer.accept("(") && lexer.is("word")) yield lexer.text;
  }
}

/** The task with all that it reads, or the record of why the problem cannot be read. */
export function withParcel(task: Task): Task | BatchRecord {
  const includes: Include[] = [];
  try {
    const texts = new Map([[task.file, readProblem(task.file)]]);
    for (const [from, text] of texts) {
      for (const path of includedPaths(from, text)) {
        const found = resolveInclude(path, from);
        if (found === undefined) continue;
        includes.push({ from, path, file: found.file });
        texts.set(found.file, found.text);
      }
    }
    return { ...task, parcel: { texts: [...texts], includes } };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return unanswered(task.file, "error", error.message);
  }
}
