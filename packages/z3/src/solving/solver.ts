import type { CheckOptions, CheckResult } from "@satura/kernel";
import { lacking } from "../errors.js";
import { AssertionStack } from "./assertion-stack.js";

export class Solver extends AssertionStack {
  toSmtlib2(status = "unknown"): string {
    return `(set-info :status ${status})\n${this.toString()}(check-sat)\n`;
  }

  protected decide(options: CheckOptions): Promise<CheckResult> {
    return this.engine.solver.checkAsync(options);
  }
}

const LACKING = `addSimplifier units nonUnits trail trailLevels cube getConsequences solveFor
  setInitialValue congruenceRoot congruenceNext congruenceExplain fromFile dimacs translate proof
  registerOnClause`;

Object.assign(Solver.prototype, lacking(LACKING, "Solver."));
