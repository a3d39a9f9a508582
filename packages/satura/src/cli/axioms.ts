/** What `saturate` and `complete` share: their options, and reading a file of axioms. */
import { Option, type Command } from "commander";
import type { CompletionOptions } from "@satura/calculus-completion";
import { finish } from "@satura/kernel";
import { undecided } from "@satura/kernel/query";
import { detectLanguage } from "../run/language.js";
import { memoryLimits } from "../run/memory.js";
import type { Session } from "../run/session.js";
import { load } from "./built-ins.js";
import { Failure } from "./exit.js";
import { readProblem, roomFor } from "./files.js";
import { openSession } from "./open-session.js";
import { options, type Flags } from "./options.js";
import { write } from "./output.js";

export type AxiomFlags = Flags & Pick<CompletionOptions, "ordering" | "precedence">;

export function takingAxioms(command: Command): Command {
  for (const option of options(["lang", "timeout", "steps", "memory"])) command.addOption(option);
  return command
    .argument("<file>", "the axioms, in SMT-LIB or TPTP")
    .addOption(
      new Option("--ordering <kind>", "the term ordering; by default both are tried").choices([
        "lpo",
        "kbo",
      ]),
    )
    .option("--precedence <f,g>", "the greatest symbols, in descending order", (text) =>
      text.split(/\s*[,>]\s*/),
    );
}

export function completionOptions({
  ordering,
  precedence,
  steps,
  timeout,
  memory,
}: AxiomFlags): CompletionOptions {
  return {
    ordering,
    precedence,
    steps,
    seconds: timeout === 0 ? Infinity : timeout,
    ...memoryLimits(memory, load),
  };
}

/** Runs the file without its checks, and leaves its assertions in the session's solver. */
export async function readAxioms(file: string, flags: AxiomFlags): Promise<Session> {
  const text = readProblem(file, roomFor(flags.memory));
  const session = await openSession(file, flags, {
    onOutput: () => undefined,
    onFault: ({ file: source, line, column, message }) =>
      write(2, `${source}:${line}:${column}: error: ${message}\n`),
    supervise: () => undecided("only the assertions are read"),
  });
  finish(session.run(text, flags.lang ?? detectLanguage(text, file)));
  const { omissions, assertions } = session.prover;
  if (session.errors > 0) throw new Failure(`the axioms of ${file} could not be read`);
  if (omissions.length > 0) throw new Failure(omissions[0]);
  if (assertions.some(({ role }) => role === "goal"))
    write(2, "note: the conjecture is left out\n");
  return session;
}
