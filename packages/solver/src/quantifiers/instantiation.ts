/**
 * Quantifier instantiation over conflict-driven search. Each round finds an assignment, with the
 * quantified formulas as atoms, and adds witnesses and instances for those that matter to it.
 * Instances come from matching, cheapest first, where the cost is the generation of the terms
 * matched. When matching runs dry or deep, a candidate model and enumeration supply more.
 */
import { binderOf, derive, substitute } from "@satura/kernel";
import type { Host, Outcome, Problem, Request, Search, Term } from "@satura/kernel";
import { ActiveRule, type Instance } from "./active-rule.js";
import { Enumerator } from "./enumeration.js";
import { GroundState, type Relevance } from "./ground-state.js";
import { Matching } from "./matching/matching.js";
import { TermIndex } from "./matching/term-index.js";
import { TriggerChooser } from "./matching/triggers.js";
import { ModelCheck } from "./models/model-check.js";
import { isUniversal, open, quantifierOf, RuleMaker } from "./rules.js";
import type { Strategy } from "./strategy.js";
import { append } from "./tables.js";

/** A rule with at most this many instances over finite sorts gets them all at once. */
const MAX_EXPANSION = 256;
/** In the first rounds, matching does not wait for the theories to accept an assignment. */
const EAGER_ROUNDS = 3;
const STEPS_PER_MODEL_CHECK = 300_000;
const EXHAUSTED =
  "instantiating the quantifiers gave neither a contradiction nor a model; a :pattern may help";

export class Instantiation {
  private readonly state: GroundState;
  private readonly chooser: TriggerChooser;
  private readonly maker: RuleMaker;
  private readonly matching: Matching;
  private readonly enumerator: Enumerator;
  /** By quantified literal. One that acts as an existential has a witness and no rules. */
  private readonly rules = new Map<Term, readonly ActiveRule[]>();
  private patience: number;
  private nextToCheck = 0;

  constructor(
    private readonly host: Host,
    private readonly problem: Problem,
    private readonly request: Request,
    strategy: Strategy,
  ) {
    this.state = new GroundState(host, request);
    this.chooser = new TriggerChooser(host.registry, strategy);
    this.maker = new RuleMaker(host.bank, (rule) => this.chooser.isReady(rule));
    this.matching = new Matching(host, strategy);
    this.enumerator = new Enumerator(host);
    this.patience = strategy.patience;
  }

  *search(): Search<Outcome> {
    const { host, state } = this;
    const { budget } = host;
    for (const step of this.problem.formulas) state.assert(step, 0);
    let finalChecks = 0;
    for (let round = 1; (yield* state.engine.solve([], finalChecks)) === "sat"; round++) {
      host.statistics.add("quantifiers.rounds");
      const relevance = state.relevance();
      if (this.openNew(relevance.quantifiers) || this.addRelatedTerms(relevance)) continue;
      const active = relevance.quantifiers.flatMap((literal) => this.rules.get(literal) ?? []);
      budget.spend(2 * relevance.terms.length);
      const index = new TermIndex(host.bank, state, relevance.terms);
      let instances = yield* this.matching.instances(active, index);
      const isDry = instances.length === 0;
      if (!state.engine.isChecked) {
        if (isDry || round >= EAGER_ROUNDS)
          finalChecks = Math.max(8, Math.ceil(finalChecks * (isDry ? 2 : 1.2)));
      } else if (isDry || this.matching.cheapest >= this.patience) {
        if (!isDry) this.patience = this.matching.cheapest + 1;
        const guided = yield* this.checkModel(active, index, relevance, isDry);
        if ("status" in guided) return guided;
        const enumerated = active.flatMap((rule) => this.enumerator.instances(rule, index, 1));
        instances = [...instances, ...guided, ...enumerated];
        if (instances.length === 0)
          return { status: "unknown", reasons: [EXHAUSTED, ...state.engine.gaps] };
      }
      for (const instance of instances) this.add(instance);
      if (budget.shouldYield) yield;
    }
    return { status: "unsat", refutation: state.engine.refutation() };
  }

  /** Gives new quantified literals their witnesses or rules. Returns whether it asserted any. */
  private openNew(literals: readonly Term[]): boolean {
    const { host, state } = this;
    const { bank } = host;
    const simplify = (term: Term): Term => state.simplifier.term(term);
    let asserted = false;
    for (const literal of literals) {
      if (this.rules.has(literal)) continue;
      const rules: ActiveRule[] = [];
      this.rules.set(literal, rules);
      const quantifier = quantifierOf(literal);
      const generation = state.generation(quantifier);
      host.budget.spend(200 + 10 * Math.min(quantifier.size, 1000));
      if (!isUniversal(literal)) {
        const witnesses = binderOf(quantifier).variables.map((v) =>
          bank.freshConstant("sk", v.sort),
        );
        asserted = state.assert(open(bank, literal, witnesses)[1], generation, literal) || asserted;
        continue;
      }
      for (const rule of this.maker.rulesOf(literal)) {
        const bindings = this.expansion(rule.variables);
        const triggers = bindings === undefined ? this.chooser.triggersOf(rule) : [];
        const active = new ActiveRule(host.registry, simplify, rule, generation, triggers);
        if (bindings === undefined) rules.push(active);
        for (const binding of bindings ?? []) {
          asserted = this.add({ rule: active, binding, cost: generation }) || asserted;
        }
      }
    }
    return asserted;
  }

  /** Every tuple of values for the variables, if there are few. */
  private expansion(variables: readonly Term[]): Term[][] | undefined {
    let bindings: Term[][] = [[]];
    for (const { sort } of variables) {
      const values = this.enumerator.valuesOf(sort);
      if (values === undefined || values.length * bindings.length > MAX_EXPANSION) return undefined;
      bindings = bindings.flatMap((binding) => values.map((value) => [...binding, value]));
    }
    return bindings;
  }

  private addRelatedTerms({ terms }: Relevance): boolean {
    const { state } = this;
    const { bank, registry } = this.host;
    const byTheory = new Map<string, Term[]>();
    for (const term of terms) {
      if (term.symbol.kind === "interpreted") append(byTheory, term.symbol.theory, term);
    }
    const related = [...byTheory]
      .flatMap(
        ([name, own]) =>
          registry.theory(name)?.relatedTerms?.(own, state.engine.congruence, bank) ?? [],
      )
      .filter((term) => !state.isIncluded(term));
    for (const term of related) {
      state.include(term, Math.max(...term.args.map((arg) => state.generation(arg))));
    }
    return related.length > 0;
  }

  /** Instances that a candidate model falsifies, or `sat` if it satisfies everything. */
  private *checkModel(
    active: readonly ActiveRule[],
    index: TermIndex,
    { terms }: Relevance,
    isDry: boolean,
  ): Search<Instance[] | Outcome> {
    const { host } = this;
    const { budget } = host;
    const inhabitant = this.enumerator.inhabitant.bind(this.enumerator);
    const check = new ModelCheck(host, this.request, this.problem, index, active, inhabitant);
    const instances: Instance[] = [];
    const lastStep = budget.steps + STEPS_PER_MODEL_CHECK;
    let holds = true;
    for (let checked = 0; checked < active.length; checked++) {
      if (budget.steps > lastStep && !holds && (!isDry || instances.length > 0)) break;
      const rule = active[this.nextToCheck++ % active.length];
      const result = yield* check.refute(rule, STEPS_PER_MODEL_CHECK * (isDry ? 10 : 1));
      holds &&= result === "none";
      if (typeof result !== "string" && rule.isNew(result.binding, index)) instances.push(result);
    }
    if (!holds || !check.supports(terms)) return instances;
    return { status: "sat", model: check.model, decidedBy: "model-based quantifier instantiation" };
  }

  private add({ rule: active, binding, cost }: Instance): boolean {
    const { bank, budget, statistics } = this.host;
    const { guard, variables, step } = active.rule;
    active.record(binding);
    statistics.add("quantifiers.instances");
    budget.spend(30 + 4 * active.evaluator.size);
    const formula = substitute(
      bank,
      step.formula,
      new Map(variables.map((v, i) => [v, binding[i]])),
    );
    const instance = variables.length === 0 ? step : derive(formula, "substitution", [step]);
    return this.state.assert(instance, cost, guard);
  }
}
