/** `--check`: holds an answer to its evidence before it is given. */
import { checkModel, checkProofInTurns } from "@satura/checker";
import { isLimitReached, showTerm } from "@satura/kernel";
import type { Budget, CheckResult, LimitKind, Prover, Search, Term } from "@satura/kernel";
import { withAxioms } from "./premises.js";

export interface Verification {
  /** `unknown` if the evidence was rejected. */
  readonly result: CheckResult;
  /** Whether all of the evidence was verified. */
  readonly checked: boolean;
  readonly rejected?: boolean;
  /** How many steps of the proof had to be trusted. */
  readonly trusted?: number;
  readonly remark?: string;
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

function* verifyEvidence(
  result: CheckResult,
  premises: readonly Term[],
  prover: Prover,
  budget: Budget,
): Search<Verification> {
  if (result.status === "unknown") return { result, checked: false };
  if (result.status === "unsat") {
    const report = yield* checkProofInTurns(result.proof, premises, prover.registry, budget);
    if (report.status === "invalid")
      return withdraw(result, `the proof of ${result.method} was rejected: ${report.reason}`);
    const trusted = report.trusted.length;
    const rules = [
      ...new Set(report.trusted.map(({ theory, rule }) => `${theory} ${rule}`.trim())),
    ];
    const remark = `${trusted} of ${count(report.steps, "proof step")} trusted: ${rules.join(", ")}`;
    return { result, checked: trusted === 0, trusted, remark: trusted > 0 ? remark : undefined };
  }
  if (result.model === undefined) {
    return {
      result,
      checked: false,
      remark: `no model to check: ${result.method} decided the problem without one`,
    };
  }
  const report = checkModel(result.model, withAxioms(premises, prover), budget);
  if (report.status === "invalid")
    return withdraw(
      result,
      `the model was rejected: it falsifies ${showTerm(report.formula, 120)}`,
    );
  const open = report.unevaluated.length;
  const remark = `${count(open, "formula")} could not be evaluated in the model`;
  return { result, checked: open === 0, remark: open > 0 ? remark : undefined };
}

export function* verify(
  result: CheckResult,
  premises: readonly Term[],
  prover: Prover,
  budget: Budget,
): Search<Verification> {
  try {
    for (const check = verifyEvidence(result, premises, prover, budget); ; yield) {
      budget.startSlice(STEPS_PER_TURN);
      const turn = check.next();
      if (turn.done === true) return turn.value;
    }
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    return withdraw(result, `${error.message} while checking the answer`, error.limit);
  }
}
