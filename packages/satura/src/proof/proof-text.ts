import { trustedSteps } from "@satura/checker";
import type { CheckOptions, Prover, UnsatResult } from "@satura/kernel";
import { writeProof, type Environment } from "@satura/smtlib";
import { szsOutput, writeDerivation, type TptpProblem } from "@satura/tptp";
import { writeDot } from "./dot.js";
import { premisesOf, withAxioms } from "./premises.js";
import type { RunOptions } from "../run/options.js";

/** What a proof is about, and in which language. */
export interface ProofSetting {
  readonly prover: Prover;
  readonly check: CheckOptions;
  readonly environment: Environment;
  readonly problem: TptpProblem | undefined;
}

export function proofText(
  { proof }: UnsatResult,
  setting: ProofSetting,
  options: RunOptions,
): string {
  const { prover, check, environment, problem } = setting;
  const trusted = trustedSteps(proof, prover.registry);
  if (options.proofFormat === "dot") return writeDot(proof, trusted);
  if (problem !== undefined) {
    return szsOutput(
      "Refutation",
      options.name ?? "input",
      writeDerivation(proof, trusted, problem),
    );
  }
  return writeProof(proof, trusted, withAxioms(premisesOf(prover, check), prover), environment);
}
