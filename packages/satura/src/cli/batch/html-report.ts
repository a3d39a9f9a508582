/** A batch's results as one page that needs no script and no other file. */
import { escape } from "html-escaper";
import type { FileKind } from "../destinations.js";
import { cactusPlot } from "./cactus.js";
import { conflictOf, countsLine, noteOn } from "./tables.js";
import type { BatchRecord } from "./task.js";

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
svg { max-width: 45rem }
table { border-collapse: collapse; width: 100% }
th, td { padding: 0.2rem 0.6rem; border-bottom: 1px solid #8884; text-align: left }
td:first-child { overflow-wrap: anywhere }
.bad { background: #e5484d33 }`;

export const HTML_REPORT: FileKind = {
  description: "a batch report",
  opening: /^<!doctype html>[^]*<title>Satura batch report<\/title>/,
};

function isSolved({ status }: BatchRecord): boolean {
  return status === "sat" || status === "unsat";
}

function plot(records: readonly BatchRecord[]): string {
  const seconds = records.filter(isSolved).map((record) => record.seconds);
  const title = `${seconds.length} of ${records.length} problems solved`;
  return cactusPlot({ title, problems: records.length, curves: [{ name: "Satura", seconds }] });
}

function row(record: BatchRecord): string {
  const { file, status, seconds, engine, conflict } = record;
  const cells = [file, status, seconds, engine, conflict ? conflictOf(record) : noteOn(record)];
  const marked = conflict || status === "error" ? ' class="bad"' : "";
  return `<tr${marked}>${cells.map((cell) => `<td>${escape(`${cell ?? ""}`)}</td>`).join("")}</tr>`;
}

export function htmlReport(records: readonly BatchRecord[]): string {
  const urgency = (r: BatchRecord): number =>
    r.conflict ? 3 : r.status === "error" ? 2 : isSolved(r) ? 0 : 1;
  const sorted = records.toSorted((a, b) => urgency(b) - urgency(a) || b.seconds - a.seconds);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Satura batch report</title>
<style>${STYLE}</style>
<h1>Satura batch report</h1>
<p>${countsLine(records)}. Conflicts with a declared status: ${records.filter((r) => r.conflict).length}.</p>
${plot(records)}
<table>
<tr><th>File</th><th>Status</th><th>Seconds</th><th>Engine</th><th>Note</th></tr>
${sorted.map(row).join("\n")}
</table>
</html>
`;
}
