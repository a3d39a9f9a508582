/** `satura check PROBLEM PROOF` */
import type { Command } from "commander";
import { isLimitReached } from "@satura/kernel";
import { checkStoredProof, type StoredCheck } from "../../proof/check-stored.js";
import { count } from "../../proof/verify.js";
import { EXIT } from "../exit.js";
import { readProblem, standardInput, textOf } from "../files.js";
import { runOptionsFor } from "../open-session.js";
import { options, type Flags } from "../options.js";
import { write } from "../output.js";

function readProofText(file: string): string {
  if (file !== "-") return readProblem(file);
  return textOf(
    Buffer.concat(Array.from(standardInput(), (bytes) => Buffer.from(bytes))),
    "standard input",
  );
}

function describe(report: StoredCheck): string {
  if (report.status === "rejected") return `rejected: ${report.reason}`;
  const { proofs, steps, trusted } = report;
  const scope = proofs > 1 ? ` in ${proofs} proofs` : "";
  return `valid: ${count(steps - trusted, "step")} checked, ${trusted} trusted${scope}`;
}

async function check(
  file: string,
  proofName: string,
  flags: Flags & { strict?: boolean },
): Promise<void> {
  const settings = { ...(await runOptionsFor(file, flags)), proofName, language: flags.lang };
  let report: StoredCheck;
  try {
    report = checkStoredProof(readProblem(file), readProofText(proofName), settings);
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    report = { status: "rejected", reason: error.message };
  }
  if (flags.strict === true && report.status === "valid" && report.trusted > 0) {
    report = {
      status: "rejected",
      reason: `the proof has ${count(report.trusted, "trusted step")}`,
    };
  }
  write(1, `${flags.json === true ? JSON.stringify(report) : describe(report)}\n`);
  process.exitCode = report.status === "valid" ? EXIT.processed : EXIT.badInput;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("verify a stored proof")
    .argument("<problem>", "the SMT-LIB or TPTP file")
    .argument("<proof>", "what --proof printed for it, or - for standard input")
    .option("--strict", "reject a proof that has trusted steps")
    .action(check);
  for (const option of options(["lang", "timeout", "memory", "theories", "plugin", "json"])) {
    command.addOption(option);
  }
}
