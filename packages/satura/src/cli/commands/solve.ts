import type { Command } from "commander";
import { finish } from "@satura/kernel";
import { detectLanguage } from "../../run/language.js";
import { Session } from "../../run/session.js";
import { readProblem, resolveInclude, standardInput } from "../files.js";
import { options, type Flags } from "../options.js";
import { Output } from "../output.js";

export function addSolve(program: Command): void {
  program.argument("[file]");
  for (const option of options()) program.addOption(option);
  program.action((file: string, flags: Flags) => {
    const output = new Output();
    const session = new Session({
      ...flags,
      name: file,
      seconds: flags.timeout || undefined,
      resolveInclude,
      onOutput: output.line,
      onDiagnostic: output.diagnostic,
    });
    if (file === "-") {
      for (const chunk of standardInput()) {
        finish(session.feed(chunk.toString()));
        output.flush();
      }
    } else {
      const text = readProblem(file);
      finish(session.run(text, flags.lang ?? detectLanguage(text, file)));
    }
    output.flush();
    process.exitCode = session.errors > 0 ? 1 : 0;
  });
}
