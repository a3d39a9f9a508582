/** The solver as its users see it: the assertions in their scopes, and the calls that ask about them. */
import { assertion, expected, finish, InputError } from "@satura/kernel";
import { Registry, TermBank, TermContext } from "@satura/kernel";
import type { Assertion, Method, Model, Problem, Prover, Search } from "@satura/kernel";
import type { Term, Theory, TheoryWith } from "@satura/kernel";
import type { CheckOptions, CheckResult, Query, Scoped, ScopedList } from "@satura/kernel/query";
import { assertArguments, checkOptions, scopeCount } from "./library/arguments.js";
import type { AssertOptions, Formula, LibraryOptions } from "./library/arguments.js";
import { coreTerms, type CoreTerms } from "./library/core-terms.js";
import { enumerateModels } from "./library/enumeration.js";
import { readable } from "./library/readable.js";
import { finishInTasks } from "./library/tasks.js";
import type { Preview } from "./pipeline.js";
import { Runner, type Equipment } from "./runner.js";
import type { Offer } from "./schedule/portfolio.js";
import { AssertionStack } from "./scopes/stack.js";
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

export class Solver<T extends Theory = Theory> implements Prover {
  readonly bank = new TermBank();
  readonly registry: Registry;

  private readonly defaults: CheckOptions | undefined;
  private readonly stack = new AssertionStack<Assertion>();
  private readonly runner: Runner;
  private readonly choose: (available: readonly Method[]) => readonly Method[];
  private chosen: { theories: readonly Theory[]; methods: readonly Method[] } | undefined;
  private readonly sweeper = new Sweeper(this.bank);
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
    this.runner = new Runner(this.registry, this.stack, () => this.methods, equipment);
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
    this.runner.pipeline.forget();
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
    return this.runner.preview(this.problem(settings), settings);
  }

  /** `extra` holds for this check only, as assumptions do. */
  *search(options: CheckOptions = {}, extra: readonly Assertion[] = []): Search<CheckResult> {
    const settings = this.withDefaults(options);
    return yield* this.onProblem(settings, extra, (asserted) =>
      this.runner.answer(asserted, settings),
    );
  }

  *inquire<Answer>(
    query: Query<Answer>,
    options: CheckOptions = {},
    extra: readonly Assertion[] = [],
  ): Search<Answer> {
    const settings = this.withDefaults(options);
    return yield* this.onProblem(settings, extra, (problem) =>
      this.runner.put(query, problem, settings),
    );
  }

  /** Like `inquire`, but frees no terms, so that the query can use the last check's result. */
  *review<Answer>(query: Query<Answer>, options: CheckOptions = {}): Search<Answer> {
    const settings = this.withDefaults(options);
    return yield* this.runner.put(query, this.problem(settings, []), settings);
  }

  /** Runs a search on the present problem, after freeing old terms if that is due. */
  private *onProblem<Result>(
    settings: CheckOptions,
    extra: readonly Assertion[],
    search: (problem: Problem) => Search<Result>,
  ): Search<Result> {
    const { sweeper } = this;
    const problem = this.problem(settings, extra);
    if (sweeper.begin([problem.formulas, this.stack, this.registry])) this.runner.pipeline.forget();
    try {
      return yield* search(problem);
    } finally {
      if (extra.length + (settings.assumptions?.length ?? 0) > 0) sweeper.retract();
      sweeper.end();
    }
  }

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
    return this.runner.pipeline.problem(
      this.definitions.concat(this.stack.formulas.items, assumed, extra),
    );
  }
}
