import { assertion, derive, InputError, isAssertion, isTerm, LimitReached } from "@satura/kernel";
import { roleOf } from "@satura/kernel";
import type { Host, Search, Step, Term } from "@satura/kernel";
import type { Placed } from "@satura/kernel/internal";
import { within } from "@satura/kernel/calculus";
import type { CheckResult, Subsolver, SubsolverOptions } from "@satura/kernel/query";
import type { Pipeline } from "../pipeline.js";
import { report, undecidedVerdict } from "../answer/report.js";
import { AssertionStack } from "../scopes/stack.js";

/** What a subsolver has from the solver that it was forked from. */
export interface Inheritance {
  readonly formulas: readonly Step[];
  readonly omissions: readonly string[];
  /** Is told of each result. */
  onResult(result: CheckResult): void;
}

export class NestedSolver implements Subsolver {
  private readonly stack = new AssertionStack<Step>();

  constructor(
    private readonly host: Host,
    private readonly pipeline: Pipeline,
    private readonly defaults: SubsolverOptions,
    private readonly inherited?: Inheritance,
  ) {
    for (const step of inherited?.formulas ?? []) this.assert(step);
  }

  assert(formula: Term | Step): void {
    const level = this.stack.depth;
    this.stack.formulas.add(
      isTerm(formula)
        ? assertion(this.host.bank.current(formula), "axiom", undefined, level)
        : this.place(formula, level),
    );
  }

  push(): void {
    this.stack.push(1);
  }

  pop(): void {
    if (this.stack.depth === 0) throw new InputError("there is no scope to pop");
    this.stack.pop(1);
  }

  *check(options?: SubsolverOptions): Search<CheckResult> {
    const { pipeline, stack, inherited } = this;
    const settings = { ...this.defaults, ...options };
    const assumed = (settings.assumptions ?? []).map((formula) =>
      assertion(this.host.bank.current(formula), "assumption", undefined, stack.depth + 1),
    );
    const problem = pipeline.complete(pipeline.problem(stack.formulas.items.concat(assumed)));
    const selection = pipeline.select(settings, problem);
    const search = pipeline.solve(problem, selection);
    const verdict =
      (yield* within(this.host.budget, settings.steps ?? Infinity, search)) ??
      undecidedVerdict([new LimitReached("steps").message], "steps");
    const result = report(verdict, selection.request.engine, inherited?.omissions ?? []);
    inherited?.onResult(result);
    return result;
  }

  /** The step at `level` of this stack, whatever its place was where it comes from. */
  private place(step: Step, level: number): Step {
    const role = roleOf(step) === "goal" ? "goal" : "axiom";
    if ((step as Partial<Placed>).level === level && roleOf(step) === role) return step;
    // A copy of an assertion would be another assertion, in cores and proofs.
    const base = isAssertion(step) ? derive(step.formula, "propositional", [step]) : step;
    const placed: Placed = { ...base, level, role };
    return placed;
  }
}
