/** Results in `console.log` and `JSON.stringify`, without the graph of their proof. */
import { isAssertion, type Step } from "@satura/kernel";
import { printable } from "@satura/kernel/internal";
import type { CheckResult } from "@satura/kernel/query";

function label(step: Step): string {
  return (isAssertion(step) ? step.name : undefined) ?? String(step.formula);
}

function asText(this: CheckResult): string {
  if (this.status === "unsat") return `unsat, core: ${this.core.map(label).join(", ")}`;
  if (this.status === "unknown") return `unknown: ${this.reasons.join("; ")}`;
  return this.model === undefined ? "sat" : `sat ${this.model.toString()}`;
}

function asJson(this: CheckResult): unknown {
  const evidence = { proof: undefined, certificate: undefined };
  if (this.status === "unknown" && this.candidate !== undefined) {
    const { assignment, unverified } = this.candidate;
    return { ...this, candidate: { assignment, unverified: unverified.map(label) } };
  }
  return { ...this, ...evidence, core: "core" in this ? this.core.map(label) : undefined };
}

export function readable(result: CheckResult): CheckResult {
  return printable(result, asText, asJson);
}
