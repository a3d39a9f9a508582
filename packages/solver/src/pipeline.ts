/** The path of a problem: the plugins' axioms, the passes, the scheduled methods and the gate. */
import { Problem } from "@satura/kernel";
import type { Host, Method, Request, Search, Step, Term } from "@satura/kernel";
import { Survey } from "@satura/kernel/internal";
import type { CheckOptions } from "@satura/kernel/query";
import type { Verdict } from "./gate/index.js";
import { Passes, type Prepared } from "./passes.js";
import { Portfolio, type Offer } from "./schedule/portfolio.js";
import { select, type Selection } from "./schedule/selection.js";
import type { Timetable } from "./schedule/timetable.js";

/** What the passes and the methods have kept from earlier checks. */
interface Kept {
  readonly methods: readonly Method[];
  readonly passes: Passes;
  readonly portfolio: Portfolio;
}

/** What a check would do. */
export interface Preview {
  readonly prepared: Prepared;
  readonly offers: readonly Offer[];
}

export class Pipeline {
  /** Methods tell from a step's identity that they have seen it in an earlier check. */
  private readonly axiomSteps = new Map<Term, Step>();
  private readonly prepared = new WeakMap<Problem, Prepared>();
  private problems = 0;
  /** Of the problems without and with the axioms. */
  private surveys: readonly [Survey, Survey] | undefined;
  /** None while a check runs: one that throws may leave its methods in any state. */
  private kept: Kept | undefined;
  /** The check that has paused, and has lent what it keeps in case it is never resumed. */
  private lender: Search<Verdict> | undefined;

  /** `methods` gives a new list once another plugin has loaded. */
  constructor(
    private readonly host: Host,
    private readonly methods: () => readonly Method[],
    private readonly timetable: Timetable,
  ) {}

  problem(formulas: readonly Step[]): Problem {
    // Most pipelines see one problem, and then a survey would only add work.
    if (this.problems++ === 1) this.surveys = [new Survey(), new Survey()];
    return new Problem(formulas, undefined, this.surveys?.[0]);
  }

  /** The asserted formulas with the axioms that the plugins add to them. */
  complete(asserted: Problem): Problem {
    const axioms = this.host.registry.axiomsFor(asserted).map((derived) => {
      const step = this.axiomSteps.get(derived.formula) ?? derived;
      this.axiomSteps.set(step.formula, step);
      return step;
    });
    return axioms.length === 0
      ? asserted
      : new Problem([...axioms, ...asserted.formulas], undefined, this.surveys?.[1]);
  }

  select(options: CheckOptions, problem: Problem): Selection {
    const { registry } = this.host;
    const { methods, calculus } = options;
    registry.demand(problem);
    for (const name of methods ?? []) registry.demand(name);
    if (calculus !== undefined) registry.demand(calculus.split(":")[0]);
    const claimants = registry.having("claims").filter((one) => one.claims?.(problem, registry));
    return select(options, this.methods(), claimants);
  }

  *solve(
    problem: Problem,
    selection: Selection,
    seeksModel = selection.request.model,
  ): Search<Verdict> {
    const kept = this.take();
    const prepared = yield* kept.passes.run(problem, selection.request);
    this.prepared.set(problem, prepared);
    const search = kept.portfolio.solve(prepared, selection, seeksModel);
    for (;;) {
      const turn = search.next();
      // Methods are in order at each pause, since any of them may lose a race there.
      if (!this.host.budget.isExhausted) this.kept = kept;
      this.lender = turn.done === true ? undefined : search;
      if (turn.done === true) return turn.value;
      yield;
      if (this.lender !== search) break;
      this.kept = undefined;
    }
    // Another check has taken the methods over meanwhile.
    return yield* new Portfolio(this.host, this.timetable).solve(prepared, selection, seeksModel);
  }

  /** What the passes made of a problem, if its check got that far. */
  preparedFor(problem: Problem): Prepared | undefined {
    return this.prepared.get(problem);
  }

  /** Runs the passes alone. */
  *prepare(problem: Problem, request: Request): Search<Prepared> {
    const kept = this.take();
    const prepared = yield* kept.passes.run(problem, request);
    this.prepared.set(problem, prepared);
    this.kept = kept;
    return prepared;
  }

  *preview(problem: Problem, selection: Selection): Search<Preview> {
    const prepared = yield* this.prepare(problem, selection.request);
    return { prepared, offers: (this.kept as Kept).portfolio.offers(prepared.problem, selection) };
  }

  forget(): void {
    this.axiomSteps.clear();
    this.surveys &&= [new Survey(), new Survey()];
    this.kept = undefined;
  }

  private take(): Kept {
    const { kept, host } = this;
    const methods = this.methods();
    this.kept = this.lender = undefined;
    if (kept?.methods === methods) return kept;
    return { methods, passes: new Passes(host), portfolio: new Portfolio(host, this.timetable) };
  }
}
