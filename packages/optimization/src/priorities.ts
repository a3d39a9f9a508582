/**
 * Several objectives: each in turn, each by itself, or none at the cost of another. Pareto points
 * come from the guided improvement of Rayside, Estler and Jackson, 2009.
 */
import { assertion, isLimitReached, Problem } from "@satura/kernel";
import type { Search, Term } from "@satura/kernel";
import {
  undecided,
  type CheckResult,
  type Inquiry,
  type SatResult,
  type Subsolver,
} from "@satura/kernel/query";
import { isNumeric, linearize, Q } from "@satura/numbers";
import { indicatorSumOf } from "@satura/theory-pseudo-boolean";
import { Extremum } from "./extremum.js";
import type { Criterion, Objective, Preference, Progress } from "./objective.js";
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
  private readonly hasAxioms: boolean;

  constructor(
    private readonly inquiry: Inquiry,
    objectives: readonly Objective[],
    private readonly supposed: readonly Term[],
  ) {
    this.solver = inquiry.fork({ model: true });
    const { bank, problem, registry } = inquiry;
    const terms = objectives.flatMap((one) =>
      one.kind === "soft" ? one.preferences.map(({ formula }) => formula) : one.term,
    );
    // A symbol's axioms hold even if only an objective has it.
    const mentions = terms.map((term) =>
      assertion(bank.equal(bank.freshConstant("objective", term.sort), term)),
    );
    const whole = new Problem([...problem.formulas, ...mentions]);
    this.hasAxioms = problem.shape.quantified || registry.axiomsFor(whole).length > 0;
    this.criteria = objectives.map((objective) => this.criterionOf(objective));
  }

  *run(priority: Priority): Search<CheckResult> {
    const first = yield* this.solver.check({ assumptions: this.supposed });
    if (first.status !== "sat") return first;
    if (!this.adopt(first, 0)) return undecided("the model gives an objective no rational value");
    return yield* this[priority]();
  }

  private *box(): Search<CheckResult> {
    for (const [i, criterion] of this.criteria.entries()) {
      try {
        const outcome = yield* criterion.optimise(this.solver, this.progress[i]);
        if ("status" in outcome) return obstacleOf(outcome);
      } finally {
        this.best = this.progress[0].best;
      }
    }
    return this.best as SatResult;
  }

  private *lex(): Search<CheckResult> {
    const { criteria, progress, solver } = this;
    for (const [i, criterion] of criteria.entries()) {
      let outcome: readonly Term[] | CheckResult;
      try {
        outcome = yield* criterion.optimise(solver, progress[i]);
      } finally {
        this.adopt(progress[i].best, i + 1);
      }
      if ("status" in outcome) return obstacleOf(outcome);
      // The later objectives have no model to start from.
      if (this.best !== progress[i].best) return obstacleOf(progress[i].best);
      for (const formula of outcome) this.hold(formula);
      if (progress[i].status !== "optimal") return yield* this.beyond(i);
    }
    return this.best as SatResult;
  }

  /**
   * Objective number `open` has no best model. A later one has an optimum all the same if, with that
   * held, the open one still gets as far. Otherwise it gets only a bound.
   */
  private *beyond(open: number): Search<CheckResult> {
    const { criteria, progress, solver } = this;
    for (let i = open + 1; i < criteria.length; i++) {
      const trial = { ...progress[i] };
      const outcome = yield* criteria[i].optimise(solver, trial);
      progress[i].bound = trial.bound;
      if ("status" in outcome) return obstacleOf(outcome);
      const { best } = trial;
      const value = criteria[open].valueIn(best.model);
      if (trial.status !== "optimal" || value === undefined) break;
      for (const formula of outcome) this.hold(formula);
      const again: Progress = { status: "unproved", best, value, bound: undefined };
      yield* criteria[open].optimise(solver, again);
      const { status, bound = 0 } = progress[open];
      if (again.status !== status) break;
      if (status === "approached" && Q.compare(again.bound ?? 0, bound) !== 0) break;
      if (!this.adopt(again.best, i + 1)) break;
      progress[i] = { ...trial, best: again.best };
      Object.assign(progress[open], { best: again.best, value: again.value });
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
    const { bank } = inquiry;
    if (objective.kind === "soft")
      return new Penalty(inquiry, this.named(objective.preferences), held);
    const sign = objective.kind === "maximize" ? 1 : -1;
    const { term } = objective;
    const sum = isNumeric(term.sort) ? indicatorSumOf(linearize(term)) : undefined;
    if (sum !== undefined) {
      const preferences = sum.summands.map(([formula, weight]) => ({
        formula: bank.negate(formula),
        weight: Q.mul(Q.of(weight), -sign),
      }));
      return new Penalty(
        inquiry,
        this.named(preferences),
        held,
        Q.of(sum.constant),
        sign > 0 ? -1 : 1,
      );
    }
    return new Extremum(inquiry, this.evaluable(term), sign, held);
  }

  private named(preferences: readonly Preference[]): Preference[] {
    return preferences.map(({ formula, weight }) => ({ formula: this.evaluable(formula), weight }));
  }

  /** A model of axioms may know only the terms that the problem names, and no quantifier's truth. */
  private evaluable(term: Term): Term {
    if (!this.hasAxioms && !term.quantified) return term;
    const { bank } = this.inquiry;
    const name = bank.freshConstant("objective", term.sort);
    this.hold(bank.equal(name, term));
    return name;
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
