/** One problem of a batch, and its result. Both are plain data, which may cross a network. */
import type { Flags } from "../options.js";

export const RECORD_VERSION = 1;
export const STATUSES = ["sat", "unsat", "unknown", "error"] as const;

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
  /** The text of the problem and of what it includes, so that whoever solves it reads no disk. */
  readonly parcel: {
    readonly texts: readonly (readonly [file: string, text: string])[];
    readonly includes: readonly Include[];
  };
}

/** A line of the results file. It also has the `--json` fields of the problem's last check. */
export interface BatchRecord {
  readonly version: number;
  readonly file: string;
  readonly status: (typeof STATUSES)[number];
  readonly seconds: number;
  readonly reason?: string;
  readonly engine?: string;
  /** The status of each check, if there are several or the input has an error. */
  readonly checks?: readonly string[];
  /** What the file itself says of each check, and whether a verdict contradicts that. */
  readonly declared?: readonly string[];
  readonly conflict?: boolean;
  /** The commands that were not carried out, each with its place. */
  readonly ignored?: readonly string[];
  /** A hash of all that the result depends on. A result without one is never reused. */
  readonly fingerprint?: string;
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

export function isRecord(value: unknown): value is BatchRecord {
  const { version, file, status, seconds } = (value ?? {}) as Partial<BatchRecord>;
  const isStatus = STATUSES.some((known) => known === status);
  return (
    isStatus &&
    typeof file === "string" &&
    typeof version === "number" &&
    typeof seconds === "number"
  );
}
