import type { CheckOptions, CheckResult } from "@satura/kernel/query";
import type { Context } from "../context/context.js";
import { lacking } from "../errors.js";
import type { Expr } from "../expressions/ast.js";
import { Bool } from "../expressions/bool.js";
import { AstVector, flattened } from "../expressions/collections.js";
import { dimacsOf } from "../graph/dimacs.js";
import { Goal } from "../tactics/goal.js";
import type { Simplifier } from "../tactics/tactic.js";
import { AssertionStack, type CheckSatResult, type Formulas } from "./assertion-stack.js";

export class Solver extends AssertionStack {
  addSimplifier(simplifier: Simplifier): void {
    this.factory.owned(simplifier);
  }

  /** For each of `variables` that has one value under the assumptions, an implication that says so. */
  async getConsequences(
    assumptions: Formulas,
    variables: Expr[],
  ): Promise<[CheckSatResult, AstVector<Bool>]> {
    const [{ ctx }, consequences] = [this, new AstVector<Bool>()];
    const assumed = flattened<Bool | boolean>(assumptions);
    const status = await this.check(...assumed);
    if (status !== "sat") return [status, consequences];
    const model = this.model();
    for (const variable of variables) {
      const value = model.eval(variable, true);
      const literal = (atom: Bool): Bool => (ctx.isTrue(value) ? atom : atom.not());
      const fact = variable instanceof Bool ? literal(variable) : variable.eq(value);
      const denial = fact.not();
      const otherwise = await this.check(...assumed, denial);
      if (otherwise === "unknown") return [otherwise, consequences];
      if (otherwise === "sat") continue;
      const reasons = [...this.unsatCore()].filter((reason) => reason !== denial);
      const premise = reasons.length > 1 ? ctx.And(...reasons) : (reasons.at(0) ?? true);
      consequences.push(ctx.Implies(premise, fact));
    }
    return [await this.check(...assumed), consequences];
  }

  translate(target: Context): Solver {
    return this.copyInto(new target.Solver());
  }

  toSmtlib2(status = "unknown"): string {
    return `; \n(set-info :status ${status})\n${this.script("\n ")}(check-sat)\n`;
  }

  dimacs(includeNames = true): string {
    const goal = new Goal(this.factory);
    goal.add(...this.assertions());
    return `${dimacsOf(this.factory.graph, goal.formulas, includeNames)}\n`;
  }

  protected decide(options: CheckOptions): Promise<CheckResult> {
    return this.engine.solver.checkAsync(options);
  }
}

const LACKING = `units nonUnits trail trailLevels cube solveFor congruenceRoot congruenceNext
  congruenceExplain fromFile proof registerOnClause`;

Object.assign(Solver.prototype, lacking(LACKING, "Solver."));
