/** Runs one problem in this process, with or without `--check`, and notes what it cost. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Search } from "@satura/kernel";
import type { CheckOptions, CheckResult } from "@satura/kernel/query";
import { detectLanguage, Session } from "satura";
import { PollWatch, processorMilliseconds, type Gap } from "./poll-watch.js";

/** One check, as `--json` prints it. */
export interface Report {
  readonly status: string;
  readonly method?: string;
  readonly reason?: string;
  readonly checked?: boolean;
  readonly proof?: string;
}

export interface Trial {
  readonly checks: readonly Report[];
  readonly remarks: readonly string[];
  readonly isQuantified: boolean;
  /** Processor milliseconds for reading and searching, and for what follows the search. */
  readonly solving: number;
  readonly checking: number;
  readonly steps: number;
  readonly unpolled: Gap;
  readonly unpaused: Gap;
}

/** Only a guard against a checker that does not end. */
const SECONDS = 120;

export function resolveInclude(
  path: string,
  from: string,
): { file: string; text: string } | undefined {
  for (let folder = dirname(from); folder !== dirname(folder); folder = dirname(folder)) {
    const file = join(folder, path);
    if (existsSync(file)) return { file, text: readFileSync(file, "utf8") };
  }
  return undefined;
}

export function trial(
  path: string,
  options: { readonly steps: number; readonly check: boolean; readonly proof?: boolean },
): Trial {
  const text = readFileSync(path, "utf8");
  const checks: Report[] = [];
  const remarks: string[] = [];
  const watch = new PollWatch();
  let [checking, steps, searchEnd, isQuantified] = [0, 0, 0, false];
  const start = processorMilliseconds();
  const session = new Session({
    ...options,
    name: path,
    json: true,
    seconds: SECONDS,
    signal: watch,
    resolveInclude,
    onDiagnostic: (line) => line.startsWith("check: ") && remarks.push(line.slice(7)),
    onOutput(line) {
      const report = JSON.parse(line) as Report;
      if (report.status !== "error") checks.push(report);
      if (searchEnd > 0) checking += processorMilliseconds() - searchEnd;
      searchEnd = 0;
    },
  });
  const { prover } = session;
  const search = prover.search.bind(prover);
  // `--check` asks for a model, so the run that it is compared with must do so too.
  prover.search = function* (asked: CheckOptions = {}): Search<CheckResult> {
    const result = yield* search({ ...asked, model: true });
    isQuantified ||= prover.assertions.some(({ formula }) => formula.variableMask !== 0);
    steps += result.stats.steps;
    searchEnd = processorMilliseconds();
    return result;
  };
  const run = session.run(text, detectLanguage(text, path));
  while (run.next().done !== true) watch.notePause();
  watch.notePause();
  const solving = processorMilliseconds() - start - checking;
  return {
    checks,
    remarks,
    isQuantified,
    solving,
    checking,
    steps,
    unpolled: watch.unpolled.longest,
    unpaused: watch.unpaused.longest,
  };
}
