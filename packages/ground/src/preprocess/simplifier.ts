/**
 * Bottom-up simplification by the connectives' laws, the theories' `simplify` and known facts.
 * Each term that changes gets one equation as its proof, so proofs share what the terms share.
 */
import { derive, isQuantifier } from "@satura/kernel";
import type { Budget, Host, Registry, Statistics, Step, Term, TermBank } from "@satura/kernel";
import type { EngineOptions } from "../engine/core.js";
import { SPEED_UPS, type SpeedUps } from "../speed-ups/service.js";
import { TermMap } from "../term-map.js";
import { foldConnective, isIte, isValue, unchain } from "./connectives.js";
import type { ValueTrees } from "./value-trees.js";

/** A term may be replaced by `target`, because of `premises`. */
export interface Replacement {
  readonly target: Term;
  readonly premises: readonly Step[];
  /** The name of the rule, unless a premise has it. */
  readonly by?: string;
}

export interface SimplifierOptions extends EngineOptions {
  /** Terms to leave as they are. */
  readonly keeps?: (term: Term) => boolean;
}

const NONE: readonly never[] = [];
/** Where the statistics list the rules of the connectives. */
const CORE = "core";
const STEPS_PER_TERM = 6;

export class Simplifier {
  private readonly bank: TermBank;
  private readonly registry: Registry;
  private readonly budget: Budget;
  private readonly statistics: Statistics | undefined;
  /** What the statistics call each rule, by its theory and its name. */
  private readonly counters = new Map<string, Map<string, string>>();
  /** The name that a theory gave to the rule which it has just applied. */
  private reported: string | undefined;
  private readonly report = (rule: string): void => void (this.reported = rule);
  private readonly proves: boolean;
  private readonly tracks: boolean;
  private readonly speedUps: SpeedUps | undefined;
  private readonly trees: ValueTrees | undefined;
  private readonly keeps: SimplifierOptions["keeps"];

  private readonly facts = new Map<Term, Replacement>();
  private readonly results = new TermMap<Term>();
  /** Why a term equals its result. Without proofs, only where that rests on facts. */
  private readonly equations = new TermMap<Step>();
  /** What replaces a term. The term waits for the result of that until it has its own. */
  private readonly replaced = new TermMap<Replacement>();

  constructor(
    { registry, budget, statistics }: Pick<Host, "registry" | "budget"> & Partial<Host>,
    { proof = false, core = false, keeps }: SimplifierOptions = {},
    /** Rewrites applications of free symbols, whose arguments are simplified. */
    private readonly rules?: (term: Term) => Replacement | undefined,
  ) {
    this.registry = registry;
    this.bank = registry.bank;
    this.budget = budget;
    this.statistics = statistics;
    this.proves = proof;
    this.keeps = keeps;
    this.tracks = proof || core;
    this.speedUps = registry.service(SPEED_UPS);
    this.trees = this.speedUps && new this.speedUps.ValueTrees(this.bank, budget, proof);
  }

  /** A simpler term of the same meaning. With proofs, quantified formulas are left as they are. */
  term(root: Term): Term {
    this.work([root], Infinity);
    return this.results.get(root) ?? root;
  }

  /** @internal Simplifies the terms on `stack`. What remains after so many `visits` stays there. */
  work(stack: Term[], visits: number): void {
    const { results, replaced, facts } = this;
    while (stack.length > 0 && visits-- > 0) {
      const term = stack[stack.length - 1];
      if (results.get(term) !== undefined) {
        stack.pop();
        continue;
      }
      const waited = replaced.get(term);
      const next =
        waited ?? (facts.size > 0 ? facts.get(term) : undefined) ?? this.advance(term, stack);
      if (next === undefined) continue;
      // A rule that leads back to a waiting term is cut short there.
      if (waited ?? results.get(next.target) ?? replaced.get(next.target))
        this.conclude(term, next);
      else {
        replaced.set(term, next);
        stack.push(next.target);
      }
    }
  }

  /** The step with its formula simplified. */
  step(source: Step): Step {
    const formula = this.term(source.formula);
    if (formula === source.formula) return source;
    const equation = this.equations.get(source.formula);
    const parents = equation === undefined ? [source] : [source, equation];
    return derive(formula, this.proves ? "propositional" : "unrecorded", parents);
  }

  /** @internal Says whether the term had no fact yet. Facts must not form a cycle. */
  learn(term: Term, replacement: Replacement): boolean {
    if (this.facts.has(term)) return false;
    this.facts.set(term, replacement);
    this.invalidate();
    return true;
  }

  /** @internal */
  forget(term: Term): void {
    this.facts.delete(term);
    this.invalidate();
  }

  private invalidate(): void {
    if (this.results.size === 0) return;
    this.results.clear();
    this.replaced.clear();
    this.trees?.clear();
    this.equations.clear();
  }

  /** Pushes the arguments that need results; if there are none, finishes or rewrites the term. */
  private advance(term: Term, stack: Term[]): Replacement | undefined {
    const { results } = this;
    const { args } = term;
    if (isValue(term) || term.symbol.connective === "pattern" || this.isSealed(term)) {
      results.set(term, term);
      return undefined;
    }
    const condition = isIte(term) ? results.get(args[0]) : undefined;
    if (condition !== undefined && isValue(condition)) {
      const target = args[condition === this.bank.true ? 1 : 2];
      return { target, premises: this.equationsOf([args[0]]) };
    }
    const flat =
      args.length === 2 &&
      !results.get(args[0]) &&
      !this.isSealed(args[0]) &&
      unchain(this.bank, term);
    if (flat) return { target: flat, premises: NONE, by: this.count(CORE, term.symbol.name) };
    const height = stack.length;
    const needed = isIte(term) && condition === undefined ? 1 : args.length;
    for (let i = needed - 1; i >= 0; i--)
      if (results.get(args[i]) === undefined) stack.push(args[i]);
    if (stack.length > height) return undefined;

    this.budget.spend(STEPS_PER_TERM + 2 * args.length);
    for (let i = 0; i < args.length; i++) {
      if (results.get(args[i]) === args[i]) continue;
      const simplified = args.map((arg) => results.get(arg) ?? arg);
      return { target: this.bank.apply(term.symbol, simplified), premises: this.equationsOf(args) };
    }
    const replacement = this.rewrite(term);
    if (replacement !== undefined) return replacement;
    if (isIte(term) && term.sort !== this.bank.bool) this.trees?.noteIte(term);
    results.set(term, term);
    return undefined;
  }

  private isSealed(term: Term): boolean {
    return (this.proves && isQuantifier(term)) || this.keeps?.(term) === true;
  }

  private rewrite(term: Term): Replacement | undefined {
    const { bank, registry } = this;
    const { symbol, args } = term;
    if (symbol.kind === "free") return this.rules?.(term);
    const folded = foldConnective(bank, term);
    if (folded !== undefined)
      return { target: folded, premises: NONE, by: this.count(CORE, symbol.name) };
    const lifted = this.trees && this.speedUps?.liftIte(bank, this.trees, term);
    if (lifted !== undefined) return { ...lifted, by: this.count(CORE, "lift-ite") };
    if (symbol.connective !== "=" && symbol.kind !== "interpreted") return undefined;
    const theory = symbol.connective === "=" ? args[0].sort.theory : symbol.theory;
    if (theory === "") return undefined;
    this.reported = undefined;
    const target = registry.theory(theory)?.simplify?.(term, registry, this.report);
    if (target === undefined || target === term) return undefined;
    const rule = args.every(isValue) ? "evaluate" : symbol.operator || symbol.name;
    const by = this.count(theory, this.reported ?? rule);
    // Computing a number takes time by its length.
    if (isValue(target)) this.budget.spend(target.symbol.name.length >> 3);
    if (!this.proves) return { target, premises: NONE };
    const equation = derive(bank.equal(term, target), "rewrite", NONE, theory);
    return { target, premises: [{ ...equation, by }] };
  }

  /** Counts a use of a rule, and gives its name. */
  private count(theory: string, rule: string): string {
    let names = this.counters.get(theory);
    if (names === undefined) this.counters.set(theory, (names = new Map()));
    let counter = names.get(rule);
    if (counter === undefined) names.set(rule, (counter = `rewrite.${theory}.${rule}`));
    this.statistics?.add(counter);
    return rule;
  }

  private equationsOf(terms: readonly Term[]): readonly Step[] {
    if (this.equations.size === 0) return NONE;
    return terms.flatMap((term) => this.equations.get(term) ?? NONE);
  }

  private conclude(term: Term, replacement: Replacement): void {
    const result = this.results.get(replacement.target) ?? replacement.target;
    this.results.set(term, result);
    if (result === term) return;
    if (this.tracks) this.record(term, replacement, result);
    if (term.symbol.connective === "=")
      this.trees?.noteEquation(term, result, this.equations.get(term));
  }

  private record(term: Term, { target, premises, by }: Replacement, result: Term): void {
    const onward = this.equations.get(target);
    const parents = onward === undefined ? premises : [...premises, onward];
    if (!this.proves && parents.length === 0) return;
    this.budget.spend(2 * STEPS_PER_TERM);
    const formula = this.bank.equal(term, result);
    if (parents.length === 1 && parents[0].formula === formula)
      return void this.equations.set(term, parents[0]);
    const step = derive(formula, this.proves ? "congruence" : "unrecorded", parents);
    this.equations.set(term, by === undefined ? step : { ...step, by });
  }
}
