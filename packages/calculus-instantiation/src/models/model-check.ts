/**
 * Model-based instantiation: asks a subsolver for values that falsify a rule in a candidate model,
 * and turns them into terms. A model without such values satisfies the quantified formulas.
 * Ge and de Moura, "Complete instantiation for quantified formulas in satisfiability modulo
 * theories", 2009.
 */
import { assertion, isVariable, substitute, subterms, transform } from "@satura/kernel";
import type {
  FunctionSymbol,
  Host,
  Model,
  Problem,
  Request,
  Search,
  Sort,
  Term,
} from "@satura/kernel";
import { isDistinctObject, within } from "@satura/kernel/calculus";
import type { Round } from "../engine/round.js";
import type { ActiveRule, Instance } from "../rules/active-rule.js";
import type { Enumerator } from "../modules/enumeration.js";
import { isNumeric } from "../interpreted.js";
import type { TermIndex } from "../matching/term-index.js";
import { applyDefinitions, chooseDefaults, chooseSteps, closeUniverses } from "./completion.js";
import { isDeclaredSort, valuesIn } from "./completion.js";
import type { Background } from "./background.js";
import { evaluateBriefly } from "./evaluation.js";
import { Inversion } from "./inversion.js";
import { Specifications } from "./specification.js";
import { Translation } from "./translation.js";

/** The most terms that a variable is confined to, when looking for a familiar counterexample. */
const MAX_FAMILIAR = 60;
const MAX_UNSETTLED = 8;
const MAX_STEP_ARITY = 5;

/** Why there is no counterexample: none exists, the steps ran out, or the subsolver cannot tell. */
type Failure = "none" | "unfinished" | "unknown";

/**
 * What a function is outside its table: its commonest value, or a step function if it takes one
 * number; the same for several arguments; or a term that the rules suggest. With `infinite` it is as
 * with `plain`, but the declared sorts have endlessly many elements besides those at hand.
 */
export type Guess = "plain" | "steps" | "specified" | "infinite";

export interface Setting {
  readonly host: Host;
  readonly request: Request;
  readonly enumerator: Enumerator;
  readonly background: Background | undefined;
}

export class ModelCheck {
  readonly model: Model;
  private readonly translation: Translation;
  /** The oldest relevant term of each value. */
  private readonly termOf = new Map<Term, Term>();
  /** The atoms that a subsolver has shown to be as the assignment has them. */
  private readonly confirmed = new Set<Term>();
  private readonly values: ReadonlySet<Term>;
  private readonly host: Host;
  private readonly index: TermIndex;
  private readonly rules: readonly ActiveRule[];

  constructor(
    private readonly setting: Setting,
    private readonly problem: Problem,
    { index, rules }: Round,
    guess: Guess,
  ) {
    const { host, background } = setting;
    [this.host, this.index, this.rules] = [host, index, rules];
    const candidate = index.state.engine.candidate();
    const model = (this.model = candidate.model);
    for (const term of index.terms) {
      if (term.sort === host.bank.bool || !index.state.engine.congruence.has(term)) continue;
      const value = candidate.valueOf(term);
      if (!this.termOf.has(value)) this.termOf.set(value, term);
    }
    this.values = valuesIn(model);
    const bound = [...problem.shape.terms].filter(isVariable).map((variable) => variable.sort);
    const sorts = new Set(bound.filter((sort) => isDeclaredSort(sort, model)));
    if (guess !== "infinite")
      closeUniverses(model, sorts, [...this.termOf.keys(), ...this.values, ...problem.shape.terms]);
    chooseDefaults(model);
    chooseSteps(model, host.registry, guess === "steps" ? MAX_STEP_ARITY : 1);
    background?.impose(model);
    const plain = rules.map(({ rule }) => rule);
    const isOpen = (symbol: FunctionSymbol): boolean => background?.defines(symbol) !== true;
    const defined = applyDefinitions(model, plain, isOpen);
    if (guess === "specified") {
      host.budget.spend(200 * rules.length);
      new Specifications(host.registry, plain).apply(model, (f) => isOpen(f) && !defined.has(f));
    }
    host.budget.spend(10 * this.values.size + problem.shape.terms.size);
    this.translation = new Translation(model, host.budget, (symbol) => !isOpen(symbol));
  }

  /** Instances that are false in the model; `none` if the rule holds there. */
  *refute(active: ActiveRule, steps: number): Search<Instance[] | Failure> {
    const { bank } = this.host;
    const { variables, disjuncts } = active.rule;
    const body = this.translation.of(bank.or(disjuncts));
    if (body === undefined) return "unknown";
    if (body === active.validReading) return "none";
    const unknowns = variables.map(({ sort }) => bank.freshConstant("x", sort));
    const negation = bank.not(
      substitute(bank, body, new Map(variables.map((v, i) => [v, unknowns[i]]))),
    );
    const universes = variables.map(({ sort }) => this.model.universes.get(sort));
    let values = yield* this.solve(negation, unknowns, universes, steps);
    // A closed universe or a background may be another in the next model.
    const isAbsolute = this.setting.background === undefined && universes.every((one) => !one);
    if (values === "none" && isAbsolute) active.validReading = body;
    if (typeof values === "string") return values;

    const familiar = variables.map((variable) => this.familiarTerms(active, variable));
    if (values.some((value, i) => !familiar[i].has(value))) {
      const domains = familiar.map((terms, i) =>
        terms.size > 0 ? [...terms.keys()] : universes[i],
      );
      const better = yield* this.solve(negation, unknowns, domains, steps);
      if (typeof better !== "string") values = better;
    }
    const express = (value: Term, i: number): Term =>
      familiar[i].get(value) ?? this.termOf.get(value) ?? value;
    const general = new Inversion(this.host, this.model, active.rule, values).binding(express);
    const bindings = [values.map(express), ...(general ? [general] : [])];
    return bindings.map((binding) =>
      active.at(
        binding.map((term) => this.withoutElements(term)),
        this.index,
      ),
    );
  }

  /** Whether the model satisfies the problem, given that it satisfies each rule. */
  supports(relevant: readonly Term[]): boolean {
    return !this.distortsTheories() && this.unsettled(relevant)?.length === 0;
  }

  /**
   * Whether the atoms among some terms have the values that the assignment gives them. A definition
   * with a quantifier may keep an atom from being evaluated, and then the subsolver is asked.
   */
  *confirm(relevant: readonly Term[], steps: number): Search<boolean> {
    const { bank } = this.host;
    const open = this.unsettled(relevant);
    if (open === undefined) return false;
    for (const atom of open) {
      const closed = this.translation.of(atom);
      if (closed === undefined || closed === atom) return false;
      const denial = this.index.classOf(atom) === bank.true ? bank.not(closed) : closed;
      if ((yield* this.solve(denial, [], [], steps)) !== "none") return false;
      this.confirmed.add(atom);
    }
    return true;
  }

  /** The atoms that have no value in the model; `undefined` if there is a wrong one, or too many. */
  private unsettled(relevant: readonly Term[]): Term[] | undefined {
    const { bank, budget } = this.host;
    const atoms: Term[] = [];
    for (const term of relevant) {
      const isConnective = term.symbol.kind === "logical" && term.args[0].sort === bank.bool;
      if (term.sort !== bank.bool || isConnective || this.confirmed.has(term)) continue;
      const value = evaluateBriefly(this.model, term, budget);
      const assigned = this.index.classOf(term);
      if (value === assigned) continue;
      if (value !== undefined || assigned.symbol.kind !== "value") return undefined;
      if (atoms.push(term) > MAX_UNSETTLED) return undefined;
    }
    return atoms;
  }

  /**
   * The subsolver takes every declared sort to be infinite. A closed universe makes that wrong for
   * the equality of arrays that it indexes, and for inner quantifiers over sorts built from it.
   */
  distortsTheories(): boolean {
    const { model } = this;
    const { registry } = this.host;
    const defined = model.symbols.filter((symbol) => this.setting.background?.defines(symbol));
    const bodies = [...subterms(defined.map((symbol) => model.interpretation(symbol).otherwise))];
    const terms = [...this.problem.shape.terms, ...bodies];
    const sorts = new Set([...this.problem.shape.sorts, ...bodies.map(({ sort }) => sort)]);
    const isClosed = (sort: Sort): boolean => model.universes.has(sort);
    const mixes = ({ symbol, sort, args }: Term): boolean =>
      symbol.kind === "interpreted" && (isClosed(sort) || args.some((arg) => isClosed(arg.sort)));
    const isResized = (sort: Sort): boolean =>
      !isClosed(sort) && model.cardinality(sort) !== registry.cardinality(sort);
    if (![...terms, ...this.values].some(mixes) && ![...sorts].some(isResized)) return false;

    const mayDependOnClosed = (sort: Sort): boolean =>
      isClosed(sort) || (sort.theory !== "" && !isNumeric(registry, sort));
    const allSorts = new Set([...sorts, ...[...this.values].map(({ sort }) => sort)]);
    return (
      [...allSorts].some((sort) => registry.indexSorts(sort).some(mayDependOnClosed)) ||
      this.rules.some(({ rule }) => rule.disjuncts.some((disjunct) => disjunct.quantified))
    );
  }

  /** Terms for a variable, by their values. */
  private familiarTerms(active: ActiveRule, variable: Term): Map<Term, Term> {
    const terms = new Map<Term, Term>();
    if (variable.sort === this.host.bank.bool) return terms;
    const known = this.index.classesOf(variable.sort).slice(0, MAX_FAMILIAR);
    for (const term of [...active.boundaries(variable), ...known]) {
      const value = evaluateBriefly(this.model, term, this.host.budget);
      if (value !== undefined && !terms.has(value)) terms.set(value, term);
    }
    return terms;
  }

  /**
   * The elements of a model differ from each other, so they must not enter the problem. Every term
   * of every instance passes through here.
   */
  private withoutElements(term: Term): Term {
    const { bank } = this.host;
    const { symbols } = this.problem.shape;
    return transform(bank, term, (part) =>
      isDistinctObject(bank, part.symbol) && !symbols.has(part.symbol)
        ? (this.termOf.get(part) ?? this.setting.enumerator.inhabitant(part.sort))
        : part,
    );
  }

  /** To a subsolver, a quantifier that is left could range over more than a closed universe. */
  private translateDefinition(body: Term): Term | undefined {
    const translated = this.translation.of(body);
    return this.model.universes.size > 0 && translated?.quantified ? undefined : translated;
  }

  private *solve(
    formula: Term,
    unknowns: readonly Term[],
    domains: readonly (readonly Term[] | undefined)[],
    steps: number,
  ): Search<readonly Term[] | Failure> {
    const { host } = this;
    const { bank, budget } = host;
    const confinements = unknowns.flatMap((unknown, i) => {
      const domain = domains[i];
      return domain === undefined ? [] : bank.or(domain.map((value) => bank.equal(unknown, value)));
    });
    const request: Request = {
      engine: "cdcl",
      choice: "engine",
      isAlone: false,
      proof: false,
      core: false,
      model: true,
      seed: this.setting.request.seed,
      lane: this.setting.request.lane,
    };
    host.statistics.add("quantifiers.modelChecks");
    budget.spend(3000);
    const formulas = [formula, ...confinements];
    const { background } = this.setting;
    const isRecursive = [...subterms([formula])].some(({ symbol }) => background?.defines(symbol));
    const search =
      background !== undefined && isRecursive
        ? background.solve(formulas, (body) => this.translateDefinition(body))
        : host.solve(
            formulas.map((each) => assertion(each)),
            request,
          );
    const outcome = yield* within(budget, steps, search);
    if (outcome === undefined) return "unfinished";
    if (outcome.status === "unsat") return "none";
    const model = outcome.status === "sat" ? outcome.model : undefined;
    const values = unknowns.flatMap((unknown) => model?.evaluate(unknown) ?? []);
    return values.length === unknowns.length ? values : "unknown";
  }
}
