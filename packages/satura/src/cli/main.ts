/** The `satura` command. Each subcommand has a file in `commands/` and a line here. */
import { Command, CommanderError } from "commander";
import { isInputError, type Theory } from "@satura/kernel";
import { isPluginError } from "@satura/kernel/internal";
import { version } from "../../package.json";
import { POOL_ARGUMENT } from "./batch/pool.js";
import { assignmentSolver } from "./batch/thread.js";
import { addAnalyze } from "./commands/analyze.js";
import { addBatch } from "./commands/batch.js";
import { addCheck } from "./commands/check.js";
import { addComplete } from "./commands/complete.js";
import { addSaturate } from "./commands/saturate.js";
import { addSolve } from "./commands/solve.js";
import { addWorker } from "./commands/worker.js";
import { EXIT, Failure, messageOf } from "./exit.js";
import { runLane } from "./jobs/lane.js";
import { LANE_ARGUMENT } from "./jobs/race.js";
import { loadPlugins } from "./load-plugins.js";
import type { Flags } from "./options.js";
import { write } from "./output.js";
import { translatePeerArguments } from "./peer-arguments.js";

/** An error may quote a queue's URL that was given in the wrong place. */
function withoutPasswords(text: string): string {
  return text.replace(/(?<=\w:\/\/?).*@/g, "…@");
}

function createProgram(): Command {
  const program = new Command("satura")
    .description("Decides SMT-LIB 2.6 scripts and TPTP problems.")
    .version(`Satura ${version}`)
    .enablePositionalOptions()
    .showHelpAfterError("Run satura --help for the options.")
    .configureOutput({
      writeOut: (text) => write(1, text),
      writeErr: (text) => write(2, withoutPasswords(text)),
    })
    .exitOverride();
  addSolve(program);
  addCheck(program);
  addAnalyze(program);
  addSaturate(program);
  addComplete(program);
  addBatch(program);
  addWorker(program);
  return program;
}

function report(error: unknown, added: readonly Theory[]): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.processed : EXIT.badUsage;
  if (error instanceof Failure || isInputError(error)) {
    write(2, `error: ${withoutPasswords(error.message)}\n`);
    return error instanceof Failure ? error.status : EXIT.badInput;
  }
  const origin = isPluginError(error) ? (error.cause ?? error) : error;
  const trace = process.env.SATURA_TRACE && origin instanceof Error ? `\n${origin.stack}` : "";
  const detail = withoutPasswords(messageOf(error) + trace);
  if (isPluginError(error) && added.some(({ name }) => name === error.plugin)) {
    write(2, `error: ${detail}\n`);
    return EXIT.badUsage;
  }
  write(2, `internal error: ${detail}\nThis is a fault in Satura. SATURA_TRACE=1 shows where.\n`);
  return EXIT.internalFault;
}

async function main(args: readonly string[]): Promise<void> {
  const program = createProgram();
  const subcommand = program.commands.find((command) => command.name() === args[0]);
  try {
    await program.parseAsync(subcommand ? args : translatePeerArguments(args), { from: "user" });
  } catch (error) {
    const { plugin } = (subcommand ?? program).opts<Flags>();
    process.exit(report(error, isPluginError(error) ? await loadPlugins(plugin) : []));
  }
}

const args = process.argv.slice(2);
if (args[0] === LANE_ARGUMENT) void runLane();
// The pool loads this file as a module, and calls what it exports.
else if (args[0] === POOL_ARGUMENT) module.exports = assignmentSolver();
else void main(args);
