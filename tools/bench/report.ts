import { contradict, type Run } from "./measure.js";

export interface Row {
  readonly name: string;
  readonly expected: readonly string[];
  /** By contestant. */
  readonly runs: Readonly<Record<string, Run>>;
}

/** Below this, a time says more about starting the process than about solving. */
const SIGNIFICANT_SECONDS = 0.5;

/** Whether Satura crashed, or contradicted the known answer or a peer. */
export function isFault({ runs }: Row): boolean {
  const { status, verdicts } = runs.satura;
  const disputed = Object.values(runs).some(
    (run) => run.status === "solved" && contradict(run.verdicts, verdicts),
  );
  return status === "wrong" || status === "crash" || disputed;
}

export function describeRow(row: Row): string {
  const cells = Object.entries(row.runs).map(([name, { status, verdicts, seconds }]) => {
    const answer = status === "solved" ? verdicts.join().slice(0, 12) : status;
    return `${name} ${answer.padEnd(8)} ${seconds.toFixed(2).padStart(5)}s`;
  });
  const { status, message } = row.runs.satura;
  const note = status === "solved" || status === "timeout" ? "" : `  ${message}`;
  return `${isFault(row) ? "FAULT " : ""}${cells.join("  ")}  ${row.name}${note}`;
}

function geometricMean(ratios: readonly number[]): string {
  if (ratios.length === 0) return "–";
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return `${mean.toFixed(2)} (${ratios.length})`;
}

export function contestantsOf(rows: readonly Row[]): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(row.runs)))];
}

/** A Markdown table with one line per contestant. Its ratio counts the problems that both answer. */
export function summarise(rows: readonly Row[]): string {
  const time = (run: Run): number => Math.max(run.seconds, 0.01);
  const lines = contestantsOf(rows).map((name) => {
    const own = rows.filter((row) => name in row.runs);
    const runs = own.map((row) => row.runs[name]);
    const solved = runs.filter((run) => run.status === "solved");
    const unsat = solved.filter((run) => run.verdicts[0] === "unsat").length;
    const ratios = own
      .map((row) => [row.runs.satura, row.runs[name]])
      .filter((pair) => pair.every((run) => run.status === "solved"))
      .map((pair) => pair.map(time))
      .filter((times) => Math.max(...times) >= SIGNIFICANT_SECONDS)
      .map(([ours, theirs]) => ours / theirs);
    const peak = Math.max(0, ...solved.map((run) => run.megabytes ?? 0));
    const wrong = runs.filter((run) => run.status === "wrong").length;
    const ratio = name === "satura" ? "" : geometricMean(ratios);
    return [
      name,
      `${solved.length}/${own.length}`,
      unsat,
      solved.length - unsat,
      wrong,
      ratio,
      Math.round(peak) || "–",
    ];
  });
  const header = [
    "Solver",
    "Solved",
    "unsat",
    "sat",
    "Wrong",
    "Satura's time ÷ its time",
    "Peak MB",
  ];
  return markdownTable(header, lines);
}

export function markdownTable(header: readonly string[], lines: readonly unknown[][]): string {
  return [header, header.map(() => "---"), ...lines]
    .map((line) => `| ${line.join(" | ")} |`)
    .join("\n");
}
