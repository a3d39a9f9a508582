/** `satura saturate FILE` */
import type { Command } from "commander";
import { saturate } from "@satura/calculus-completion";
import { completionOptions, readAxioms, takingAxioms, type AxiomFlags } from "../axioms.js";
import { save, vetDestinations, type FileKind } from "../destinations.js";
import { write } from "../output.js";

const SATURATED_SET: FileKind = {
  description: "a saturated set",
  opening: /^\s*\{\s*"format":\s*"satura-saturated-set"/,
};

async function run(file: string, flags: AxiomFlags & { out?: string }): Promise<void> {
  vetDestinations([{ option: "--out", path: flags.out, kind: SATURATED_SET }], [file]);
  const text = saturate((await readAxioms(file, flags)).prover, completionOptions(flags));
  if (flags.out === undefined) write(1, text);
  else save(flags.out, text);
}

export function addSaturate(program: Command): void {
  takingAxioms(program.command("saturate"))
    .description("saturate axioms once, for later use with --plugin")
    .option("--out <file>", "write to this file, and not to standard output")
    .action(run);
}
