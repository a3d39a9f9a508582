import { assertion, Budget, expected, finish, InputError, isLimitReached } from "@satura/kernel";
import { Problem, Registry, Statistics, TermBank, TermContext } from "@satura/kernel";
import type { Assertion, Host, Method, Model } from "@satura/kernel";
import type { Prover, Request, Search } from "@satura/kernel";
import type { Step, Term, Theory, TheoryWith } from "@satura/kernel";
import type { CheckOptions, CheckResult, Query, Scoped, ScopedList } from "@satura/kernel/query";
import { Proposals } from "./answer/candidates.js";
import { withTrueValues, type Completer } from "./gate/index.js";
import { Inquirer } from "./queries/inquiry.js";
import { assertArguments, checkOptions, scopeCount } from "./library/arguments.js";
import type { AssertOptions, Formula, LibraryOptions } from "./library/arguments.js";
import { coreTerms, type CoreTerms } from "./library/core-terms.js";
import { enumerateModels } from "./library/enumeration.js";
import { readable } from "./library/readable.js";
import { Prepared } from "./passes.js";
import { Pipeline, type Preview } from "./pipeline.js";
import { report, theoriesOf, undecidedVerdict } from "./answer/report.js";
import type { Offer } from "./schedule/portfolio.js";
import { selectNested, type Selection } from "./schedule/selection.js";
import type { Timetable } from "./schedule/timetable.js";
import { AssertionStack } from "./scopes/stack.js";
import { NestedSolver } from "./queries/subsolver.js";
import { Sweeper } from "./scopes/sweeper.js";

/** The constructors of the core and of each plugin among `T`. */
export type Terms<T extends Theory> = CoreTerms &
  ((T extends TheoryWith<infer Own> ? (own: Own) => void : never) extends (all: infer All) => void
    ? All
    : unknown);

export interface SolverOptions<T extends Theory = Theory> {
  readonly theories?: readonly T[];
  /** Chooses the methods to use, given the built-in ones and those of the plugins. */
  readonly methods?: (available: readonly Method[]) => readonly Method[];
  /** Defaults for every check. */
  readonly defaults?: CheckOptions;
  /**
   * With `false`, the plugins are not held to their contracts, which makes each call of a hook
   * faster. A faulty plugin then fails in any way, and not with a `PluginError`.
   */
  readonly guarded?: boolean;
}

/** What is built into a solver. A lean one does without the optional parts. */
interface Equipment {
  readonly methods: readonly Method[];
  readonly timetable: Timetable;
  readonly completer?: Completer;
  readonly guard?: (theory: Theory) => Theory;
}

/** How long an asynchronous check runs before it lets the event loop turn. */
const MILLISECONDS_PER_TASK = 15;
/** A signal is seen in the pauses, so they must be frequent. */
const STEPS_PER_TURN = 100_000;

async function finishInTasks<Result>(search: Search<Result>): Promise<Result> {
  for (let pauseAt = Date.now() + MILLISECONDS_PER_TASK; ;) {
    const turn = search.next();
    if (turn.done === true) return turn.value;
    if (Date.now() < pauseAt) continue;
    await new Promise((resume) => setTimeout(resume, 0));
    pauseAt = Date.now() + MILLISECONDS_PER_TASK;
  }
}

export class Solver<T extends Theory = Theory> implements Prover {
  readonly bank = new TermBank();
  readonly registry: Registry;

  private readonly defaults: CheckOptions | undefined;
  private readonly host: Host;
  private readonly stack = new AssertionStack<Assertion>();
  private readonly pipeline: Pipeline;
  private readonly choose: (available: readonly Method[]) => readonly Method[];
  private chosen: { theories: readonly Theory[]; methods: readonly Method[] } | undefined;
  private readonly proposals = new Proposals();
  private readonly sweeper = new Sweeper(this.bank);
  private observe: CheckOptions["observe"];
  private termContext: TermContext | undefined;
  private constructors: Terms<T> | undefined;
  private isChecking = false;

  constructor(
    { theories = [], methods = (all) => all, defaults, guarded = true }: SolverOptions<T>,
    private readonly equipment: Equipment,
  ) {
    this.registry = new Registry(this.bank, theories, guarded ? equipment.guard : undefined);
    this.choose = methods;
    this.defaults = defaults;
    this.host = {
      bank: this.bank,
      registry: this.registry,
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

  get methods(): readonly Method[] {
    const { theories } = this.registry;
    if (this.chosen?.theories !== theories) {
      const added = theories.flatMap((theory) => theory.methods ?? []);
      this.chosen = { theories, methods: this.choose([...added, ...this.equipment.methods]) };
    }
    return this.chosen.methods;
  }

  /** The typed term builder. Its functions may be taken out of it. */
  get terms(): Terms<T> {
    if (this.constructors === undefined) {
      const { context } = this;
      const added = this.registry.theories.map(({ name }) =>
        this.registry.theory(name)?.builder?.constructors(context),
      );
      this.constructors = Object.assign(coreTerms(context), ...added) as Terms<T>;
    }
    return this.constructors;
  }

  /** The definitions of functions, and then what is asserted in the open scopes. */
  get assertions(): readonly Assertion[] {
    const { items } = this.stack.formulas;
    return this.definitions.length === 0 ? items : this.definitions.concat(items);
  }

  /** Why parts of the problem were left out; see `omit`. */
  get omissions(): readonly string[] {
    return this.stack.omissions.items;
  }

  /** Several formulas under one name count as their conjunction. */
  assert(formula: Formula, options?: AssertOptions): void;
  assert(...formulas: Formula[]): void;
  assert(...args: unknown[]): void {
    this.requireIdle();
    const { formulas, name, role } = assertArguments(this.context, args);
    for (const formula of formulas) {
      this.stack.formulas.add(assertion(formula, role, name, this.stack.depth));
    }
  }

  omit(reason: string): void {
    this.stack.omissions.add(reason);
  }

  scoped<Item>(key: Scoped<Item>): ScopedList<Item> {
    this.requireIdle();
    return this.stack.list(key);
  }

  push(count = 1): void {
    this.requireIdle();
    this.stack.push(scopeCount(count));
  }

  pop(count = 1): void {
    this.requireIdle();
    const open = this.stack.depth;
    if (scopeCount(count) > open) {
      const lack =
        open === 0 ? "there is no scope to pop" : `cannot pop ${count} of ${open} scopes`;
      throw new InputError(lack);
    }
    this.stack.pop(count);
    this.sweeper.retract();
  }

  reset(): void {
    this.requireIdle();
    this.stack.reset();
    this.sweeper.retract();
    this.pipeline.forget();
  }

  /** Decides the assertions, and blocks until then. */
  check(options?: LibraryOptions): CheckResult;
  check(...args: unknown[]): CheckResult {
    return finish(this.exclusive(args));
  }

  /**
   * Like `check`, but lets the event loop run, so that `options.signal` can stop it. Until it has
   * ended, changing or checking the solver throws.
   */
  checkAsync(options?: LibraryOptions): Promise<CheckResult>;
  checkAsync(...args: unknown[]): Promise<CheckResult> {
    return finishInTasks(this.exclusive(args));
  }

  /** Answers a plugin's query about the assertions, and blocks until then. */
  ask<Answer>(query: Query<Answer>, options?: LibraryOptions): Answer {
    return finish(this.asking(query, options));
  }

  /** Like `ask`, but lets the event loop run, as `checkAsync` does. */
  askAsync<Answer>(query: Query<Answer>, options?: LibraryOptions): Promise<Answer> {
    return finishInTasks(this.asking(query, options));
  }

  /**
   * Yields models that differ on `terms`, and leaves the solver as it is. Returns the check that
   * ended the enumeration: `unsat` if there are no more, or `unknown` at a limit. Throws if it
   * cannot tell for any other reason.
   */
  models(terms: readonly Term[], options?: LibraryOptions): Generator<Model, CheckResult> {
    return enumerateModels(this.context, terms, (blocked) =>
      finish(this.exclusive([options], { model: true }, blocked)),
    );
  }

  /** The methods that a check would run, each with its reason. */
  plans(options: CheckOptions = {}): readonly Offer[] {
    return this.preview(options).offers;
  }

  /** What a check would do: the passes that change the problem, and the schedule of methods. */
  preview(options: CheckOptions = {}): Preview {
    const settings = this.withDefaults(options);
    this.host.budget.restart(settings);
    const problem = this.pipeline.complete(this.problem(settings));
    return finish(this.pipeline.preview(problem, this.pipeline.select(settings, problem)));
  }

  /** `extra` holds for this check only, as assumptions do. */
  *search(options: CheckOptions = {}, extra: readonly Assertion[] = []): Search<CheckResult> {
    const settings = this.withDefaults(options);
    return yield* this.onProblem(settings, extra, (asserted) => this.answer(asserted, settings));
  }

  private *answer(asserted: Problem, settings: CheckOptions): Search<CheckResult> {
    const problem = this.pipeline.complete(asserted);
    const selection = this.pipeline.select(settings, problem);
    const { request } = selection;
    let result: CheckResult;
    try {
      result = yield* this.limited(settings, this.decide(asserted, problem, selection, settings));
    } catch (error) {
      if (!isLimitReached(error)) throw error;
      const verdict = undecidedVerdict([error.message], error.limit);
      result = report(verdict, request.engine, this.omissions);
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
    if (assignment?.isSelfContained === false) this.bank.keepAll();
    const theories = theoriesOf(problem, result.theories);
    return { ...result, theories, stats: this.host.statistics.take() };
  }

  *inquire<Answer>(
    query: Query<Answer>,
    options: CheckOptions = {},
    extra: readonly Assertion[] = [],
  ): Search<Answer> {
    const settings = this.withDefaults(options);
    return yield* this.onProblem(settings, extra, (problem) => this.put(query, problem, settings));
  }

  /** Like `inquire`, but frees no terms, so that the query can use the last check's result. */
  *review<Answer>(query: Query<Answer>, options: CheckOptions = {}): Search<Answer> {
    const settings = this.withDefaults(options);
    return yield* this.put(query, this.problem(settings, []), settings);
  }

  /** Runs a search on the present problem, after freeing old terms if that is due. */
  private *onProblem<Result>(
    settings: CheckOptions,
    extra: readonly Assertion[],
    search: (problem: Problem) => Search<Result>,
  ): Search<Result> {
    const { sweeper } = this;
    const problem = this.problem(settings, extra);
    if (sweeper.begin([problem.formulas, this.stack, this.registry])) this.pipeline.forget();
    try {
      return yield* search(problem);
    } finally {
      if (extra.length + (settings.assumptions?.length ?? 0) > 0) sweeper.retract();
      sweeper.end();
    }
  }

  private *put<Answer>(
    query: Query<Answer>,
    problem: Problem,
    settings: CheckOptions,
  ): Search<Answer> {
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
      if (this.registry.having(hook).length === 0) return undefined;
      return (inquirer ??= this.inquirer(asserted, request, options)).consult(hook);
    };
    const taken = consult("check");
    // A plugin's model comes from a subsolver, but its values depend on what the passes leave out.
    if (taken !== undefined) yield* this.pipeline.prepare(problem, request);
    const result =
      taken === undefined
        ? report(yield* this.pipeline.solve(problem, selection), request.engine, this.omissions)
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
    new Pipeline(this.host, () => this.methods, this.equipment.timetable);

  private get definitions(): readonly Assertion[] {
    return [...this.context.definitions.values()];
  }

  private get context(): TermContext {
    return (this.termContext ??= new TermContext(this.registry));
  }

  /** A check that a user's call asks for, beside which nothing else may use the solver. */
  private *exclusive(
    args: readonly unknown[],
    forced: CheckOptions = {},
    blocked: (level: number) => readonly Assertion[] = () => [],
  ): Search<CheckResult> {
    this.requireIdle();
    const level = this.stack.depth + 1;
    const { options, named } = checkOptions(this.context, args, level);
    this.isChecking = true;
    try {
      return readable(yield* this.search({ ...options, ...forced }, [...named, ...blocked(level)]));
    } finally {
      this.isChecking = false;
    }
  }

  private *asking<Answer>(query: Query<Answer>, given?: LibraryOptions): Search<Answer> {
    this.requireIdle();
    if (typeof query !== "function") throw expected("a query", query);
    const { options, named } = checkOptions(this.context, [given], this.stack.depth + 1);
    this.isChecking = true;
    try {
      return yield* this.inquire(query, options, named);
    } finally {
      this.isChecking = false;
    }
  }

  private requireIdle(): void {
    if (!this.isChecking) return;
    throw new InputError("a check is still running; await it first, or use another solver");
  }

  private accept(formula: Term): Term {
    return this.context.operand(formula, this.bank.bool);
  }

  private withDefaults(options: CheckOptions): CheckOptions {
    return this.defaults === undefined ? options : { ...this.defaults, ...options };
  }

  private problem({ assumptions = [] }: CheckOptions, extra: readonly Assertion[] = []): Problem {
    const assumed = assumptions.map((formula) =>
      assertion(this.accept(formula), "assumption", undefined, this.stack.depth + 1),
    );
    return this.pipeline.problem(
      this.definitions.concat(this.stack.formulas.items, assumed, extra),
    );
  }

  private series(): Host["solve"] {
    let pipeline: Pipeline | undefined;
    const start = (formulas: readonly Step[], request: Request, only?: readonly Method[]) =>
      (pipeline ??= this.newPipeline()).solve(
        new Problem(formulas),
        selectNested(request, this.methods, only),
        false,
      );
    return function* (formulas, request, only) {
      return (yield* start(formulas, request, only)).outcome;
    };
  }
}
