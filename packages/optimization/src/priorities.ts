/**
 * Several objectives: each in turn, each by itself, or none at the cost of another. Pareto points
 * come from the guided improvement of Rayside, Estler and Jackson, 2009.
 */
import { isLimitReached, undecided } from "@satura/kernel";
import type { CheckResult, Inquiry, SatResult, Search, Subsolver, Term } from "@satura/kernel";
import { isNumeric, linearize, Q } from "@satura/numbers";
import { indicatorSumOf } from "@satura/theory-pseudo-boolean";
import { Extremum } from "./extremum.js";
import type { Criterion, Objective, Progress } from "./objective.js";
import { Penalty } from "./penalty.js";

export type Priority = "lex" | "box" | "pareto";

export interface Solution {
  /** `sat` only if the search ran to its end. */
  readonly result: CheckResult;
  /** The best model so far, and what is known of each objective. Empty if there is no model. */
  readonly best?: SatResult;
  readonly progress: readonly Progress[];
  /** For a Pareto point: true of the models that it does not dominate or equal. */
  readonly elsewhere?: Term;
}

class Optimizer {
  readonly progress: Progress[] = [];
  best: SatResult | undefined;
  elsewhere: Term | undefined;
  private readonly solver: Subsolver;
  private readonly held: Term[] = [];
  private readonly criteria: Criterion[];

  constructor(
    private readonly inquiry: Inquiry,
    objectives: readonly Objective[],
    private readonly supposed: readonly Term[],
  ) {
    this.solver = inquiry.fork({ model: true });
    this.criteria = objectives.map((objective) => this.criterionOf(objective));
  }

  *run(priority: Priority): Search<CheckResult> {
    const first = yield* this.solver.check({ assumptions: this.supposed });
    if (first.status !== "sat") return first;
    if (!this.adopt(first, 0)) return undecided("the model gives an objective no rational value");
    if (priority === "pareto") return yield* this.pareto();
    for (const [i, criterion] of this.criteria.entries()) {
      let outcome: readonly Term[] | CheckResult;
      try {
        outcome = yield* criterion.optimise(this.solver, this.progress[i]);
      } finally {
        if (priority === "lex" || i === 0) this.adopt(this.progress[i].best, i + 1);
      }
      if ("status" in outcome) return obstacleOf(outcome);
      for (const formula of priority === "lex" ? outcome : []) this.hold(formula);
    }
    return this.best as SatResult;
  }

  private *pareto(): Search<CheckResult> {
    const { bank } = this.inquiry;
    const { criteria, progress } = this;
    for (;;) {
      const gain = bank.or(criteria.map((one, i) => one.better(progress[i].value)));
      const supposed = [gain, ...criteria.map((one, i) => one.atLeastAsGood(progress[i].value))];
      const result = yield* this.solver.check({ assumptions: supposed });
      if (result.status === "sat" && this.adopt(result, 0)) continue;
      if (result.status !== "unsat") return obstacleOf(result);
      for (const one of progress) Object.assign(one, { status: "optimal", bound: one.value });
      for (const one of progress.slice(0, 1)) {
        one.exclusion = { supposed: [...this.held, ...supposed], refutation: result.proof };
      }
      this.elsewhere = gain;
      return this.best as SatResult;
    }
  }

  /** Takes a model as the best, and as the start for the objectives from number `first` on. */
  private adopt(best: SatResult, first: number): boolean {
    const values = this.criteria.slice(first).map((criterion) => criterion.valueIn(best.model));
    if (values.includes(undefined)) return false;
    this.best = best;
    values.forEach((value = 0, i) => {
      this.progress[first + i] = { status: "unproved", best, value, bound: undefined };
    });
    return true;
  }

  private hold(formula: Term): void {
    this.held.push(formula);
    this.solver.assert(formula);
  }

  private criterionOf(objective: Objective): Criterion {
    const { inquiry, held } = this;
    const { bank, problem, registry } = inquiry;
    if (objective.kind === "soft") return new Penalty(inquiry, objective.preferences, held);
    const sign = objective.kind === "maximize" ? 1 : -1;
    let { term } = objective;
    const sum = isNumeric(term.sort) ? indicatorSumOf(linearize(term)) : undefined;
    if (sum !== undefined) {
      const preferences = sum.summands.map(([formula, weight]) => ({
        formula: bank.negate(formula),
        weight: Q.mul(Q.of(weight), -sign),
      }));
      return new Penalty(inquiry, preferences, held, Q.of(sum.constant), sign > 0 ? -1 : 1);
    }
    if (problem.shape.quantified || registry.axiomsFor(problem).length > 0) {
      // A model of axioms may know only the terms that the problem names.
      term = bank.freshConstant("objective", term.sort);
      this.hold(bank.equal(term, objective.term));
    }
    return new Extremum(inquiry, term, sign, held);
  }
}

function obstacleOf(result: CheckResult): CheckResult {
  return result.status === "unknown" ? result : undecided("a better model has no rational value");
}

/** `supposed` restricts the first model only; Pareto improvement never leaves it. */
export function* solve(
  inquiry: Inquiry,
  objectives: readonly Objective[],
  priority: Priority,
  supposed: readonly Term[] = [],
): Search<Solution> {
  const optimizer = new Optimizer(inquiry, objectives, supposed);
  let result: CheckResult;
  try {
    result = yield* optimizer.run(priority);
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    result = undecided(error.message, error.limit);
  }
  const { best, progress, elsewhere } = optimizer;
  return { result, best, progress, elsewhere };
}
