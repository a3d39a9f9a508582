import type { SingleBar } from "cli-progress";
import { save, vetDestinations } from "../destinations.js";
import { EXIT, Failure } from "../exit.js";
import { openSession } from "../open-session.js";
import type { Flags } from "../options.js";
import { write } from "../output.js";
import { isTerminal } from "../progress.js";
import { HTML_REPORT, htmlReport } from "./html-report.js";
import { findProblems, isInputPath } from "./inputs.js";
import { Journal } from "./journal.js";
import { Packer, pluginDigest } from "./packer.js";
import { Pool } from "./pool.js";
import { submitTasks } from "./queue.js";
import { csv, CSV_TABLE, printable, summary } from "./tables.js";
import type { BatchRecord, Task } from "./task.js";

export interface BatchFlags extends Flags {
  readonly out?: string;
  /** A file, or `true` for stdout. */
  readonly csv?: string | true;
  readonly report?: string;
  readonly queue?: string;
}

async function solveLocally(
  tasks: Iterable<Task>,
  pool: Pool,
  report: (record: BatchRecord) => void,
): Promise<void> {
  const drain = async (): Promise<void> => {
    for (const task of tasks) report(await pool.solve(task));
  };
  await Promise.all(Array.from({ length: pool.size }, drain));
}

/** Opens the results file, once it is clear that nothing will be overwritten. */
function prepareOutputs(flags: BatchFlags, files: readonly string[]): Journal | undefined {
  const table = flags.csv === true ? undefined : flags.csv;
  const destinations = [
    { option: "--out", path: flags.out },
    { option: "--csv", path: table, kind: CSV_TABLE },
    { option: "--report", path: flags.report, kind: HTML_REPORT },
  ];
  for (const { path } of destinations) {
    if (path !== undefined && isInputPath(path))
      throw new Failure(`refusing to write results to ${path}: it names problems`, EXIT.badUsage);
  }
  vetDestinations(destinations, [...files, ...(flags.plugin ?? [])]);
  const journal = flags.out === undefined ? undefined : new Journal(flags.out);
  // A path that cannot be written should fail now, not after the last problem.
  for (const path of [table, flags.report]) if (path !== undefined) save(path, "", "a");
  return journal;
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
  // A URL may hold a password, which would be printed and stored as the name of a file.
  if (
    [...paths, flags.out, flags.csv, flags.report].some((path) =>
      /^(?:\w\w+:\/\/|rediss?:)/i.test(`${path}`),
    )
  )
    throw new Failure("a URL is given in place of a file; a queue needs --queue", EXIT.badUsage);
  if (flags.queue === undefined) await openSession("", flags, { onOutput: () => undefined });
  else if (flags.plugin) write(2, "note: plugins do not travel; give --plugin to each worker\n");
  const files = await findProblems(paths);
  const journal = prepareOutputs(flags, files);
  const pool = flags.queue === undefined ? new Pool(flags, files.length) : undefined;
  const packer = new Packer(flags, pool?.megabytes ?? flags.memory);
  const results = new Map(
    files.map((file) => [file, journal?.resultFor(file, () => packer.pack(file).fingerprint)]),
  );
  const open = files.filter((file) => !results.get(file));
  const resumed = files.length - open.length;
  const stdoutIsData = flags.json === true || flags.csv === true;
  const listing = flags.csv !== true && (flags.json === true || journal === undefined);
  const bar = await progressBar(files.length, resumed);
  const fingerprints = new Map<string, string>();
  const report = (result: BatchRecord, isLasting = true): void => {
    const fingerprint = isLasting ? fingerprints.get(result.file) : undefined;
    const record = { ...result, fingerprint };
    journal?.append(record);
    results.set(record.file, record);
    if (listing && bar) write(2, "\r\x1b[K");
    if (listing) write(1, `${flags.json === true ? JSON.stringify(record) : resultLine(record)}\n`);
    bar?.increment();
  };

  function* tasks(): Generator<Task> {
    for (const file of open) {
      const { content, fingerprint } = packer.pack(file);
      fingerprints.set(file, fingerprint);
      if ("status" in content) report(content);
      else yield content;
    }
  }

  const work = pool
    ? solveLocally(tasks(), pool, report)
    : submitTasks(flags.queue as string, pluginDigest(flags), tasks(), report);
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
