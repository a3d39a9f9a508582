/** `satura batch PATHS…` */
import type { Command } from "commander";
import { runBatch, type BatchFlags } from "../batch/run-batch.js";
import { SETTINGS } from "../batch/task.js";
import { options } from "../options.js";

const DEFAULT_TIMEOUT = 10;

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description(
      `solve many problems on all cores, for at most ${DEFAULT_TIMEOUT} s each by default`,
    )
    .argument("[paths...]", "files, folders and globs")
    .option(
      "--out <file>",
      "append results as JSON Lines, and skip those that it has for the same input",
    )
    .option("--csv [file]", "write the results as CSV, to stdout if no file is named")
    .option("--report <file>", "write an HTML page with a cactus plot")
    .option("--queue <url>", "hand the problems to workers through this Redis")
    .action(async (paths: string[], flags: BatchFlags) => {
      process.exit(await runBatch(paths, { timeout: DEFAULT_TIMEOUT, ...flags }));
    });
  for (const option of options([...SETTINGS, "jobs", "plugin", "json"])) command.addOption(option);
}
