/** A batch's results as one page that needs no script and no other file. */
import { escape } from "html-escaper";
import type { FileKind } from "../destinations.js";
import { conflictOf, countsLine, noteOn } from "./tables.js";
import type { BatchRecord } from "./task.js";

const [WIDTH, HEIGHT, MARGIN] = [720, 380, 60];
const SHORTEST = 0.001;
const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
svg { max-width: ${WIDTH}px; font-size: 13px; fill: currentColor }
.grid { stroke: #8884 }
.curve { fill: none; stroke: #1a9c6e; stroke-width: 2 }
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

/** The time that each solved problem took, from the quickest to the slowest. */
function cactusPlot(records: readonly BatchRecord[]): string {
  const times = records
    .filter(isSolved)
    .map(({ seconds }) => Math.max(seconds, SHORTEST))
    .sort((a, b) => a - b);
  const decades = Math.max(1, Math.ceil(Math.log10((times.at(-1) ?? 1) / SHORTEST)));
  const x = (count: number): number =>
    Math.round(MARGIN + ((WIDTH - 2 * MARGIN) * count) / records.length);
  const y = (seconds: number): number =>
    Math.round(
      HEIGHT - MARGIN - ((HEIGHT - 1.3 * MARGIN) * Math.log10(seconds / SHORTEST)) / decades,
    );
  const label = (left: number, top: number, anchor: string, text: string | number): string =>
    `<text x="${left}" y="${top}" text-anchor="${anchor}">${text}</text>`;

  const levels = Array.from({ length: decades + 1 }, (_, i) => 10 ** i / 1000);
  const counts = new Set(
    [0, 1, 2, 3, 4].map((quarter) => Math.round((quarter * records.length) / 4)),
  );
  const points = new Set(
    times.flatMap((time, i) => [`${x(i)},${y(time)}`, `${x(i + 1)},${y(time)}`]),
  );
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Cactus plot of ${times.length} solved problems">`,
    ...levels.map(
      (t) =>
        `<path class="grid" d="M${MARGIN} ${y(t)}H${WIDTH - MARGIN}"/>${label(MARGIN - 8, y(t) + 4, "end", `${t} s`)}`,
    ),
    ...[...counts].map((count) => label(x(count), HEIGHT - MARGIN + 20, "middle", count)),
    label(WIDTH / 2, HEIGHT - 14, "middle", "problems solved within that time each"),
    `<polyline class="curve" points="${[...points].join(" ")}"/></svg>`,
  ].join("\n");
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
${cactusPlot(records)}
<table>
<tr><th>File</th><th>Status</th><th>Seconds</th><th>Engine</th><th>Note</th></tr>
${sorted.map(row).join("\n")}
</table>
</html>
`;
}
