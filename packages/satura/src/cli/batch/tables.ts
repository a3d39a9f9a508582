/** A batch's results as a summary and as CSV. */
import type { BatchRecord } from "./task.js";

const STATUSES = ["sat", "unsat", "unknown", "error"] as const;
const MAX_LISTED_ERRORS = 10;

/** Keeps a name from a file or a queue from moving a terminal's cursor. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function countsLine(records: readonly BatchRecord[]): string {
  const counts = STATUSES.map(
    (status) => `${records.filter((r) => r.status === status).length} ${status}`,
  );
  return `${records.length} problem${records.length === 1 ? "" : "s"}: ${counts.join(", ")}`;
}

export function conflictOf({ status, checks = [status], declared }: BatchRecord): string {
  return `answered ${checks.join(" ")}, but declares ${declared?.join(" ")}`;
}

export function summary(records: readonly BatchRecord[], resumed: number): string {
  const errors = records.filter(({ status }) => status === "error");
  const unlisted = errors.length - MAX_LISTED_ERRORS;
  const lines = [
    ...errors.slice(0, MAX_LISTED_ERRORS).map(({ file, reason }) => `error: ${file}: ${reason}`),
    ...(unlisted > 0 ? [`… and ${unlisted} more errors`] : []),
    ...records
      .filter(({ conflict }) => conflict)
      .map((r) => `conflict: ${r.file}: ${conflictOf(r)}`),
    countsLine(records) + (resumed > 0 ? ` (${resumed} from an earlier run)` : ""),
  ];
  return lines.map(printable).join("\n");
}

/** A leading apostrophe keeps a spreadsheet from taking text for a formula. */
function cell(value: string | number | boolean | undefined): string {
  if (typeof value !== "string") return `${value ?? ""}`;
  const text = printable(value).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csv(records: readonly BatchRecord[]): string {
  const rows = records.map(({ file, status, seconds, engine, declared, conflict, reason }) =>
    [file, status, seconds, engine, declared?.join(" "), conflict, reason].map(cell).join(","),
  );
  return ["file,status,seconds,engine,declared,conflict,reason", ...rows, ""].join("\r\n");
}
