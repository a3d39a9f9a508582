import {
  certificateSteps,
  refutationsIn,
  trustedSteps,
  type SatCertificate,
} from "@satura/checker";
import type { Prover } from "@satura/kernel";
import type { CheckOptions, UnsatResult } from "@satura/kernel/query";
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

/** The evidence for `sat`, in the same two formats. It is no graph worth drawing. */
export function certificateText(
  certificate: SatCertificate,
  { prover, check, environment, problem }: ProofSetting,
  options: RunOptions,
): string | undefined {
  if (options.proofFormat === "dot") return undefined;
  const premises = withAxioms(premisesOf(prover, check), prover);
  const last = certificateSteps(certificate, premises, prover.bank);
  const doubtful = refutationsIn(last).flatMap((proof) => [
    ...trustedSteps(proof, prover.registry),
  ]);
  const trusted = new Set(doubtful.filter(({ rule }) => rule !== "given"));
  if (problem === undefined) return writeProof(last, trusted, premises, environment);
  return szsOutput("Assurance", options.name ?? "input", writeDerivation(last, trusted, problem));
}
