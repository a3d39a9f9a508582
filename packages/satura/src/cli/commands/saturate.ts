/** `satura saturate FILE` */
import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { saturate } from "@satura/calculus-completion";
import { completionOptions, readAxioms, takingAxioms, type AxiomFlags } from "../axioms.js";
import { Failure, messageOf } from "../exit.js";
import { write } from "../output.js";

async function run(file: string, flags: AxiomFlags & { out?: string }): Promise<void> {
  const text = saturate((await readAxioms(file, flags)).prover, completionOptions(flags));
  if (flags.out === undefined) return write(1, text);
  try {
    writeFileSync(flags.out, text);
  } catch (error) {
    throw new Failure(`cannot write ${flags.out}: ${messageOf(error)}`);
  }
}

export function addSaturate(program: Command): void {
  takingAxioms(program.command("saturate"))
    .description("saturate axioms once, for later use with --plugin")
    .option("--out <file>", "write to this file, and not to standard output")
    .action(run);
}
