import {
  ancestors,
  assertion,
  Budget,
  finish,
  InputError,
  isAssertion,
  isLimitReached,
  Problem,
  Registry,
  Statistics,
  TermBank,
  TermContext,
} from "@satura/kernel";
import type {
  Assertion,
  CheckOptions,
  CheckResult,
  Host,
  Method,
  Model,
  Outcome,
  Prover,
  Request,
  Search,
  Step,
  Term,
  Theory,
  TheoryWith,
} from "@satura/kernel";
import { TheoryCensus } from "./census.js";
import { assertArguments, checkOptions, scopeCount, solverOptions } from "./library/arguments.js";
import type { AssertOptions, Formula, LibraryOptions } from "./library/arguments.js";
import { coreTerms, type CoreTerms } from "./library/core-terms.js";
import { enumerateModels } from "./library/enumeration.js";
import { readable } from "./library/readable.js";
import { builtInMethods } from "./methods.js";
import { Portfolio } from "./portfolio.js";
import type { Offer, Verdict } from "./race.js";
import { honourClaims, requestFor } from "./request.js";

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
}

interface Scope {
  readonly assertions: number;
  readonly omissions: number;
}

/** How long an asynchronous check runs before it lets the event loop turn. */
const MILLISECONDS_PER_TASK = 15;

export class Solver<T extends Theory = Theory> implements Prover {
  readonly bank = new TermBank();
  readonly registry: Registry;

  private readonly defaults: CheckOptions | undefined;
  private readonly host: Host;
  private readonly asserted: Assertion[] = [];
  /** Why parts of the problem were left out; see `omit`. */
  readonly omissions: string[] = [];
  private readonly scopes: Scope[] = [];
  /** Methods tell from a step's identity that they have seen it in an earlier check. */
  private readonly axiomSteps = new Map<Term, Step>();
  /** None while a check runs: one that is cut short may leave its methods in any state. */
  private portfolio: Portfolio | undefined;
  private readonly choose: (available: readonly Method[]) => readonly Method[];
  private chosen: { theories: readonly Theory[]; methods: readonly Method[] } | undefined;
  private readonly census = new TheoryCensus();
  private observe: CheckOptions["observe"];
  private termContext: TermContext | undefined;
  private constructors: Terms<T> | undefined;
  private isChecking = false;

  constructor({ theories = [], methods = (all) => all, defaults }: SolverOptions<T>) {
    this.registry = new Registry(this.bank, theories);
    this.choose = methods;
    this.defaults = defaults;
    this.host = {
      bank: this.bank,
      registry: this.registry,
      budget: new Budget(),
      statistics: new Statistics(),
      observe: () => this.observe?.(),
      solve: (formulas, request) => this.solveNested(formulas, request),
    };
  }

  get methods(): readonly Method[] {
    const { theories } = this.registry;
    if (this.chosen?.theories !== theories) {
      const added = theories.flatMap((theory) => theory.methods ?? []);
      this.chosen = { theories, methods: this.choose([...added, ...builtInMethods()]) };
      // What the methods have kept was built without the plugin that has just loaded.
      this.portfolio = undefined;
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
    return this.definitions.length === 0 ? this.asserted : this.definitions.concat(this.asserted);
  }

  /** Several formulas under one name count as their conjunction. */
  assert(formula: Formula, options?: AssertOptions): void;
  assert(...formulas: Formula[]): void;
  assert(...args: unknown[]): void {
    this.requireIdle();
    const { formulas, name, role } = assertArguments(this.context, args);
    for (const formula of formulas) {
      this.asserted.push(assertion(formula, role, name, this.scopes.length));
    }
  }

  omit(reason: string): void {
    this.omissions.push(reason);
  }

  push(count = 1): void {
    this.requireIdle();
    const scope = { assertions: this.asserted.length, omissions: this.omissions.length };
    for (let left = scopeCount(count); left > 0; left--) this.scopes.push(scope);
  }

  pop(count = 1): void {
    this.requireIdle();
    const open = this.scopes.length;
    if (scopeCount(count) > open) {
      const lack =
        open === 0 ? "there is no scope to pop" : `cannot pop ${count} of ${open} scopes`;
      throw new InputError(lack);
    }
    const scope = this.scopes.splice(open - count).at(0);
    if (scope === undefined) return;
    this.asserted.length = scope.assertions;
    this.omissions.length = scope.omissions;
  }

  reset(): void {
    this.requireIdle();
    this.asserted.length = this.omissions.length = this.scopes.length = 0;
    this.portfolio = undefined;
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
  async checkAsync(...args: unknown[]): Promise<CheckResult> {
    const search = this.exclusive(args);
    for (let pauseAt = Date.now() + MILLISECONDS_PER_TASK; ;) {
      const turn = search.next();
      if (turn.done === true) return turn.value;
      if (Date.now() < pauseAt) continue;
      await new Promise((resume) => setTimeout(resume, 0));
      pauseAt = Date.now() + MILLISECONDS_PER_TASK;
    }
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
    const settings = this.withDefaults(options);
    this.host.budget.restart(settings);
    const problem = this.problem(settings);
    const request = this.request(settings, problem);
    this.portfolio ??= new Portfolio(this.host, this.methods);
    return this.portfolio.offers(finish(this.portfolio.prepare(problem, request)).problem, request);
  }

  /** `extra` holds for this check only, as assumptions do. */
  *search(options: CheckOptions = {}, extra: readonly Assertion[] = []): Search<CheckResult> {
    const settings = this.withDefaults(options);
    const problem = this.problem(settings, extra);
    const request = this.request(settings, problem);
    const { budget, statistics } = this.host;
    const firstStep = budget.steps;
    budget.restart(settings);
    this.observe = settings.observe;

    const portfolio = this.portfolio ?? new Portfolio(this.host, this.methods);
    this.portfolio = undefined;
    let verdict: Verdict;
    try {
      const search = portfolio.solve(problem, request);
      let turn = search.next();
      for (; turn.done !== true; turn = search.next()) {
        settings.onProgress?.({ steps: budget.steps - firstStep });
        yield;
      }
      verdict = turn.value;
      if (!budget.isExhausted) this.portfolio = portfolio;
    } catch (error) {
      if (!isLimitReached(error)) throw error;
      const outcome: Outcome = { status: "unknown", reasons: [error.message], limit: error.limit };
      verdict = { outcome, method: undefined, checked: false };
    }
    budget.restart({});
    statistics.add("steps", budget.steps - firstStep);
    return this.report(verdict, problem, request);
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
    const level = this.scopes.length + 1;
    const { options, named } = checkOptions(this.context, args, level);
    this.isChecking = true;
    try {
      return readable(yield* this.search({ ...options, ...forced }, [...named, ...blocked(level)]));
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

  private request(options: CheckOptions, problem: Problem): Request {
    const { registry } = this;
    for (const subject of [problem, ...(options.methods ?? [])]) registry.demand(subject);
    const claimants = registry.theories.filter((theory) => theory.claims?.(problem, registry));
    return honourClaims(requestFor(options, this.methods), claimants);
  }

  private problem({ assumptions = [] }: CheckOptions, extra: readonly Assertion[] = []): Problem {
    const assumed = assumptions.map((formula) =>
      assertion(this.accept(formula), "assumption", undefined, this.scopes.length + 1),
    );
    const asserted = new Problem(this.definitions.concat(this.asserted, assumed, extra));
    const axioms = this.registry.axiomsFor(asserted).map((derived) => {
      const step = this.axiomSteps.get(derived.formula) ?? derived;
      this.axiomSteps.set(step.formula, step);
      return step;
    });
    return axioms.length === 0 ? asserted : new Problem([...axioms, ...asserted.formulas]);
  }

  private *solveNested(formulas: readonly Step[], request: Request): Search<Outcome> {
    const portfolio = new Portfolio(this.host, this.methods);
    return (yield* portfolio.solve(new Problem(formulas), request, true)).outcome;
  }

  private report(verdict: Verdict, problem: Problem, request: Request): CheckResult {
    const { outcome, checked } = verdict;
    const { omissions } = this;
    const engine =
      request.engine === "auto" ? (verdict.method?.engines[0] ?? "auto") : request.engine;
    const method = verdict.method?.name ?? "";
    const theories = this.census.of(problem, outcome.theories);
    const stats = this.host.statistics.take();
    if (outcome.status === "unsat") {
      const proof = outcome.refutation;
      const core = ancestors(proof).filter(isAssertion);
      return { status: "unsat", proof, core, engine, method, theories, stats };
    }
    if (outcome.status === "sat" && omissions.length === 0) {
      const { model } = outcome;
      const saturatedSet = outcome.saturatedSet?.();
      return { status: "sat", model, checked, saturatedSet, engine, method, theories, stats };
    }
    const { reasons, limit } = outcome.status === "sat" ? { reasons: [] } : outcome;
    const all = omissions.concat(reasons);
    return { status: "unknown", reasons: all, limit, engine, method, theories, stats };
  }
}

export function createSolver<T extends Theory = Theory>(options: SolverOptions<T> = {}): Solver<T> {
  return new Solver(solverOptions(options));
}
