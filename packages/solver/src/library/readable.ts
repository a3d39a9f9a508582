/** Results in `console.log` and `JSON.stringify`, without the graph of their proof. */
import { printable, type Assertion, type CheckResult } from "@satura/kernel";

function label({ name, formula }: Assertion): string {
  return name ?? String(formula);
}

function asText(this: CheckResult): string {
  if (this.status === "unsat") return `unsat, core: ${this.core.map(label).join(", ")}`;
  if (this.status === "unknown") return `unknown: ${this.reasons.join("; ")}`;
  return this.model === undefined ? "sat" : `sat ${this.model.toString()}`;
}

function asJson(this: CheckResult): unknown {
  const evidence = { proof: undefined, certificate: undefined };
  return { ...this, ...evidence, core: "core" in this ? this.core.map(label) : undefined };
}

export function readable(result: CheckResult): CheckResult {
  return printable(result, asText, asJson);
}
