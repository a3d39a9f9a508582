/** Runs one check or query on a problem: under its limits, by a plugin or the pipeline, to a result. */
import { Budget, finish, isLimitReached, Problem, Statistics } from "@satura/kernel";
import type { Assertion, Host, Method, Registry, Request } from "@satura/kernel";
import type { Search, Step, Theory } from "@satura/kernel";
import type { CheckOptions, CheckResult, Query } from "@satura/kernel/query";
import { Proposals } from "./answer/candidates.js";
import { report, theoriesOf, undecidedVerdict } from "./answer/report.js";
import { withTrueValues, type Completer } from "./gate/index.js";
import { Prepared } from "./passes.js";
import { Pipeline, type Preview } from "./pipeline.js";
import { Inquirer } from "./queries/inquiry.js";
import { NestedSolver } from "./queries/subsolver.js";
import { selectNested, type Selection } from "./schedule/selection.js";
import type { Timetable } from "./schedule/timetable.js";
import type { AssertionStack } from "./scopes/stack.js";

/** What is built into a solver. A lean one does without the optional parts. */
export interface Equipment {
  readonly methods: readonly Method[];
  readonly timetable: Timetable;
  readonly completer?: Completer;
  readonly guard?: (theory: Theory) => Theory;
}

/** A signal is seen in the pauses, so they must be frequent. */
const STEPS_PER_TURN = 100_000;

export class Runner {
  readonly pipeline: Pipeline;

  private readonly host: Host;
  private readonly proposals = new Proposals();
  private observe: CheckOptions["observe"];

  constructor(
    registry: Registry,
    private readonly stack: AssertionStack<Assertion>,
    private readonly methods: () => readonly Method[],
    private readonly equipment: Equipment,
  ) {
    this.host = {
      bank: registry.bank,
      registry,
      budget: new Budget(),
      statistics: new Statistics(),
      observe: (method) => this.observe?.(method),
      propose: (problem, model, merit) => this.proposals.add(problem, model, merit),
      solve: (formulas, request, only) => this.series()(formulas, request, only),
      series: () => this.series(),
      subsolver: (own = {}) => new NestedSolver(this.host, this.newPipeline(), own),
    };
    this.pipeline = this.newPipeline();
  }

  preview(asserted: Problem, settings: CheckOptions): Preview {
    this.host.budget.restart(settings);
    const problem = this.pipeline.complete(asserted);
    return finish(this.pipeline.preview(problem, this.pipeline.select(settings, problem)));
  }

  *answer(asserted: Problem, settings: CheckOptions): Search<CheckResult> {
    const problem = this.pipeline.complete(asserted);
    const selection = this.pipeline.select(settings, problem);
    const { request } = selection;
    let result: CheckResult;
    try {
      result = yield* this.limited(settings, this.decide(asserted, problem, selection, settings));
    } catch (error) {
      if (!isLimitReached(error)) throw error;
      const verdict = undecidedVerdict([error.message], error.limit);
      result = report(verdict, request.engine, this.stack.omissions.items);
    }
    const prepared = this.pipeline.preparedFor(problem);
    if (result.status === "unknown" && prepared !== undefined) {
      const candidate = this.proposals.candidateFor(prepared);
      if (candidate !== undefined) result = { ...result, candidate };
    }
    result = withTrueValues(
      result,
      prepared ?? new Prepared(problem, []),
      request,
      this.host,
      this.equipment.completer,
    );
    const model = result.status === "sat" ? result.model : undefined;
    const assignment = result.status === "unknown" ? result.candidate?.assignment : model;
    if (assignment?.isSelfContained === false) this.host.bank.keepAll();
    const theories = theoriesOf(problem, result.theories);
    return { ...result, theories, stats: this.host.statistics.take() };
  }

  *put<Answer>(query: Query<Answer>, problem: Problem, settings: CheckOptions): Search<Answer> {
    const { inquiry } = this.inquirer(
      problem,
      this.pipeline.select(settings, problem).request,
      settings,
    );
    try {
      return yield* this.limited(settings, query(inquiry));
    } finally {
      this.host.statistics.take();
    }
  }

  /** Leaves the check to a plugin that wants it, and otherwise to the pipeline. */
  private *decide(
    asserted: Problem,
    problem: Problem,
    selection: Selection,
    options: CheckOptions,
  ): Search<CheckResult> {
    const { request } = selection;
    let inquirer: Inquirer | undefined;
    const consult = (hook: "check" | "refute"): Search<CheckResult> | undefined => {
      if (this.host.registry.having(hook).length === 0) return undefined;
      return (inquirer ??= this.inquirer(asserted, request, options)).consult(hook);
    };
    const taken = consult("check");
    // A plugin's model comes from a subsolver, but its values depend on what the passes leave out.
    if (taken !== undefined) yield* this.pipeline.prepare(problem, request);
    const result =
      taken === undefined
        ? report(
            yield* this.pipeline.solve(problem, selection),
            request.engine,
            this.stack.omissions.items,
          )
        : yield* taken;
    if (result.status !== "unsat" || result.supposed?.length) return result;
    const search = consult("refute");
    const better = search && (yield* search);
    return better?.status === "unsat" ? better : result;
  }

  /** Runs a search under the limits of `options`. */
  private *limited<Result>(options: CheckOptions, search: Search<Result>): Search<Result> {
    const { budget, statistics } = this.host;
    const firstStep = budget.steps;
    budget.restart(options);
    this.observe = options.observe;
    try {
      for (;;) {
        budget.startSlice(STEPS_PER_TURN);
        const turn = search.next();
        if (turn.done === true) return turn.value;
        options.onProgress?.({ steps: budget.steps - firstStep });
        yield;
      }
    } finally {
      budget.restart({});
      statistics.add("steps", budget.steps - firstStep);
    }
  }

  private inquirer(problem: Problem, request: Request, options: CheckOptions): Inquirer {
    const { host, stack, newPipeline } = this;
    return new Inquirer({ host, stack, problem, request, options, newPipeline });
  }

  private readonly newPipeline = (): Pipeline =>
    new Pipeline(this.host, this.methods, this.equipment.timetable);

  private series(): Host["solve"] {
    let pipeline: Pipeline | undefined;
    const start = (formulas: readonly Step[], request: Request, only?: readonly Method[]) =>
      (pipeline ??= this.newPipeline()).solve(
        new Problem(formulas),
        selectNested(request, this.methods(), only),
        false,
      );
    return function* (formulas, request, only) {
      return (yield* start(formulas, request, only)).outcome;
    };
  }
}
