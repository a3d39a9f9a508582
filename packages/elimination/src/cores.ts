/**
 * Minimal cores by deletion: a member stays only if the others have a model, and each refutation
 * drops whatever it did not use. Marques-Silva and Lynce, "On improving MUS extraction
 * algorithms", 2011.
 */
import { isAssertion } from "@satura/kernel";
import type { Search, Step } from "@satura/kernel";
import type { CheckResult, Inquiry } from "@satura/kernel/query";

export interface Shrunk {
  readonly result: CheckResult;
  /** False if some member stayed only because the check without it ended `unknown`. */
  readonly isMinimal: boolean;
}

/** Formulas that `isOptional` refuses are always there, as a script's unnamed assertions are. */
export function* shrunkCore(inquiry: Inquiry, isOptional: (step: Step) => boolean): Search<Shrunk> {
  const { problem, request } = inquiry;
  let result = yield* inquiry.fork({ core: true }).check();
  let isMinimal = true;
  if (result.status !== "unsat") return { result, isMinimal };
  const solver = inquiry.subsolver({ core: true, proof: request.proof, engine: request.engine });
  for (const step of problem.formulas) if (!isOptional(step)) solver.assert(step);
  for (const member of result.core.filter(isOptional)) {
    if (!result.core.includes(member)) continue;
    solver.push();
    for (const step of result.core) if (step !== member && isOptional(step)) solver.assert(step);
    const attempt: CheckResult = yield* solver.check();
    solver.pop();
    if (attempt.status === "unsat") result = attempt;
    isMinimal &&= attempt.status !== "unknown";
  }
  return { result, isMinimal };
}

export function isNamed(step: Step): boolean {
  return isAssertion(step) && (step.name !== undefined || step.role === "assumption");
}
