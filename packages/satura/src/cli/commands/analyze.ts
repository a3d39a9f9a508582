/** `satura analyze FILE` */
import type { Command } from "commander";
import { analyze } from "../../analyze/analyze.js";
import { readProblem } from "../files.js";
import { runOptionsFor } from "../open-session.js";
import { options, type Flags } from "../options.js";
import { write } from "../output.js";

export function addAnalyze(program: Command): void {
  const command = program
    .command("analyze")
    .description("say which theories and methods apply, and whether termination is guaranteed")
    .argument("<file>", "an SMT-LIB or TPTP file; it may hold only axioms")
    .action(async (file: string, flags: Flags) => {
      const settings = { ...(await runOptionsFor(file, flags)), language: flags.lang };
      write(1, `${analyze(readProblem(file), settings)}\n`);
    });
  for (const option of options(["lang", "engine", "theories", "plugin"])) command.addOption(option);
}
