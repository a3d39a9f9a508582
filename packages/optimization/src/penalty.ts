/** An objective that is a sum of weights of formulas: soft constraints, or a sum of `ite` terms. */
import { assertion } from "@satura/kernel";
import type { Model, Search, Step, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import type { CheckResult, Inquiry, Subsolver } from "@satura/kernel/query";
import { Q, Z, type Rational } from "@satura/numbers";
import { atMost, CoreGuidedSearch, fits, type Summand } from "@satura/theory-pseudo-boolean";
import type { Criterion, Preference, Progress } from "./objective.js";

const FIRST_TURN = 1_500_000;

export class Penalty implements Criterion {
  /** The value is `base` plus `unit` times the weights of the true formulas among these. */
  private readonly costs: Summand[] = [];
  private readonly unit: Rational;
  private readonly base: Rational;

  /** The value is `constant` plus `sign` times the weights of the violated preferences. */
  constructor(
    private readonly inquiry: Inquiry,
    preferences: readonly Preference[],
    private readonly held: readonly Term[],
    constant: Rational = 0,
    sign: 1 | -1 = 1,
  ) {
    const scale = preferences.reduce<Z.Integer>((d, p) => Z.lcm(d, Q.denominator(p.weight)), 1);
    this.unit = Q.of(sign, scale);
    this.base = constant;
    for (const { formula, weight } of preferences) {
      const whole = BigInt(Q.numerator(Q.mul(weight, scale)));
      if (whole > 0n) this.costs.push([inquiry.bank.negate(formula), whole]);
      if (whole >= 0n) continue;
      this.costs.push([formula, -whole]);
      this.base = Q.add(this.base, Q.mul(weight, sign));
    }
  }

  /** A formula that the model does not decide counts as violated. */
  valueIn(model: Model | undefined): Rational {
    const { bank, budget } = this.inquiry;
    const paid = this.costs.filter(([formula]) => model?.evaluate(formula, budget) !== bank.false);
    return this.valueAt(paid.reduce((sum, [, weight]) => sum + weight, 0n));
  }

  atLeastAsGood(value: Rational): Term {
    return atMost(this.inquiry.bank, this.costs, this.costOf(value));
  }

  better(value: Rational): Term {
    return atMost(this.inquiry.bank, this.costs, this.costOf(value) - 1n);
  }

  /** Cores raise the bound and better models lower the value, in turns that double in length. */
  *optimise(solver: Subsolver, progress: Progress): Search<readonly Term[] | CheckResult> {
    const { budget, request } = this.inquiry;
    const cores = new CoreGuidedSearch(this.inquiry, solver, this.costs);
    for (let steps = FIRST_TURN; ; steps *= 2) {
      const ended = yield* within(budget, steps, this.raise(cores, progress));
      if (ended === "optimal") break;
      if (ended !== undefined) return ended;
      if (!fits(this.costs)) continue;
      const refutation = yield* within(budget, steps / 2, this.descend(solver, progress));
      if (refutation !== undefined) return this.settle(progress, refutation);
    }
    if (request.proof) {
      const better = assertion(this.better(progress.value));
      return this.settle(progress, cores.lower === 0n ? better : cores.refute(better));
    }
    progress.status = "optimal";
    return cores.conditions;
  }

  private *raise(cores: CoreGuidedSearch, progress: Progress): Search<CheckResult | "optimal"> {
    const search = cores.run();
    try {
      for (let turn = search.next(); ; turn = search.next()) {
        if (turn.done === true) return turn.value ?? "optimal";
        this.note(cores, progress);
        yield;
      }
    } finally {
      this.note(cores, progress);
    }
  }

  private note({ best, lower }: CoreGuidedSearch, progress: Progress): void {
    progress.bound = this.valueAt(lower);
    if (best === undefined || best.cost > this.costOf(progress.value)) return;
    Object.assign(progress, { best: best.result, value: this.valueAt(best.cost) });
  }

  /** Ends with the refutation of a better model, if it gets that far. */
  private *descend(solver: Subsolver, progress: Progress): Search<Step | undefined> {
    for (;;) {
      const result = yield* solver.check({ assumptions: [this.better(progress.value)] });
      if (result.status !== "sat") return result.status === "unsat" ? result.proof : undefined;
      const value = this.valueIn(result.model);
      if (this.costOf(value) >= this.costOf(progress.value)) return undefined;
      Object.assign(progress, { best: result, value });
    }
  }

  private settle(progress: Progress, refutation: Step): Term[] {
    const exclusion = { supposed: [...this.held, this.better(progress.value)], refutation };
    Object.assign(progress, { status: "optimal", bound: progress.value, exclusion });
    return [this.atLeastAsGood(progress.value)];
  }

  private valueAt(cost: bigint): Rational {
    return Q.add(this.base, Q.mul(this.unit, Q.of(cost)));
  }

  private costOf(value: Rational): bigint {
    return BigInt(Q.numerator(Q.div(Q.sub(value, this.base), this.unit)));
  }
}
