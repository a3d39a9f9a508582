import { writeFileSync } from "node:fs";
import type { SingleBar } from "cli-progress";
import { EXIT, Failure, messageOf } from "../exit.js";
import { openSession } from "../open-session.js";
import type { Flags } from "../options.js";
import { write } from "../output.js";
import { isTerminal } from "../progress.js";
import { htmlReport } from "./html-report.js";
import { findProblems, isInputPath } from "./inputs.js";
import { Journal } from "./journal.js";
import { Pool } from "./pool.js";
import { submitTasks } from "./queue.js";
import { csv, printable, summary } from "./tables.js";
import { settingsOf, type BatchRecord, type Task } from "./task.js";

export interface BatchFlags extends Flags {
  readonly out?: string;
  /** A file, or `true` for stdout. */
  readonly csv?: string | true;
  readonly report?: string;
  readonly queue?: string;
}

async function solveLocally(
  tasks: readonly Task[],
  flags: Flags,
  report: (record: BatchRecord) => void,
): Promise<void> {
  const pool = new Pool(flags);
  const remaining = tasks.values();
  const drain = async (): Promise<void> => {
    for (const task of remaining) report(await pool.solve(task));
  };
  await Promise.all(Array.from({ length: pool.size }, drain));
}

function save(file: string, text: string, flag = "w"): void {
  if (isInputPath(file)) throw new Failure(`refusing to write results to ${file}`, EXIT.badUsage);
  try {
    writeFileSync(file, text, { flag });
  } catch (error) {
    throw new Failure(`cannot write ${file}: ${messageOf(error)}`);
  }
}

async function progressBar(total: number, done: number): Promise<SingleBar | undefined> {
  if (!isTerminal(2)) return undefined;
  const { SingleBar } = await import("cli-progress");
  const format = "{bar} {value}/{total} problems, about {eta_formatted} left";
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true, etaBuffer: 200 });
  bar.start(total, done);
  return bar;
}

function resultLine({ status, seconds, file }: BatchRecord): string {
  return printable(`${status.padEnd(7)} ${seconds.toFixed(3).padStart(8)} s  ${file}`);
}

/** Returns the exit status. */
export async function runBatch(paths: readonly string[], flags: BatchFlags): Promise<number> {
  // In `--csv problems/`, what follows the option is not its value.
  if (typeof flags.csv === "string" && isInputPath(flags.csv)) {
    return runBatch([flags.csv, ...paths], { ...flags, csv: true });
  }
  if (paths.length === 0)
    throw new Failure("name at least one file, folder or glob", EXIT.badUsage);
  if (flags.queue === undefined) await openSession("", flags, { onOutput: () => undefined });
  else if (flags.plugin) write(2, "note: plugins do not travel; give --plugin to each worker\n");
  const files = await findProblems(paths);
  // A path that cannot be written should fail now, not after the last problem.
  for (const file of [flags.out, flags.csv, flags.report])
    if (typeof file === "string") save(file, "", "a");

  const journal = flags.out === undefined ? undefined : new Journal(flags.out);
  const results = new Map(files.map((file) => [file, journal?.resultFor(file)]));
  const settings = settingsOf(flags);
  const tasks = files.filter((file) => !results.get(file)).map((file) => ({ file, settings }));
  const resumed = files.length - tasks.length;
  const stdoutIsData = flags.json === true || flags.csv === true;
  const listing = flags.csv !== true && (flags.json === true || journal === undefined);
  const bar = await progressBar(files.length, resumed);
  const report = (record: BatchRecord): void => {
    journal?.append(record);
    results.set(record.file, record);
    if (listing && bar) write(2, "\r\x1b[K");
    if (listing) write(1, `${flags.json === true ? JSON.stringify(record) : resultLine(record)}\n`);
    bar?.increment();
  };

  const work =
    flags.queue === undefined
      ? solveLocally(tasks, flags, report)
      : submitTasks(flags.queue, tasks, report);
  const interruption = new Promise((resolve) => process.once("SIGINT", () => resolve(true)));
  const interrupted = await Promise.race([work, interruption]).finally(() => bar?.stop());

  const records = [...results.values()].filter((record) => record !== undefined);
  if (flags.csv === true) write(1, csv(records));
  else if (flags.csv !== undefined) save(flags.csv, csv(records));
  if (flags.report !== undefined && records.length > 0) save(flags.report, htmlReport(records));
  write(stdoutIsData ? 2 : 1, `${summary(records, resumed)}\n`);
  if (interrupted) return EXIT.interrupted;
  return records.some(({ status, conflict }) => status === "error" || conflict)
    ? EXIT.badInput
    : EXIT.processed;
}
