import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Benchmark } from "./suites.js";

/** A `disputed` answer contradicts a declared one that no solver has confirmed. */
export type Status = "disputed" | "solved" | "unsolved" | "timeout" | "error" | "wrong" | "crash";

export interface Run {
  readonly status: Status;
  readonly verdicts: readonly string[];
  /** Processor time over all threads, so that the figure holds for one core on a busy machine. */
  readonly seconds: number;
  readonly megabytes: number | undefined;
  readonly message: string;
}

export interface Exit {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  readonly megabytes?: number;
}

/** The exit status after the limit's SIGKILL. */
const KILLED = 137;
const GNU_TIME = "/usr/bin/time";
const SZS: Readonly<Record<string, string>> = {
  Theorem: "unsat",
  Unsatisfiable: "unsat",
  ContradictoryAxioms: "unsat",
  Satisfiable: "sat",
  CounterSatisfiable: "sat",
};

function verdictsIn(output: string): string[] {
  const matches = output.matchAll(/^(sat|unsat|unknown)$|^[%#] SZS status (\w+)/gm);
  return [...matches].map(([, plain, szs]) => plain ?? SZS[szs] ?? "unknown");
}

export function contradict(one: readonly string[], other: readonly string[]): boolean {
  return one.some((verdict, i) => [verdict, other[i]].sort().join() === "sat,unsat");
}

/** Runs a command beside a benchmark's file, under a limit on processor time. */
export function execute(command: readonly string[], benchmark: Benchmark, limit: number): Exit {
  const memory = existsSync(GNU_TIME) ? `${GNU_TIME} -q -f 'peak=%M'` : "";
  const script = `ulimit -t ${Math.ceil(limit)}; ${memory} "$@"; code=$?; times >&3; exit $code`;
  const { status: code, output } = spawnSync("bash", ["-c", script, "bash", ...command], {
    cwd: dirname(benchmark.path),
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const [, stdout, stderr, usage] = output.map((text) => text ?? "");
  const children = [...usage.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const seconds = children.reduce((sum, [, m, s]) => sum + 60 * Number(m) + Number(s), 0);
  const peak = /peak=(\d+)\s*$/.exec(stderr);
  const megabytes = peak === null ? undefined : Number(peak[1]) / 1024;
  return { code, stdout, stderr: stderr.slice(0, peak?.index), seconds, megabytes };
}

export function measure(command: readonly string[], benchmark: Benchmark, limit: number): Run {
  return judge(execute(command, benchmark, limit), benchmark, limit);
}

/** Like `measure`, for all benchmarks in one process, which starts again only after a timeout. */
export function measureWarm(
  [program, ...args]: readonly string[],
  benchmarks: readonly Benchmark[],
  limit: number,
): Run[] {
  const runs: Run[] = [];
  const add = (exit: Exit): void => void runs.push(judge(exit, benchmarks[runs.length], limit));
  while (runs.length < benchmarks.length) {
    const paths = benchmarks.slice(runs.length).map(({ path }) => path);
    const { status, output } = spawnSync(program, args, {
      input: JSON.stringify({ limit, paths }),
      encoding: "utf8",
      stdio: ["pipe", "ignore", "pipe", "pipe"],
      maxBuffer: 2 ** 28,
    });
    const lines = (output[3] ?? "").split("\n").filter((line) => line !== "");
    const results = lines.map((line) => JSON.parse(line) as { output: string; seconds: number });
    for (const { output: stdout, seconds } of results)
      add({ code: 0, stdout, stderr: "", seconds });
    const hasCrashed = results.length < paths.length && (results.at(-1)?.seconds ?? 0) <= limit;
    if (hasCrashed) add({ code: status, stdout: "", stderr: output[2] ?? "", seconds: 0 });
  }
  return runs;
}

function judge(exit: Exit, benchmark: Benchmark, limit: number): Run {
  const { code, stdout, stderr, seconds, megabytes } = exit;
  const verdicts = verdictsIn(stdout);
  const answered = verdicts.length >= benchmark.expected.length && !verdicts.includes("unknown");

  let status: Status = answered ? "solved" : "unsolved";
  if (contradict(verdicts, benchmark.expected))
    status = benchmark.unconfirmed ? "disputed" : "wrong";
  else if (seconds > (answered ? limit : 0.9 * limit) || code === KILLED) status = "timeout";
  else if (code !== 0 && code !== 1 && !answered) status = "crash";
  else if (code === 1 && !answered) status = "error";

  const message = (/^\(error .*/m.exec(stdout)?.[0] ?? stderr.trim().split("\n")[0]).slice(0, 160);
  return { status, verdicts, seconds, megabytes, message };
}
