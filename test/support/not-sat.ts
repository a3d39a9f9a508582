import type { CheckOptions } from "@satura/kernel/query";
import { runScript } from "@satura/smtlib";
import { allTheories, createSolver } from "satura";
import { expect } from "vitest";

/** The search ended, and refuted the problem or declined. Running out of steps would show nothing. */
export function expectNotSat({ status, reason = "" }: { status: string; reason?: string }): void {
  expect(["unsat", "unknown"]).toContain(status);
  expect(reason).not.toMatch(/limit was reached|resourceout/);
}

export function expectScriptNotSat(assertions: string, options: CheckOptions = {}): void {
  const solver = createSolver({ theories: allTheories() });
  const script = `${assertions}\n(check-sat) (get-info :reason-unknown)`;
  const [status, reason] = runScript(solver, script, { steps: 5e6, ...options }).split("\n");
  expectNotSat({ status, reason });
}
