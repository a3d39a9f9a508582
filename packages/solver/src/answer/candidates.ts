/** What is left of a check that ends with `unknown`: the best assignment that a method proposed. */
import { Budget, isLimitReached } from "@satura/kernel";
import type { Model, Problem, Step } from "@satura/kernel";
import type { Candidate } from "@satura/kernel/query";
import type { Prepared } from "../passes.js";

/** The check's own limits are used up by now, so telling what holds has to be quick. */
const STEPS = { ground: 5_000_000, quantified: 200_000 };

function unverifiedIn(model: Model, { formulas }: Problem): Step[] {
  const ground = new Budget({ steps: STEPS.ground });
  const quantified = new Budget({ steps: STEPS.quantified });
  return formulas.filter(({ formula }) => {
    const budget = formula.quantified ? quantified : ground;
    try {
      return budget.isExhausted || model.evaluate(formula, budget) !== model.bank.true;
    } catch (error) {
      if (isLimitReached(error)) return true;
      throw error;
    }
  });
}

export class Proposals {
  private readonly best = new WeakMap<Problem, { model: Model; merit: number }>();

  add(problem: Problem, model: Model, merit: number): void {
    if (merit >= (this.best.get(problem)?.merit ?? 0)) this.best.set(problem, { model, merit });
  }

  /** Proposals for subproblems do not count. */
  candidateFor(prepared: Prepared): Candidate | undefined {
    const assignment = this.best.get(prepared.problem)?.model;
    if (assignment === undefined) return undefined;
    prepared.restore(assignment);
    return { assignment, unverified: unverifiedIn(assignment, prepared.problem.original) };
  }
}
