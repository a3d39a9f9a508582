/**
 * The ground engine, with what instantiation adds to it: the generation of each term, and which
 * terms matter under an assignment.
 * De Moura and Bjørner, "Relevancy propagation", 2007.
 */
import { GroundEngine, Simplifier } from "@satura/ground";
import {
  append,
  derive,
  isQuantifier,
  subterms,
  type FunctionSymbol,
  type Host,
  type Request,
  type Step,
  type Term,
} from "@satura/kernel";
import { TermNumbers } from "@satura/kernel/calculus";
import { Trail } from "./trail.js";

/** What an assignment needs in order to satisfy the formulas. */
export interface Relevance {
  /** Terms and atoms, but no connective or quantifier. */
  readonly terms: readonly Term[];
  /** Those of them that the formulas need without the lemmas, which are true in any case. */
  readonly needed: readonly Term[];
  /** Quantified formulas, negated where they are false. */
  readonly quantifiers: readonly Term[];
}

export class GroundState {
  readonly engine: GroundEngine;
  readonly simplifier: Simplifier;
  readonly trail = new Trail();
  private readonly roots: Term[] = [];
  /** The modules' lemmas as they were given, and simplified. */
  private readonly lemmas = new Map<Term, Term>();
  /** The instances and witnesses of each quantified literal, which matter only while it does. */
  private readonly consequences = new Map<Term, Term[]>();
  /** One more than the generation. */
  private readonly generations = new TermNumbers();
  private readonly visits = new TermNumbers();
  private round = 0;
  /** Terms that theories made, which matter whenever their arguments do. */
  private readonly derived = new Set<Term>();
  private scanned = 0;

  constructor(
    private readonly host: Host,
    readonly request: Request,
  ) {
    this.engine = new GroundEngine(host, request);
    this.simplifier = new Simplifier(host, request);
  }

  push(): void {
    this.engine.push();
    this.trail.push();
  }

  /** Retracts the formulas of the innermost scope, and the instances that were made in it. */
  pop(): void {
    this.engine.pop();
    this.trail.pop();
  }

  hasLemma({ formula }: Step): boolean {
    return this.lemmas.has(formula);
  }

  /** Asserts a module's lemma. Its new terms are one generation after those that it mentions. */
  learn(lemma: Step): void {
    const { formula } = lemma;
    if (this.hasLemma(lemma)) return;
    const simple = this.simplifier.step(lemma);
    this.lemmas.set(formula, simple.formula);
    this.trail.record(() => this.lemmas.delete(formula));
    let age = 0;
    for (const term of subterms([formula])) age = Math.max(age, this.generation(term));
    this.date(simple.formula, age + 1);
    this.engine.assert(simple);
  }

  /** How many rounds of instantiation it took to make the term. */
  generation(term: Term): number {
    return Math.max(0, this.generations.get(term) - 1);
  }

  /** Returns false if the formula simplifies to `true`. */
  assert(step: Step, generation: number, guard?: Term): boolean {
    const simple =
      guard === undefined || this.request.proof
        ? this.simplifier.step(step)
        : this.simplifyUnder(guard, step);
    if (simple.formula === this.host.bank.true) return false;
    if (guard === undefined) this.roots.push(simple.formula);
    else append(this.consequences, guard, simple.formula);
    this.trail.record(() => (guard ? this.consequences.get(guard) : this.roots)?.pop());
    this.date(simple.formula, generation);
    this.engine.assert(simple);
    return true;
  }

  /** The new terms that theories relate to `terms`, if they have one of the wanted `heads`. */
  relatedTerms(terms: readonly Term[], heads: ReadonlySet<FunctionSymbol>): Term[] {
    const { bank, registry, budget } = this.host;
    const theories = new Set([...heads].map(({ theory }) => theory));
    const related = [...theories].flatMap((name) => {
      const theory = registry.theory(name);
      if (theory?.relatedTerms === undefined) return [];
      const own = terms.filter(({ symbol }) => symbol.theory === name);
      return theory.relatedTerms(own, this.engine.congruence, bank);
    });
    budget.spend(10 * related.length);
    return related.filter((term) => heads.has(term.symbol) && !this.derived.has(term));
  }

  /** Makes a term matter whenever its arguments do. */
  include(term: Term): void {
    this.derive(term);
    this.engine.add(term);
  }

  isRelevant(term: Term): boolean {
    return this.visits.get(term) === this.round;
  }

  /** Walks down from the formulas, into one true disjunct of each disjunction. */
  relevance(): Relevance {
    const { engine, visits } = this;
    const { bank, budget } = this.host;
    const round = ++this.round;
    const terms: Term[] = [];
    const quantifiers: Term[] = [];
    const stack: Term[] = [];
    const signs: number[] = [];
    const choices: Term[] = [];
    const need = (term: Term, sign: number): void => {
      for (; term.symbol.connective === "not"; sign = -sign) term = term.args[0];
      if (visits.get(term) === round) return;
      visits.set(term, round);
      stack.push(term);
      signs.push(sign);
    };
    const needAsAssigned = (term: Term): void =>
      need(term, term.sort === bank.bool ? engine.value(term) : 0);

    let needed: Term[] | undefined;
    for (const root of this.roots) need(root, 1);
    for (let chosen = 0; ;) {
      if (stack.length === 0 && chosen === choices.length) {
        if (needed !== undefined) break;
        needed = [...terms];
        for (const lemma of this.lemmas.values()) need(lemma, 1);
        continue;
      }
      if (stack.length === 0) {
        const junction = choices[chosen++];
        const sign = junction.symbol.connective === "or" ? 1 : -1;
        need(this.reason(junction, sign), sign);
        continue;
      }
      const term = stack.pop() as Term;
      const sign = signs.pop() as number;
      const { connective } = term.symbol;
      budget.spend(1 + term.args.length);
      if (connective === "and" || connective === "or") {
        if (sign > 0 === (connective === "or")) choices.push(term);
        else for (const arg of term.args) need(arg, sign);
      } else if (isQuantifier(term)) {
        const literal = sign > 0 ? term : bank.not(term);
        quantifiers.push(literal);
        for (const consequence of this.consequences.get(literal) ?? []) need(consequence, 1);
      } else if (connective === "ite") {
        needAsAssigned(term.args[0]);
        needAsAssigned(term.args[engine.value(term.args[0]) > 0 ? 1 : 2]);
      } else {
        terms.push(term);
        for (const arg of term.args) needAsAssigned(arg);
      }
    }
    this.addDerived(terms);
    return { terms, needed, quantifiers };
  }

  /** Simplifies a consequence of `guard` without touching the guard, which must stay one atom. */
  private simplifyUnder(guard: Term, step: Step): Step {
    const { bank } = this.host;
    const claim = this.simplifier.term(bank.or(step.formula.args.slice(1)));
    const disjuncts = claim.symbol.connective === "or" ? claim.args : [claim];
    const formula = claim === bank.true ? claim : bank.or([bank.negate(guard), ...disjuncts]);
    return derive(formula, "unrecorded");
  }

  /** An operand with the value `sign`: one that already matters, or else the oldest. */
  private reason(junction: Term, sign: number): Term {
    let best = junction;
    let bestAge = Infinity;
    for (const operand of junction.args) {
      if (this.engine.value(operand) !== sign) continue;
      const atom = operand.symbol.connective === "not" ? operand.args[0] : operand;
      if (this.isRelevant(atom)) return operand;
      const age = this.generations.get(atom) + (atom.quantified ? 0.5 : 0);
      if (age < bestAge) [best, bestAge] = [operand, age];
    }
    return best;
  }

  private derive(term: Term): void {
    this.date(
      term,
      term.args.reduce((most, arg) => Math.max(most, this.generation(arg)), 0),
    );
    if (!this.derived.has(term)) this.trail.record(() => this.derived.delete(term));
    this.derived.add(term);
  }

  private addDerived(terms: Term[]): void {
    const all = this.engine.congruence.terms;
    for (; this.scanned < all.length; this.scanned++) {
      const term = all[this.scanned];
      if (this.generations.get(term) === 0 && term.symbol.kind !== "logical") this.derive(term);
    }
    for (const term of this.derived) {
      if (this.isRelevant(term) || !term.args.every((arg) => this.isRelevant(arg))) continue;
      this.visits.set(term, this.round);
      terms.push(term);
    }
  }

  /** Gives the new subterms of `root` their generation. */
  private date(root: Term, generation: number): void {
    const stack = [root];
    for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
      if (this.generations.get(term) > 0) continue;
      this.generations.set(term, generation + 1);
      const dated = term;
      if (this.trail.isOpen) this.trail.record(() => this.generations.set(dated, 0));
      if (!isQuantifier(term)) for (const arg of term.args) stack.push(arg);
    }
  }
}
