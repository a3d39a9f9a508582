import { ancestors, isAssertion } from "@satura/kernel";
import type { EngineName, LimitKind, Problem } from "@satura/kernel";
import type { CheckResult } from "@satura/kernel/query";
import type { Verdict } from "../gate/index.js";

export function undecidedVerdict(reasons: readonly string[], limit?: LimitKind): Verdict {
  return { outcome: { status: "unknown", reasons, limit }, method: undefined, checked: false };
}

/** A verdict as its caller sees it, so far without statistics. Any of `omissions` rules out `sat`. */
export function report(
  verdict: Verdict,
  requested: EngineName,
  omissions: readonly string[],
): CheckResult {
  const { outcome, checked } = verdict;
  const engine = requested === "auto" ? (verdict.method?.engines[0] ?? "auto") : requested;
  const method = verdict.method?.name ?? "";
  const theories = outcome.theories ?? [];
  const stats = {};
  if (outcome.status === "unsat") {
    const proof = outcome.refutation;
    const core = ancestors(proof).filter(isAssertion);
    return { status: "unsat", proof, core, engine, method, theories, stats };
  }
  if (outcome.status === "sat" && omissions.length === 0) {
    const { model } = outcome;
    const certificate = checked ? undefined : outcome.certificate;
    const saturatedSet = verdict.clauses?.();
    return {
      status: "sat",
      model,
      checked,
      saturatedSet,
      certificate,
      engine,
      method,
      theories,
      stats,
    };
  }
  const { reasons, limit } = outcome.status === "sat" ? { reasons: [] } : outcome;
  const all = omissions.concat(reasons);
  return { status: "unknown", reasons: all, limit, engine, method, theories, stats };
}

/** The sorted names of the plugins whose symbols or axioms a problem has, and of `others`. */
export function theoriesOf({ shape, formulas }: Problem, others: readonly string[]): string[] {
  const names = new Set([...shape.theories, ...others]);
  for (const { theory } of formulas) if (theory !== "") names.add(theory);
  return [...names].sort();
}
