/** A batch's results as a summary and as CSV. */
import { stringify } from "csv-stringify/sync";
import type { FileKind } from "../destinations.js";
import { STATUSES, type BatchRecord } from "./task.js";

const MAX_LISTED = 10;
const COLUMNS = ["file", "status", "seconds", "engine", "declared", "conflict", "reason"];

export const CSV_TABLE: FileKind = {
  description: "a table of batch results",
  opening: new RegExp(`^${COLUMNS.join()}[\r\n]`),
};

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

/** Why a problem has no verdict, and what was left undone in it. */
export function noteOn({ reason, ignored = [] }: BatchRecord): string {
  return [reason ?? [], ignored].flat().join("; ");
}

function listed(label: string, lines: readonly string[]): string[] {
  const more = lines.length - MAX_LISTED;
  const shown = lines.slice(0, MAX_LISTED).map((line) => `${label}: ${line}`);
  return more > 0 ? [...shown, `… and ${more} more ${label}s`] : shown;
}

export function summary(records: readonly BatchRecord[], resumed: number): string {
  const errors = records.flatMap(({ file, status, reason, checks }) => {
    const verdicts = checks === undefined ? "" : ` (answered ${checks.join(" ")})`;
    return status === "error" ? `${file}: ${reason}${verdicts}` : [];
  });
  const warnings = records.flatMap(({ file, ignored = [] }) => ignored.map((i) => `${file}: ${i}`));
  const lines = [
    ...listed("warning", warnings),
    ...listed("error", errors),
    ...records
      .filter(({ conflict }) => conflict)
      .map((r) => `conflict: ${r.file}: ${conflictOf(r)}`),
    countsLine(records) + (resumed > 0 ? ` (${resumed} from an earlier run)` : ""),
  ];
  return lines.map(printable).join("\n");
}

export function csv(records: readonly BatchRecord[]): string {
  const rows = records.map((r) => ({ ...r, declared: r.declared?.join(" "), reason: noteOn(r) }));
  return stringify(rows, {
    columns: COLUMNS,
    header: true,
    record_delimiter: "windows",
    escape_formulas: true,
    // Some spreadsheets split at a semicolon, and some skip blanks before a formula.
    quoted_match: ";",
    cast: { boolean: String, string: (text) => printable(text).trimStart() },
  });
}
