/** `--check`: holds an answer to its evidence before it is given. */
import { checkProofInTurns, type SatCertificate } from "@satura/checker";
import { isLimitReached } from "@satura/kernel";
import type { Budget, LimitKind } from "@satura/kernel";
import type { Search, Step } from "@satura/kernel";
import type { CheckOptions, CheckResult, SatResult } from "@satura/kernel/query";
import type { Solver } from "@satura/solver";
import { certify } from "./certify/index.js";

export interface Verification {
  /** `unknown` if the evidence was rejected. */
  readonly result: CheckResult;
  /** Whether all of the evidence was verified. */
  readonly checked: boolean;
  readonly rejected?: boolean;
  /** How many steps of the proof had to be trusted. */
  readonly trusted?: number;
  readonly remark?: string;
  /** What was verified for a `sat`. */
  readonly certificate?: SatCertificate;
}

const STEPS_PER_TURN = 50_000;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function withdraw(result: CheckResult, reason: string, limit?: LimitKind): Verification {
  const { engine, method, theories, stats } = result;
  const unknown = {
    status: "unknown",
    reasons: [reason],
    limit,
    engine,
    method,
    theories,
    stats,
  } as const;
  return { result: unknown, checked: false, rejected: limit === undefined };
}

function withTrust(result: CheckResult, steps: readonly Step[], total?: number): Verification {
  const trusted = steps.length;
  const rules = [...new Set(steps.map(({ theory, rule }) => `${theory} ${rule}`.trim()))];
  const share =
    total === undefined
      ? count(trusted, "proof step")
      : `${trusted} of ${count(total, "proof step")}`;
  const remark = trusted > 0 ? `${share} trusted: ${rules.join(", ")}` : undefined;
  return { result, checked: trusted === 0, trusted, remark };
}

/** What a `sat` rests on when the checker cannot verify it. */
function trustIn({ method, certificate }: SatResult): string {
  if (certificate === undefined) return `sat rests on the model of ${method}`;
  const source = certificate.kind === "theorem" ? certificate.name : certificate.calculus;
  return `sat rests on ${source}, as ${method} applied it`;
}

function* verifyEvidence(
  result: CheckResult,
  asserted: readonly Step[],
  prover: Solver,
  budget: Budget,
  options: CheckOptions,
): Search<Verification> {
  if (result.status === "unknown") return { result, checked: false };
  const premises = asserted.map(({ formula }) => formula);
  if (result.status === "unsat") {
    const given = [...premises, ...(result.supposed ?? [])];
    const report = yield* checkProofInTurns(result.proof, given, prover.registry, budget);
    if (report.status === "invalid")
      return withdraw(result, `the proof of ${result.method} was rejected: ${report.reason}`);
    return withTrust(result, report.trusted, report.steps);
  }
  const trusted: Step[] = [];
  for (const { supposed, refutation } of result.exclusions ?? []) {
    const given = [...premises, ...supposed];
    const report = yield* checkProofInTurns(refutation, given, prover.registry, budget);
    if (report.status === "invalid") {
      return withdraw(result, `the proof that nothing is better was rejected: ${report.reason}`);
    }
    trusted.push(...report.trusted);
  }
  // The search has had the steps that were granted, and the certificate has bounds of its own.
  const limits = { ...options, steps: undefined, observe: undefined };
  const certification = yield* prover.review(
    (inquiry) => certify(inquiry, result, asserted),
    limits,
  );
  if (certification.status === "invalid") {
    return withdraw(result, `the model was rejected: ${certification.reason}`);
  }
  if (certification.status !== "valid") {
    return { result, checked: false, remark: `${trustIn(result)}; ${certification.reason}` };
  }
  return {
    ...withTrust(result, [...trusted, ...certification.trusted]),
    certificate: certification.certificate,
  };
}

export function* verify(
  result: CheckResult,
  asserted: readonly Step[],
  prover: Solver,
  budget: Budget,
  options: CheckOptions,
): Search<Verification> {
  try {
    for (const check = verifyEvidence(result, asserted, prover, budget, options); ; yield) {
      budget.startSlice(STEPS_PER_TURN);
      const turn = check.next();
      if (turn.done === true) return turn.value;
    }
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    // A `sat` stands without a certificate too, so it does when there is no time to find one.
    if (result.status === "sat" && error.limit !== "interrupted") {
      return {
        result,
        checked: false,
        remark: `${trustIn(result)}; ${error.message} in the check`,
      };
    }
    return withdraw(result, `${error.message} while checking the answer`, error.limit);
  }
}
