/**
 * Quantifier instantiation over conflict-driven search. Each round finds an assignment, with the
 * quantified formulas as atoms, and adds witnesses and instances for those that matter to it.
 * Instances come from matching, cheapest first, where the cost is the generation of the terms
 * matched. When matching runs dry or deep, a candidate model and enumeration supply more.
 */
import { isAssertion } from "@satura/kernel";
import type { Host, Outcome, Problem, Request, Search, Step } from "@satura/kernel";
import { Enumerator } from "./enumeration.js";
import { GroundState, type Relevance } from "./ground-state.js";
import { Matching } from "./matching/matching.js";
import { TermIndex } from "./matching/term-index.js";
import { ModelCheck } from "./models/model-check.js";
import type { ActiveRule, Instance } from "./rules/active-rule.js";
import { RuleBase } from "./rules/rule-base.js";
import type { Strategy } from "./strategy.js";

/** In the first rounds, matching does not wait for the theories to accept an assignment. */
const EAGER_ROUNDS = 3;
const MIN_FINAL_CHECKS = 8;
const STEPS_PER_MODEL_CHECK = 300_000;
/** Beyond these, models get half of the steps as long as there are matches. */
const FREE_MODEL_STEPS = 30_000;
const EXHAUSTED =
  "instantiating the quantifiers gave neither a contradiction nor a model; a :pattern may help";

export class Instantiation {
  private readonly state: GroundState;
  private readonly base: RuleBase;
  private readonly matching: Matching;
  private readonly enumerator: Enumerator;
  private rounds = 0;
  /** How often the theories may reject an assignment before matching gets its turn. */
  private finalChecks = 0;
  /** The cost of matching at which a model was last looked for. */
  private lastDepth = 0;
  /** The limit on a subproblem, once nothing else is left to do. */
  private lastResortSteps = 4 * STEPS_PER_MODEL_CHECK;
  private nextToCheck = 0;
  private readonly spent = { all: 0, further: 0 };

  constructor(
    private readonly host: Host,
    private readonly problem: Problem,
    private readonly request: Request,
    private readonly strategy: Strategy,
  ) {
    this.state = new GroundState(host, request);
    const isGoal = (step: Step): boolean => isAssertion(step) && step.role === "goal";
    const goals = problem.formulas.filter(isGoal);
    const axiomAge = goals.length > 0 ? strategy.axiomAge : 0;
    for (const goal of goals) this.state.assert(goal, 0);
    for (const step of problem.formulas) if (!isGoal(step)) this.state.assert(step, axiomAge);
    this.base = new RuleBase(host, this.state, { ...strategy, axiomAge });
    this.matching = new Matching(host, strategy);
    this.enumerator = new Enumerator(host);
  }

  search(): Search<Outcome> {
    return this.metered(this.refine(), "all");
  }

  /** Counts a search's own steps, without those of the methods that run while it pauses. */
  private *metered<T>(search: Search<T>, account: keyof Instantiation["spent"]): Search<T> {
    const { budget } = this.host;
    for (; ; yield) {
      const before = budget.steps;
      const turn = search.next();
      this.spent[account] += budget.steps - before;
      if (turn.done === true) return turn.value;
    }
  }

  private *refine(): Search<Outcome> {
    const { engine } = this.state;
    while ((yield* engine.solve([], this.finalChecks)) === "sat") {
      const outcome = yield* this.round();
      if (outcome !== undefined) return outcome;
      if (this.host.budget.shouldYield) yield;
    }
    return { status: "unsat", refutation: engine.refutation() };
  }

  private *round(): Search<Outcome | undefined> {
    const { host, state, base, matching } = this;
    const { budget } = host;
    host.statistics.add("quantifiers.rounds");
    this.rounds++;
    const relevance = state.relevance();
    let asserted = false;
    for (const literal of relevance.quantifiers) {
      asserted = base.open(literal) || asserted;
      if (budget.shouldYield) yield;
    }
    if (asserted) return undefined;

    const rules = base.rulesOf(relevance.quantifiers);
    budget.spend(4 * relevance.terms.length);
    const index = new TermIndex(host.bank, state, relevance.terms);
    let instances = yield* matching.instances(rules, index);
    const related = state.relatedTerms(relevance.terms, base.heads);
    const isDry = instances.length + related.length === 0;
    if (!state.engine.isChecked) {
      const more = Math.max(MIN_FINAL_CHECKS, Math.ceil(this.finalChecks * (isDry ? 2 : 1.2)));
      if (isDry || this.rounds >= EAGER_ROUNDS) this.finalChecks = more;
    } else if (this.strategy.patience === Infinity) {
      if (isDry) return { status: "unknown", reasons: [EXHAUSTED] };
    } else if (isDry || this.isDue(rules)) {
      if (!isDry) this.lastDepth = matching.cheapest;
      const further = yield* this.metered(
        this.lookFurther(rules, index, relevance, isDry),
        "further",
      );
      if ("status" in further) return further;
      instances = instances.concat(further);
    }
    for (const instance of instances) base.instantiate(instance);
    for (const term of related) state.include(term);
    return undefined;
  }

  /** Whether to look for a model although matching has more to give. */
  private isDue(rules: readonly ActiveRule[]): boolean {
    const { all, further } = this.spent;
    // With few rules a model is cheap to check, and more likely to be found.
    const patience = Math.min(this.strategy.patience, 2 + (rules.length >> 2)) - 1;
    const isAffordable = further <= FREE_MODEL_STEPS + all / 2;
    return isAffordable && this.matching.cheapest > Math.max(this.lastDepth, patience);
  }

  /** Instances from a candidate model and from enumeration, or the end of the search. */
  private *lookFurther(
    rules: readonly ActiveRule[],
    index: TermIndex,
    { terms }: Relevance,
    isDry: boolean,
  ): Search<Instance[] | Outcome> {
    const { host, enumerator } = this;
    const { budget } = host;
    const check = new ModelCheck(host, this.request, this.problem, index, rules, enumerator);
    const instances: Instance[] = [];
    const lastStep = budget.steps + STEPS_PER_MODEL_CHECK;
    let [holds, isUnfinished] = [true, false];
    for (let checked = 0; checked < rules.length; checked++) {
      if (budget.steps > lastStep && !holds && (!isDry || instances.length > 0)) break;
      const rule = rules[this.nextToCheck++ % rules.length];
      const result = yield* check.refute(
        rule,
        isDry ? this.lastResortSteps : STEPS_PER_MODEL_CHECK,
      );
      holds &&= result === "none";
      isUnfinished ||= result === "unfinished";
      if (typeof result !== "string" && rule.isNew(result.binding, index)) instances.push(result);
    }
    if (holds && check.supports(terms)) {
      return { status: "sat", model: check.model, decidedBy: "model-based instantiation" };
    }
    for (const rule of rules) {
      const next = enumerator.next(rule, index);
      if (next !== undefined) instances.push(next);
      if (budget.shouldYield) yield;
    }
    if (isDry && isUnfinished) this.lastResortSteps *= 2;
    if (instances.length > 0 || !isDry || isUnfinished) return instances;
    return { status: "unknown", reasons: [EXHAUSTED, ...this.state.engine.gaps] };
  }
}
