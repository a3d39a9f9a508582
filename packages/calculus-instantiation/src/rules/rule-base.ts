/** What each quantified literal stands for: witnesses, or rules and their instances. */
import {
  binderOf,
  derive,
  substitute,
  type FunctionSymbol,
  type Host,
  type Term,
} from "@satura/kernel";
import { smallDomain } from "../modules/enumeration.js";
import type { GroundState } from "../engine/ground-state.js";
import { TriggerChooser } from "../matching/triggers.js";
import type { Strategy } from "../strategy.js";
import { ActiveRule, type Instance } from "./active-rule.js";
import { Dormancy } from "./dormancy.js";
import { isUniversal, open, quantifierOf, RuleMaker } from "./normalise.js";
import { withAllWitnesses } from "./witnesses.js";

/** A rule with at most this many instances over finite sorts gets them all at once. */
const MAX_EXPANSION = 256;
/** A smaller formula gives up its inner quantifiers only as they come to matter. */
const MAX_OPENED_BY_LAYER = 300;

export class RuleBase {
  /** The symbols that triggers look for. */
  readonly heads = new Set<FunctionSymbol>();
  private readonly chooser: TriggerChooser;
  private readonly maker: RuleMaker;
  private readonly dormancy: Dormancy | undefined;
  /** By quantified literal. One that acts as an existential has a witness and no rules. */
  private readonly rules = new Map<Term, readonly ActiveRule[]>();
  /** Compiled rules outlive the scope in which their quantifier first mattered. */
  private readonly compiled = new Map<Term, readonly ActiveRule[]>();

  constructor(
    private readonly host: Host,
    private readonly state: GroundState,
    private readonly strategy: Strategy,
  ) {
    const chooser = (this.chooser = new TriggerChooser(host.registry, strategy));
    this.maker = new RuleMaker(host, (rule) => chooser.isReady(rule), strategy);
    const trustsPatterns = strategy.overridePenalty === Infinity && strategy.patience === Infinity;
    this.dormancy = trustsPatterns ? new Dormancy(state) : undefined;
  }

  rulesOf(literals: readonly Term[]): ActiveRule[] {
    const rules = literals.flatMap((literal) => this.rules.get(literal) ?? []);
    if (rules.length > 0) return rules;
    // Having no rule means that the assignment is a model, which dormant formulas do not allow.
    return literals.flatMap((literal) => (this.rules.has(literal) ? [] : this.compile(literal)));
  }

  /** Gives a new literal its witnesses or rules. Returns whether that asserted anything. */
  open(literal: Term): boolean {
    if (this.rules.has(literal) || this.dormancy?.isDormant(literal)) return false;
    const { state, strategy } = this;
    const rules: ActiveRule[] = [];
    this.rules.set(literal, rules);
    state.trail.record(() => this.rules.delete(literal));
    const age = state.generation(quantifierOf(literal));
    if (!isUniversal(literal))
      return this.witness(literal, Math.max(0, age - strategy.witnessBonus));

    let asserted = false;
    for (const rule of this.compile(literal)) {
      rule.generation = Math.max(0, age - strategy.axiomAge);
      const bindings = this.expansion(rule.rule.variables);
      if (bindings === undefined) rules.push(rule);
      for (const binding of bindings ?? []) {
        asserted = this.instantiate({ rule, binding, cost: age }) || asserted;
      }
    }
    return asserted;
  }

  /** Returns false if the instance is trivially true. */
  instantiate({ rule: active, binding, cost }: Instance): boolean {
    const { bank, budget, statistics } = this.host;
    const { guard, variables, step } = active.rule;
    active.record(binding);
    this.state.trail.record(() => active.retract());
    statistics.add("quantifiers.instances");
    budget.spend(60 + 8 * active.evaluator.size);
    if (variables.length === 0) return this.state.assert(step, cost, guard);
    const bindings = new Map(variables.map((variable, i) => [variable, binding[i]]));
    const formula = substitute(bank, step.formula, bindings);
    return this.state.assert(derive(formula, "substitution", [step]), cost, guard);
  }

  private compile(literal: Term): readonly ActiveRule[] {
    const { host, state } = this;
    const simplify = (term: Term): Term => state.simplifier.term(term);
    const rules =
      this.compiled.get(literal) ??
      this.maker.rulesOf(literal).map((rule) => {
        const triggers = this.expansion(rule.variables) ? [] : this.chooser.triggersOf(rule);
        host.budget.spend(300 + 100 * triggers.length);
        const active = new ActiveRule(host.registry, simplify, rule, triggers);
        for (const { matcher } of active.matchers)
          for (const head of matcher.heads) this.heads.add(head);
        return active;
      });
    this.compiled.set(literal, rules);
    return rules;
  }

  private witness(literal: Term, generation: number): boolean {
    const { bank, budget } = this.host;
    const quantifier = quantifierOf(literal);
    if (quantifier.size > MAX_OPENED_BY_LAYER && !this.state.request.proof) {
      const lemma = bank.or([bank.negate(literal), withAllWitnesses(this.host, literal)]);
      return this.state.assert(derive(lemma, "unrecorded"), generation, literal);
    }
    const witnesses = binderOf(quantifier).variables.map(({ sort }) =>
      bank.freshConstant("sk", sort),
    );
    budget.spend(100 + 8 * Math.min(quantifier.size, 2000));
    const [, lemma] = open(bank, literal, witnesses);
    return this.state.assert(lemma, generation, literal);
  }

  /** Every tuple of values for the variables, if there are few. */
  private expansion(variables: readonly Term[]): Term[][] | undefined {
    let bindings: Term[][] = [[]];
    for (const { sort } of variables) {
      const values = smallDomain(this.host.registry, sort);
      if (values === undefined || values.length * bindings.length > MAX_EXPANSION) return undefined;
      bindings = bindings.flatMap((binding) => values.map((value) => [...binding, value]));
    }
    return bindings;
  }
}
