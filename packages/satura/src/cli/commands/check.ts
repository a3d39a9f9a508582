/** `satura check PROBLEM PROOF` */
import { Option, type Command } from "commander";
import { isLimitReached } from "@satura/kernel";
import { checkStoredProof, type StoredCheck } from "../../proof/check-stored.js";
import { count } from "../../proof/verify.js";
import { EXIT } from "../exit.js";
import { readProblem, roomFor, standardInput, textOf } from "../files.js";
import { runOptionsFor } from "../open-session.js";
import { options, type Flags } from "../options.js";
import { write } from "../output.js";

function readProofText(file: string, room: number): string {
  if (file !== "-") return readProblem(file, room);
  return textOf(
    Buffer.concat(Array.from(standardInput(), (bytes) => Buffer.from(bytes))),
    "standard input",
    room,
  );
}

function describe(report: StoredCheck): string {
  if (report.status === "rejected") return `rejected: ${report.reason}`;
  const { proofs, steps, trusted } = report;
  const scope = proofs > 1 ? ` in ${proofs} proofs` : "";
  return `${report.status}: ${count(steps - trusted, "step")} checked, ${trusted} trusted${scope}`;
}

async function check(
  file: string,
  proofName: string,
  flags: Flags & { strict?: boolean; allowTrusted?: boolean },
): Promise<void> {
  const settings = { ...(await runOptionsFor(file, flags)), proofName, language: flags.lang };
  let report: StoredCheck;
  try {
    const room = roomFor(flags.memory);
    report = checkStoredProof(readProblem(file, room), readProofText(proofName, room), settings);
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    report = { status: "rejected", reason: error.message };
  }
  if (flags.strict === true && report.status === "incomplete") {
    report = {
      status: "rejected",
      reason: `the proof has ${count(report.trusted, "trusted step")}`,
    };
  }
  write(1, `${flags.json === true ? JSON.stringify(report) : describe(report)}\n`);
  const passes =
    report.status === "valid" || (report.status === "incomplete" && flags.allowTrusted === true);
  process.exitCode = passes ? EXIT.processed : EXIT.badInput;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("verify a stored proof")
    .argument("<problem>", "the SMT-LIB or TPTP file")
    .argument("<proof>", "what --proof printed for it, or - for standard input")
    .option("--allow-trusted", "exit with 0 for a proof that is incomplete: some steps are trusted")
    .addOption(new Option("--strict", "report such a proof as rejected").conflicts("allowTrusted"))
    .action(check);
  for (const option of options(["lang", "timeout", "memory", "theories", "plugin", "json"])) {
    command.addOption(option);
  }
}
