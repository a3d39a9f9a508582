/**
 * Quantifier instantiation over conflict-driven search. Each round finds an assignment, with the
 * quantified formulas as atoms, and adds witnesses and instances for those that matter to it.
 * Modules supply the instances in order of cost: conflicts and matches, the plugins' eager lemmas,
 * and, when those run dry or deep, the plugins' final lemmas, a candidate model and enumeration.
 * Reynolds, "Conflicts, models and heuristics for quantifier instantiation in SMT", 2016.
 *
 * An engine follows the assertion stack, so a check starts from what the earlier ones left.
 */
import { levelOf, roleOf } from "@satura/kernel";
import type { Host, Outcome, Problem } from "@satura/kernel";
import type { Request, Search, Step } from "@satura/kernel";
import type { LemmaSource, QuantifierModule } from "@satura/kernel/calculus";
import { TermIndex } from "../matching/term-index.js";
import type { Background } from "../models/background.js";
import { Enumerator } from "../modules/enumeration.js";
import { Matching } from "../modules/matching.js";
import { Models } from "../modules/models.js";
import type { Instance } from "../rules/active-rule.js";
import { RuleBase } from "../rules/rule-base.js";
import { LIBERAL, MATCHING_ALONE, patternsTo, type Strategy } from "../strategy.js";
import { GroundState } from "./ground-state.js";
import { Round } from "./round.js";

/** In the first rounds, matching does not wait for the theories to accept an assignment. */
const EAGER_ROUNDS = 3;
const MIN_FINAL_CHECKS = 8;
/** Beyond these, searches with final checks get half of the steps as long as there are matches. */
const FREE_CHECKED_STEPS = 50_000;
/** Beyond these, models get half of the steps as long as there are matches. */
const FREE_MODEL_STEPS = 30_000;
/** Reading an assignment to propose it takes about a twentieth of the steps. */
const STEPS_PER_PROPOSED_TERM = 200;
/** Terms outlive their scope and slow every later check. So many dead ones are always borne. */
const TOLERATED_DEAD_SIZE = 200;
const EXHAUSTED =
  "instantiating the quantifiers gave neither a contradiction nor a model; a :pattern may help";
const DRY = "the quantifiers are incomplete: matching found nothing new, and no model was sought";

interface EngineSettings {
  readonly strategy: Strategy;
  /** Besides those of the plugins. */
  readonly modules?: readonly QuantifierModule[];
  readonly background?: Background;
}

interface Scope {
  readonly level: number;
  /** How many formulas came before it, and how much of the ground engine was live then. */
  readonly start: number;
  readonly liveSize: number;
}

/** What one check has done so far. */
class Progress {
  rounds = 0;
  /** How often the theories may reject an assignment before matching gets its turn. */
  finalChecks = 0;
  /** The cost of matching at which a model was last looked for. */
  lastDepth = 0;
  nextProposal = 0;
  hasRunDry = false;
  /** Whether the theories have had more than their share, so that the next round goes without. */
  skipsChecks = false;
  readonly spent = { all: 0, checked: 0, further: 0 };
  /** The rounds in a row that only gave witnesses. While those nest, the theories wait. */
  openings = 0;
}

export class QuantifierEngine {
  private readonly strategy: Strategy;
  private readonly state: GroundState;
  private readonly base: RuleBase;
  private readonly enumerator: Enumerator;
  private readonly models: Models;
  private readonly sources: ReadonlyMap<LemmaSource, string>;
  private readonly asserted: Step[] = [];
  private readonly scopes: Scope[] = [];
  private deadSize = 0;
  private matching: Matching;
  private progress = new Progress();

  constructor(
    private readonly host: Host,
    private readonly request: Request,
    { strategy, modules = [], background }: EngineSettings,
  ) {
    this.strategy = strategy;
    this.state = new GroundState(host, request);
    this.base = new RuleBase(host, this.state, strategy);
    this.matching = new Matching(host, strategy);
    this.enumerator = new Enumerator(host);
    this.models = new Models({ host, request, enumerator: this.enumerator, background });
    const added = host.registry.theories.flatMap((theory) => theory.quantifierModules ?? []);
    this.sources = new Map(
      [...added, ...modules].flatMap((module) =>
        module.start ? [[module.start(host, request), module.name] as const] : [],
      ),
    );
  }

  /** Retracts what is not in `problem`. False if a new engine would serve better. */
  adapt(problem: Problem, { proof, core, seed }: Request): boolean {
    const { asserted, scopes, state, request } = this;
    if (proof !== request.proof || core !== request.core || seed !== request.seed) return false;
    if (!state.engine.isFitFor(problem)) return false;
    const { formulas } = problem;
    let common = 0;
    while (common < asserted.length && asserted[common] === formulas[common]) common++;
    const nextLevel = common < formulas.length ? levelOf(formulas[common]) : Infinity;
    while (asserted.length > common || nextLevel < (scopes.at(-1)?.level ?? 0)) {
      const scope = scopes.pop();
      if (scope === undefined) return false;
      asserted.length = scope.start;
      this.deadSize = state.engine.size - scope.liveSize;
      state.pop();
    }
    return this.deadSize <= TOLERATED_DEAD_SIZE + (state.engine.size - this.deadSize);
  }

  /** The formulas must extend those that the engine has; see `adapt`. */
  check(problem: Problem): Search<Outcome> {
    this.progress = new Progress();
    this.matching = new Matching(this.host, this.strategy);
    return this.metered(this.refine(problem), "all");
  }

  /** Asserts what is new, a batch for each level, and the goals of a batch first. */
  private extend(formulas: readonly Step[]): void {
    const { asserted, scopes, state } = this;
    const { axiomAge } = this.strategy;
    // Verifiers mark no goal, but assert it last.
    const unmarked = formulas.some((step) => roleOf(step) === "goal") ? undefined : formulas.at(-1);
    const isGoal = (step: Step): boolean => step === unmarked || roleOf(step) === "goal";
    state.engine.restart();
    while (asserted.length < formulas.length) {
      const start = asserted.length;
      const level = levelOf(formulas[start]);
      if (level > (scopes.at(-1)?.level ?? 0)) {
        scopes.push({ level, start, liveSize: state.engine.size - this.deadSize });
        state.push();
      }
      do asserted.push(formulas[asserted.length]);
      while (asserted.length < formulas.length && levelOf(formulas[asserted.length]) <= level);
      const batch = asserted.slice(start);
      for (const step of batch) if (isGoal(step)) state.assert(step, 0);
      for (const step of batch) if (!isGoal(step)) state.assert(step, axiomAge);
    }
  }

  /** Counts a search's own steps, without those of the methods that run while it pauses. */
  private *metered<T>(search: Search<T>, account: keyof Progress["spent"]): Search<T> {
    const { budget } = this.host;
    const { spent } = this.progress;
    for (; ; yield) {
      const before = budget.steps;
      const turn = search.next();
      spent[account] += budget.steps - before;
      if (turn.done === true) return turn.value;
    }
  }

  private *refine(problem: Problem): Search<Outcome> {
    const { engine } = this.state;
    this.extend(problem.formulas);
    for (;;) {
      const assumed = [...this.sources.keys()].map((source) => source.assumptions?.() ?? []);
      const { openings, skipsChecks, finalChecks } = this.progress;
      const checks = openings > 1 || skipsChecks ? 0 : finalChecks;
      const search = engine.solve(assumed.flat(), checks);
      if ((yield* checks > 0 ? this.metered(search, "checked") : search) === "sat") {
        const outcome = yield* this.round(problem);
        if (outcome !== undefined) return outcome;
      } else {
        const refutation = engine.refutation();
        if (!this.release(assumed, refutation)) return { status: "unsat", refutation };
      }
      if (this.host.budget.shouldYield) yield;
    }
  }

  /** Hands back the assumptions that a refutation rests on. Returns whether there were any. */
  private release(assumed: readonly (readonly Step[])[], { parents }: Step): boolean {
    const used = new Set(parents);
    const failed = assumed.map((steps) => steps.filter((step) => used.has(step)));
    [...this.sources].forEach(([source, name], i) => {
      if (failed[i].length > 0) this.learn(name, source.release?.(failed[i]) ?? []);
    });
    return failed.some((steps) => steps.length > 0);
  }

  private learn(module: string, lemmas: readonly Step[]): void {
    for (const lemma of lemmas) this.state.learn(lemma);
    if (lemmas.length > 0) this.host.statistics.add(`quantifiers.${module}`, lemmas.length);
  }

  /** Asks the plugins' modules, and keeps their new lemmas until the round is over. */
  private *collect(
    hook: "eager" | "final",
    round: Round,
    lemmas: [string, readonly Step[]][],
  ): Search<void> {
    for (const [source, name] of this.sources) {
      const search = source[hook]?.(round);
      const fresh = search && (yield* search).filter((step) => !this.state.hasLemma(step));
      if (fresh !== undefined && fresh.length > 0) lemmas.push([name, fresh]);
    }
  }

  private *round(problem: Problem): Search<Outcome | undefined> {
    const { host, state, base, matching, progress } = this;
    const { budget } = host;
    host.statistics.add("quantifiers.rounds");
    progress.rounds++;
    const relevance = state.relevance();
    const { terms, quantifiers } = relevance;
    let asserted = false;
    for (const literal of quantifiers) {
      asserted = base.open(literal) || asserted;
      if (budget.shouldYield) yield;
    }
    const wasHurried = progress.openings > 1 && progress.finalChecks > 0;
    progress.openings = asserted ? progress.openings + 1 : 0;
    if (asserted || wasHurried) return undefined;

    budget.spend(4 * terms.length);
    const index = new TermIndex(host.bank, state, terms);
    const round = new Round(relevance, base.rulesOf(quantifiers), index);
    let instances = yield* matching.instances(round.rules, index);
    const related = state.relatedTerms(terms, base.heads);
    const lemmas: [string, readonly Step[]][] = [];
    yield* this.collect("eager", round, lemmas);
    const isDry = instances.length + related.length + lemmas.length === 0;
    if (!state.engine.isChecked) {
      const more = Math.ceil(progress.finalChecks * (isDry ? 2 : 1.2));
      if (isDry || (progress.rounds >= EAGER_ROUNDS && !progress.skipsChecks))
        progress.finalChecks = Math.max(MIN_FINAL_CHECKS, more);
    } else {
      this.propose(problem, round, isDry);
      if (isDry || this.isDue(round)) {
        if (!isDry) progress.lastDepth = matching.cheapest;
        yield* this.collect("final", round, lemmas);
        const further = yield* this.metered(
          this.lookFurther(problem, round, isDry && lemmas.length === 0),
          "further",
        );
        if ("status" in further) return further;
        instances = instances.concat(further);
      }
    }
    const { all, checked } = progress.spent;
    progress.skipsChecks = !isDry && checked > FREE_CHECKED_STEPS + all - checked;
    for (const instance of instances) base.instantiate(instance);
    for (const term of related) state.include(term);
    for (const [module, steps] of lemmas) this.learn(module, steps);
    return undefined;
  }

  /** An assignment to which matching has nothing to add is the best guess at a model. */
  private propose(problem: Problem, round: Round, isDry: boolean): void {
    const { host, progress, state } = this;
    const isFirstDry = isDry && !progress.hasRunDry;
    if (host.propose === undefined) return;
    if (!isFirstDry && progress.spent.all < progress.nextProposal) return;
    progress.hasRunDry ||= isDry;
    progress.nextProposal = progress.spent.all + STEPS_PER_PROPOSED_TERM * state.engine.size;
    const depth = isDry ? 1 : 1 - 1 / (2 + this.matching.cheapest);
    host.propose(problem, round.model, depth + Number(state.engine.obstacles.length === 0));
  }

  /** Whether to look for a model although matching has more to give. */
  private isDue({ rules }: Round): boolean {
    const { spent, lastDepth } = this.progress;
    if (this.strategy.patience === Infinity) return false;
    // With few rules a model is cheap to check, and more likely to be found.
    const patience = Math.min(this.strategy.patience, 2 + (rules.length >> 2)) - 1;
    const isAffordable = spent.further <= FREE_MODEL_STEPS + spent.all / 2;
    return isAffordable && this.matching.cheapest > Math.max(lastDepth, patience);
  }

  /** Instances from a candidate model and from enumeration, or the end of the search. */
  private *lookFurther(
    problem: Problem,
    round: Round,
    isDry: boolean,
  ): Search<Instance[] | Outcome> {
    if (this.strategy.patience === Infinity && round.rules.length > 0) {
      const instances = isDry ? yield* this.matching.lastResort(round.rules, round.index) : [];
      return isDry && instances.length === 0 ? { status: "unknown", reasons: [DRY] } : instances;
    }
    const checked = yield* this.models.check(problem, round, isDry);
    if ("status" in checked) return checked;
    const instances = [...checked.instances];
    // A verifier's lemmas on arithmetic are true anyway, and their instances only burden the theory.
    for (const isTheoretical of [false, true]) {
      if (isTheoretical && (!isDry || instances.length > 0)) break;
      for (const rule of round.rules) {
        if (rule.isTheoretical !== isTheoretical) continue;
        const next = this.enumerator.next(rule, round.index);
        if (next !== undefined) instances.push(next);
        if (this.host.budget.shouldYield) yield;
      }
    }
    if (instances.length > 0 || !isDry || checked.isUnfinished) return instances;
    return { status: "unknown", reasons: [EXHAUSTED, ...this.state.engine.obstacles] };
  }
}

/**
 * An engine that only refutes, for a method that has small conjectures to try. With a `depth` it
 * keeps to the given patterns, and ends at that generation.
 */
export function matchingEngine(
  host: Host,
  request: Request,
  { modules, depth }: { modules?: readonly QuantifierModule[]; depth?: number } = {},
): QuantifierEngine {
  const strategy = depth === undefined ? MATCHING_ALONE : patternsTo(depth);
  return new QuantifierEngine(host, request, { strategy, modules });
}

/** An engine that looks for a model first, in which `modules` reveal what `background` defines. */
export function modelEngine(
  host: Host,
  request: Request,
  background: Background,
  modules: readonly QuantifierModule[],
): QuantifierEngine {
  return new QuantifierEngine(host, request, { strategy: LIBERAL, background, modules });
}
