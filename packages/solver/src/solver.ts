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
  Bool,
  CheckOptions,
  CheckResult,
  Host,
  Method,
  Model,
  Outcome,
  Prover,
  Request,
  Role,
  Search,
  Step,
  Term,
  Theory,
  TheoryWith,
} from "@satura/kernel";
import { TheoryCensus } from "./census.js";
import { coreTerms, type CoreTerms } from "./core-terms.js";
import { builtInMethods } from "./methods.js";
import { pinned } from "./pinned.js";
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

/** A term from the typed builder must be Boolean; one from the bank is checked at run time. */
type Formula = Term & { readonly "~type"?: Bool };

interface Scope {
  readonly assertions: number;
  readonly omissions: number;
}

/** How long an asynchronous check runs before it lets the event loop turn. */
const MILLISECONDS_PER_TASK = 15;

export class Solver<T extends Theory = Theory> implements Prover {
  readonly bank = new TermBank();
  readonly registry: Registry;
  readonly methods: readonly Method[];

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
  private readonly claimants: readonly Theory[];
  private readonly census = new TheoryCensus();
  private observe: CheckOptions["observe"];
  private termContext: TermContext | undefined;
  private constructors: Terms<T> | undefined;

  constructor({ theories = [], methods = (all) => all, defaults }: SolverOptions<T>) {
    this.registry = new Registry(this.bank, theories);
    const added = this.registry.theories.flatMap((theory) => theory.methods ?? []);
    this.methods = methods([...added, ...builtInMethods()]);
    this.defaults = defaults;
    this.host = {
      bank: this.bank,
      registry: this.registry,
      budget: new Budget(),
      statistics: new Statistics(),
      observe: () => this.observe?.(),
      solve: (formulas, request) => this.solveNested(formulas, request),
    };
    this.claimants = this.registry.theories.filter((theory) => theory.claims !== undefined);
  }

  /** The typed term builder. Its functions may be taken out of it. */
  get terms(): Terms<T> {
    if (this.constructors === undefined) {
      const { context } = this;
      const added = this.registry.theories.map((theory) => theory.builder?.constructors(context));
      this.constructors = Object.assign(coreTerms(context), ...added) as Terms<T>;
    }
    return this.constructors;
  }

  get assertions(): readonly Assertion[] {
    return this.asserted;
  }

  assert(formula: Formula, { name, role }: { name?: string; role?: Role } = {}): void {
    this.asserted.push(assertion(this.accept(formula), role, name, this.scopes.length));
  }

  omit(reason: string): void {
    this.omissions.push(reason);
  }

  push(): void {
    this.scopes.push({ assertions: this.asserted.length, omissions: this.omissions.length });
  }

  pop(): void {
    const scope = this.scopes.pop();
    if (scope === undefined) throw new InputError("there is no scope to pop");
    this.asserted.length = scope.assertions;
    this.omissions.length = scope.omissions;
  }

  reset(): void {
    this.asserted.length = this.omissions.length = this.scopes.length = 0;
    this.portfolio = undefined;
  }

  /** Decides the assertions, and blocks until then. */
  check(options: CheckOptions = {}): CheckResult {
    return finish(this.search(options));
  }

  /**
   * Like `check`, but lets the event loop run, so that `options.signal` can stop it. The solver
   * must not be changed or checked again until it has ended.
   */
  async checkAsync(options: CheckOptions = {}): Promise<CheckResult> {
    const search = this.search(options);
    for (let pauseAt = Date.now() + MILLISECONDS_PER_TASK; ;) {
      const turn = search.next();
      if (turn.done === true) return turn.value;
      if (Date.now() < pauseAt) continue;
      await new Promise((resume) => setTimeout(resume, 0));
      pauseAt = Date.now() + MILLISECONDS_PER_TASK;
    }
  }

  /**
   * Yields models that differ on `terms`. Returns the check that ended the enumeration: `unsat`
   * if there are no more. The assertions must not change until it has ended or been closed.
   */
  *models(terms: readonly Term[], options: CheckOptions = {}): Generator<Model, CheckResult> {
    const { bank } = this;
    for (const term of terms) this.context.operand(term);
    this.push();
    try {
      for (;;) {
        const result = this.check({ ...options, model: true });
        const model = result.status === "sat" ? result.model : undefined;
        const values = terms.flatMap((term) => model?.evaluate(term) ?? []);
        if (model === undefined || values.length < terms.length) return result;
        yield model;
        this.assert(bank.not(bank.and(pinned(bank, terms, values))));
      }
    } finally {
      this.pop();
    }
  }

  /** The methods that a check would run, each with its reason. */
  plans(options: CheckOptions = {}): readonly Offer[] {
    const settings = this.withDefaults(options);
    this.host.budget.restart(settings);
    const problem = this.problem(settings);
    this.portfolio ??= new Portfolio(this.host, this.methods);
    return this.portfolio.offers(problem, this.request(settings, problem));
  }

  *search(options: CheckOptions = {}): Search<CheckResult> {
    const settings = this.withDefaults(options);
    const problem = this.problem(settings);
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

  private get context(): TermContext {
    return (this.termContext ??= new TermContext(this.registry));
  }

  private accept(formula: Term): Term {
    return this.context.operand(formula, this.bank.bool);
  }

  private withDefaults(options: CheckOptions): CheckOptions {
    return this.defaults === undefined ? options : { ...this.defaults, ...options };
  }

  private request(options: CheckOptions, problem: Problem): Request {
    const claimants = this.claimants.filter((theory) => theory.claims?.(problem, this.registry));
    return honourClaims(requestFor(options, this.methods), claimants);
  }

  private problem({ assumptions = [] }: CheckOptions): Problem {
    const assumed = assumptions.map((formula) =>
      assertion(this.accept(formula), "assumption", undefined, this.scopes.length + 1),
    );
    const asserted = new Problem(this.asserted.concat(assumed));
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
  return new Solver(options);
}
