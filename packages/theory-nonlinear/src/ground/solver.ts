/**
 * Coverings inside conflict-driven search. They are given only the comparisons that the assertions
 * need. If other theories turn out to insist on one that a solution breaks, it is given from then on.
 */
import { offer } from "@satura/kernel";
import type { FinalCheck, GroundHost, GroundSolver, Lit, Search, Term } from "@satura/kernel";
import { arithmeticOf, comparisonOf, isInt, POLYNOMIAL_SOLVER, Q } from "@satura/numbers";
import type { Attempt, LinearArithmetic, LinearForm, Rational } from "@satura/numbers";
import { Effort, isExhausted, unlessExhausted } from "../algebra/effort.js";
import { FactorTable } from "../coverings/factors.js";
import { allows, ANY, NEGATIVE, ZERO, type Signs } from "../coverings/signs.js";
import { connectedParts, decideSystem } from "../coverings/system.js";
import { isInField, type Exact } from "../reals/exact.js";
import { definitionOf } from "../roots.js";
import { PolynomialReader, variablesOf } from "./reader.js";
import { Residues } from "./residues.js";
import { ExactSolution } from "./solution.js";

/** Operations on polynomials recurse on their variables. */
const MAX_VARIABLES = 1000;
const MAX_TABLE_SIZE = 50_000;
/** The simplex's value is tried first only if its denominator is at most this. */
const MAX_HINT_DENOMINATOR = 16;
/** The part of a turn that arithmetic modulo constants may take. */
const SHARE_OF_RESIDUES = 0.5;

const SIGNS = { "<": NEGATIVE, "<=": NEGATIVE | ZERO, "=": ZERO };

/** A literal that says which signs a form may have. */
interface Fact {
  readonly lit: Lit;
  readonly form: LinearForm;
  readonly signs: Signs;
  readonly variables: readonly Term[];
}

export class CoveringSolver implements GroundSolver {
  readonly usesCongruence = false;
  readonly services = [offer(POLYNOMIAL_SOLVER, this)];

  private table = new FactorTable();
  private readonly facts = new Map<Lit, Fact | undefined>();
  /** The positive literals of atoms on which other theories have insisted. */
  private readonly needed = new Set<Lit>();
  private readonly residues: Residues;
  private variation = 0;

  constructor(
    private readonly host: GroundHost,
    private readonly linear: LinearArithmetic,
  ) {
    this.residues = new Residues(host, linear);
  }

  addTerm(term: Term): void {
    const { host } = this;
    const definition = definitionOf(host.bank, term);
    if (definition === undefined) return;
    host.add(term);
    host.lemma(definition, { rule: "root", certificate: [term] });
  }

  finalCheck(): FinalCheck {
    return "consistent";
  }

  *attempt(allowance: number): Search<{ result: Attempt; steps: number }> {
    const { budget, statistics } = this.host;
    if (this.table.size > MAX_TABLE_SIZE) this.table = new FactorTable();
    statistics.add("nonlinear.attempts");
    const before = budget.steps;
    const facts = this.currentFacts();
    const isRefuted = this.refuteByResidues(
      new Effort(SHARE_OF_RESIDUES * allowance, budget),
      facts,
    );
    const preparation = budget.steps - before;
    if (isRefuted) return { result: "progress", steps: preparation };
    const effort = new Effort(allowance, budget);
    let result: Attempt;
    try {
      result = yield* this.decide(effort, facts);
    } catch (error) {
      if (!isExhausted(error)) throw error;
      this.variation++;
      result = "unfinished";
    }
    statistics.add("nonlinear.steps", effort.steps);
    return { result, steps: preparation + effort.steps };
  }

  private refuteByResidues(effort: Effort, all: readonly Fact[]): boolean {
    const facts = all.filter(({ variables }) => variables.every(({ sort }) => isInt(sort)));
    const equations = facts
      .filter(({ signs }) => signs === ZERO)
      .map(({ lit }) => this.host.formula(lit));
    const unknowns = facts.flatMap(({ variables }) => variables);
    return unlessExhausted(() => this.residues.refute(effort, equations, unknowns)) === true;
  }

  private currentFacts(): Fact[] {
    const { host } = this;
    const needed = [...this.needed].map((lit) => (host.value(lit) > 0 ? lit : lit ^ 1));
    return [...new Set([...host.relevantLiterals(), ...needed])].flatMap((lit) => {
      if (!this.facts.has(lit)) this.facts.set(lit, this.factOf(lit));
      return this.facts.get(lit) ?? [];
    });
  }

  private factOf(lit: Lit): Fact | undefined {
    const formula = this.host.formula(lit);
    const isNegated = formula.symbol.connective === "not";
    const comparison = comparisonOf(isNegated ? formula.args[0] : formula);
    if (comparison === undefined) return undefined;
    const { form, relation } = comparison;
    this.host.budget.spend(20 + 20 * form.coefficients.size);
    const signs = isNegated ? ANY & ~SIGNS[relation] : SIGNS[relation];
    return { lit, form, signs, variables: variablesOf(form) };
  }

  private *decide(effort: Effort, facts: readonly Fact[]): Search<Attempt> {
    const { host, linear } = this;
    const { bank, budget } = host;
    // A solution may be asked about a new unknown before the simplex has made that one whole.
    const otherwise = (x: Term): Rational =>
      isInt(x.sort) ? Q.floor(linear.relaxedValueOf(x)) : linear.relaxedValueOf(x);
    const solutionOf = (values: Map<Term, Exact>): ExactSolution =>
      new ExactSolution(bank, new Effort(Infinity, budget), values, otherwise);
    const start = solutionOf(new Map());
    const values = new Map<Term, Exact>();
    effort.spend(facts.reduce((sum, { form }) => sum + 10 + 10 * form.coefficients.size, 0));
    const parts = connectedParts(facts, ({ variables }) => variables);
    for (const part of parts.sort((a, b) => a.length - b.length)) {
      if (part.every(({ form, signs }) => allows(signs, start.signOf(form)))) continue;
      const result = yield* this.decidePart(effort, part, values);
      if (result !== "solved") return result;
    }
    const insist = (broken: readonly Lit[]): void =>
      broken.forEach((lit) => this.needed.add(lit & ~1));
    host.statistics.add("nonlinear.solutions");
    return linear.propose(solutionOf(values), insist) ? "solved" : "progress";
  }

  /** Adds to `values`, or else adds a lemma. */
  private *decidePart(
    effort: Effort,
    part: readonly Fact[],
    values: Map<Term, Exact>,
  ): Search<Attempt> {
    const { host, table, variation } = this;
    const variables = [...new Set(part.flatMap((fact) => fact.variables))].sort(
      (a, b) => a.id - b.id,
    );
    if (variables.length > MAX_VARIABLES) return "stuck";
    const reader = new PolynomialReader(effort, variables);
    const constraints = part.map(({ form, signs }) => ({ polynomial: reader.read(form), signs }));
    const unknowns = variables.map((term) => ({
      isInteger: isInt(term.sort),
      hint: this.hintFor(term),
    }));
    const search = decideSystem(effort, table, unknowns, constraints, variation);
    let turn = search.next();
    for (; turn.done !== true; turn = search.next()) if (host.budget.shouldYield) yield;
    const verdict = turn.value;
    if ("core" in verdict) {
      host.statistics.add("nonlinear.lemmas");
      host.addClause(
        [...verdict.core].map((index) => part[index].lit ^ 1),
        { rule: "covering" },
      );
      return "progress";
    }
    const { rat } = arithmeticOf(host.bank);
    if (variables.some(({ sort }, i) => sort === rat && isInField(verdict.values[i])))
      return "stuck";
    variables.forEach((term, i) => values.set(term, verdict.values[i]));
    return "solved";
  }

  private hintFor(term: Term): Rational | undefined {
    const value = this.linear.valueOf(term);
    const isShort = Q.denominator(value) <= MAX_HINT_DENOMINATOR;
    return isShort && this.variation % 2 === 0 ? value : undefined;
  }
}
