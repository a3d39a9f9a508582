/**
 * Turns a quantifier that acts as a universal one into rules: disjunctions over free variables,
 * each with the step that derives it. Nested quantifiers are merged, conjunctions split, and
 * variables that an equation fixes are eliminated. An instance is then one substitution.
 */
import { flattenJunction } from "@satura/kernel";
import { binderOf, derive, freeVariables, instantiate, isQuantifier } from "@satura/kernel";
import { isVariable, substitute } from "@satura/kernel";
import type { Budget, Host, Step, Term, TermBank } from "@satura/kernel";
import { operandsOf, skolemTerms } from "@satura/kernel/calculus";
import type { Strategy } from "../strategy.js";

export type Patterns = readonly (readonly Term[])[];

export interface Rule {
  /** The quantified formula, or its negation, under which the rule holds. */
  readonly guard: Term;
  readonly variables: readonly Term[];
  readonly disjuncts: readonly Term[];
  /** The user's. */
  readonly patterns: Patterns;
  /** Derives the disjunction of the negated guard and the disjuncts. */
  readonly step: Step;
}

/** Splitting stops once a quantifier has this many rules. */
const MAX_RULES = 200;
/** Past so many, an inner quantifier waits until an instance brings it out. */
const MAX_VARIABLES = 100;
/** Sizes count shared subterms repeatedly, so they overstate the work on large formulas. */
const MAX_CHARGED_SIZE = 2000;

/** `literal` is a quantified formula or its negation. */
export function quantifierOf(literal: Term): Term {
  return literal.symbol.connective === "not" ? literal.args[0] : literal;
}

export function isUniversal(literal: Term): boolean {
  const quantifier = quantifierOf(literal);
  if (!isQuantifier(quantifier)) return false;
  return (quantifier.symbol.connective === "forall") === (quantifier === literal);
}

/** What `literal` says of `terms`, and the lemma that it implies this. */
export function open(bank: TermBank, literal: Term, terms: readonly Term[]): [Term, Step] {
  const quantifier = quantifierOf(literal);
  const body = instantiate(bank, quantifier, terms);
  const claim = quantifier === literal ? body : bank.not(body);
  const rule = isUniversal(literal) ? "instance" : "skolem";
  return [
    claim,
    derive(bank.or([bank.negate(literal), claim]), rule, [], "", [quantifier, ...terms]),
  ];
}

export class RuleMaker {
  private readonly bank: TermBank;
  private readonly budget: Budget;
  private readonly free = new Map<Term, readonly Term[]>();

  /** `isReady` says whether a rule can be matched as it is; if not, it is opened further. */
  constructor(
    { bank, budget }: Host,
    private readonly isReady: (rule: Rule) => boolean,
    private readonly strategy: Strategy,
  ) {
    this.bank = bank;
    this.budget = budget;
  }

  /** Rules whose conjunction is equivalent to `guard`. Some may have no variable left. */
  rulesOf(guard: Term): Rule[] {
    const { bank } = this;
    const trivial = derive(bank.or([bank.negate(guard), guard]), "propositional");
    const pending: Rule[] = [
      { guard, variables: [], disjuncts: [guard], patterns: [], step: trivial },
    ];
    const rules: Rule[] = [];
    for (let rule = pending.pop(); rule !== undefined; rule = pending.pop()) {
      const maySplit = rules.length + pending.length < MAX_RULES;
      const refined = this.refine(rule, maySplit);
      if (refined === undefined) rules.push(rule);
      else for (const part of refined.toReversed()) pending.push(part);
    }
    return rules;
  }

  private refine(rule: Rule, maySplit: boolean): Rule[] | undefined {
    const { disjuncts, patterns, variables } = rule;
    const isAlone = disjuncts.length === 1 && patterns.length === 0;
    if (isAlone && isUniversal(disjuncts[0])) return [this.merge(rule, disjuncts[0])];
    if (variables.length === 0) return undefined;
    const resolved = this.resolveEquation(rule);
    if (resolved !== undefined) return [resolved];

    const conjunctions = disjuncts.filter((each) => operandsOf(this.bank, each, "and"));
    const canSplit = maySplit && conjunctions.length > 0;
    if (isAlone && canSplit) return this.split(rule, conjunctions[0]);
    if (this.strategy.splits && maySplit && patterns.length === 0) {
      const simpler = this.towardsClause(rule, conjunctions);
      if (simpler !== undefined) return simpler;
    }
    if (this.isReady(rule)) return undefined;
    const nested = this.mergeable(rule);
    if (nested !== undefined) return [this.merge(rule, nested)];
    const worthSplitting = conjunctions.length === 1 ? conjunctions[0] : undefined;
    return canSplit && worthSplitting ? this.split(rule, worthSplitting) : undefined;
  }

  /** One step towards clauses. Several conjunctions are not multiplied out. */
  private towardsClause(rule: Rule, conjunctions: readonly Term[]): Rule[] | undefined {
    const { disjuncts } = rule;
    if (conjunctions.length === 1) return this.split(rule, conjunctions[0]);
    const equivalence = disjuncts.find((each) => this.isEquivalence(each));
    if (equivalence !== undefined) return this.splitEquivalence(rule, equivalence);
    const universal = this.mergeable(rule);
    if (universal !== undefined) return [this.merge(rule, universal)];
    const existential = disjuncts.find(
      (each) => isQuantifier(quantifierOf(each)) && !isUniversal(each),
    );
    return existential && this.strategy.skolemises
      ? [this.skolemise(rule, existential)]
      : undefined;
  }

  private mergeable({ variables, disjuncts }: Rule): Term | undefined {
    return variables.length < MAX_VARIABLES ? disjuncts.find(isUniversal) : undefined;
  }

  private successor(
    rule: Rule,
    formulas: readonly Term[],
    patterns: Patterns,
    justify: (formula: Term) => Step,
  ): Rule {
    const { bank } = this;
    const disjuncts = flattenJunction(bank, formulas, "or");
    const body = bank.or(disjuncts);
    this.budget.spend(50 + 5 * Math.min(body.size, MAX_CHARGED_SIZE));
    const variables = freeVariables(body, this.free);
    const step = justify(
      bank.or([bank.negate(rule.guard), ...(disjuncts.length > 0 ? disjuncts : [bank.false])]),
    );
    return { guard: rule.guard, variables, disjuncts, patterns, step };
  }

  private merge(rule: Rule, nested: Term): Rule {
    const { bank } = this;
    const binder = binderOf(quantifierOf(nested));
    // New variables cannot be captured by the quantifiers that remain.
    const renaming = new Map(binder.variables.map((each) => [each, bank.freshVariable(each.sort)]));
    const [claim, lemma] = open(bank, nested, [...renaming.values()]);
    const patterns = binder.patterns.map((terms) =>
      terms.map((term) => substitute(bank, term, renaming)),
    );
    const formulas = rule.disjuncts.map((each) => (each === nested ? claim : each));
    return this.successor(rule, formulas, [...rule.patterns, ...patterns], (formula) =>
      derive(
        formula,
        "propositional",
        rule.variables.length === 0 && nested === rule.guard ? [lemma] : [rule.step, lemma],
      ),
    );
  }

  private skolemise(rule: Rule, existential: Term): Rule {
    const { bank } = this;
    const quantifier = quantifierOf(existential);
    const witnesses = skolemTerms(bank, quantifier, freeVariables(quantifier, this.free));
    const [claim, lemma] = open(bank, existential, witnesses);
    const formulas = rule.disjuncts.map((each) => (each === existential ? claim : each));
    return this.successor(rule, formulas, rule.patterns, (formula) =>
      derive(formula, "propositional", [rule.step, lemma]),
    );
  }

  private split(rule: Rule, conjunction: Term): Rule[] {
    return flattenJunction(this.bank, [conjunction], "and").map((conjunct) => {
      const formulas = rule.disjuncts.map((each) => (each === conjunction ? conjunct : each));
      return this.successor(rule, formulas, rule.patterns, (formula) =>
        derive(formula, "propositional", [rule.step]),
      );
    });
  }

  private isEquivalence({ symbol, args }: Term): boolean {
    return symbol.connective === "=" && args[0].sort === this.bank.bool;
  }

  private splitEquivalence(rule: Rule, equivalence: Term): Rule[] {
    const others = rule.disjuncts.filter((each) => each !== equivalence);
    return [equivalence.args, equivalence.args.toReversed()].map(([premise, conclusion]) =>
      this.successor(rule, [...others, this.bank.negate(premise), conclusion], [], (formula) =>
        derive(formula, "propositional", [rule.step]),
      ),
    );
  }

  /** Destructive equality resolution: `x ≠ t ∨ C` becomes `C` with `t` for `x`. */
  private resolveEquation(rule: Rule): Rule | undefined {
    const { bank } = this;
    for (const disjunct of rule.disjuncts) {
      const solution = this.solutionOf(disjunct);
      if (solution === undefined) continue;
      const bindings = new Map([solution]);
      const apply = (term: Term): Term => substitute(bank, term, bindings);
      const instance = derive(apply(rule.step.formula), "substitution", [rule.step]);
      const rest = rule.disjuncts.filter((each) => each !== disjunct).map(apply);
      const patterns = rule.patterns.map((terms) => terms.map(apply));
      return this.successor(rule, rest, patterns, (formula) =>
        derive(formula, "congruence", [instance]),
      );
    }
    return undefined;
  }

  /** A variable, and the only term for it that makes `disjunct` false. */
  private solutionOf(disjunct: Term): [Term, Term] | undefined {
    const { bank } = this;
    if (isVariable(disjunct)) return [disjunct, bank.false];
    if (disjunct.symbol.connective !== "not") return undefined;
    const [atom] = disjunct.args;
    if (isVariable(atom)) return [atom, bank.true];
    if (atom.symbol.connective !== "=" || atom.quantified) return undefined;
    const [left, right] = atom.args;
    const solves = (variable: Term, term: Term): boolean =>
      isVariable(variable) && !freeVariables(term, this.free).includes(variable);
    if (solves(left, right)) return [left, right];
    return solves(right, left) ? [right, left] : undefined;
  }
}
