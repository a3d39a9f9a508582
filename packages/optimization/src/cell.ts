/**
 * Local improvement by the simplex. The literals by which a model satisfies the problem bound a
 * convex cell of other models, on which a linear objective has a least upper bound. Bjørner and
 * Phan, "νZ: maximal satisfaction with Z3", 2014.
 */
import { GroundEngine } from "@satura/ground";
import { assertion, derive, Problem, subterms, withArgs } from "@satura/kernel";
import type { Model, Search, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import type { Inquiry } from "@satura/kernel/query";
import { arithmeticOf, compareToZero, isInt } from "@satura/numbers";
import { LINEAR_ARITHMETIC, linearize, numberOf } from "@satura/numbers";
import type { Comparison, Limit } from "@satura/numbers";
import { boundAt, implicantOf, nameQuotients } from "@satura/projection";

const STEPS_PER_CELL = 300_000;

/** All that a cell's points must satisfy: the problem, the `extra` formulas and their axioms. */
export function constraintsOf({ problem, registry }: Inquiry, extra: readonly Term[]): Term[] {
  const whole = new Problem([...problem.formulas, ...extra.map((one) => assertion(one))]);
  return [...registry.axiomsFor(whole), ...whole.formulas].map((one) => one.formula);
}

/** Every point of it, with integers where they belong, is a model. */
export class Cell {
  private readonly comparisons: Comparison[] = [];
  /** Terms whose values must stay, since more than linear arithmetic depends on them. */
  private readonly foreign: Term[] = [];
  private isExact = true;
  private readonly objective: Term;
  /** What the cell's own terms stand for. */
  private readonly meanings = new Map<Term, Term>();

  constructor(
    private readonly inquiry: Inquiry,
    private readonly model: Model,
    objective: Term,
    formulas: readonly Term[],
  ) {
    const { bank } = inquiry;
    this.foreign.push(...formulas.filter(({ quantified }) => quantified));
    // The objective has cases too, if it has an `ite`.
    this.objective = bank.freshConstant("objective", objective.sort);
    const definition = bank.equal(this.objective, objective);
    this.meanings.set(this.objective, objective).set(definition, bank.true);
    const valueOf = (term: Term): Term => {
      const value = this.valueOf(term);
      this.isExact &&= value !== undefined;
      return value ?? term;
    };
    const ground = formulas.filter(({ quantified }) => !quantified);
    for (const literal of implicantOf(bank, [definition, ...ground], valueOf)) {
      const bound = boundAt(literal, (term) => numberOf(valueOf(term)) ?? 0);
      if (bound === undefined) this.foreign.push(literal);
      else this.comparisons.push(bound);
    }
    nameQuotients(bank, this.comparisons, this.nameQuotient);
    this.hold(valueOf);
  }

  /** `undefined` if it is not known. With `asReals`, the integers may move too. */
  *supremum(asReals: boolean): Search<Limit | "unbounded" | undefined> {
    const { inquiry, comparisons } = this;
    if (!this.isExact) return undefined;
    const { bank } = inquiry;
    const terms = arithmeticOf(bank);
    const engine = new GroundEngine(inquiry);
    const formulas = comparisons.map(({ form, relation }) => compareToZero(terms, form, relation));
    for (const unknown of asReals ? [] : this.unknowns) {
      const value = isInt(unknown.sort) ? this.valueOf(unknown) : undefined;
      if (value !== undefined) formulas.push(bank.equal(unknown, value));
    }
    for (const formula of formulas) engine.assert(derive(formula, "given"));
    if ((yield* within(inquiry.budget, STEPS_PER_CELL, engine.solve())) !== "sat") return undefined;
    const simplex = engine.obstacles.length === 0 ? engine.service(LINEAR_ARITHMETIC) : undefined;
    return simplex && (simplex.maximize(this.objective) ?? "unbounded");
  }

  get hasIntegers(): boolean {
    return [...this.unknowns].some(({ sort }) => isInt(sort));
  }

  private get unknowns(): Set<Term> {
    return new Set(this.comparisons.flatMap(({ form }) => [...form.coefficients.keys()]));
  }

  private valueOf(term: Term): Term | undefined {
    return this.model.evaluate(this.meanings.get(term) ?? term, this.inquiry.budget);
  }

  private readonly nameQuotient = (division: Term): Term => {
    const quotient = this.inquiry.bank.freshConstant("quotient", division.sort);
    this.meanings.set(quotient, division);
    return quotient;
  };

  /**
   * An unknown may move if it is a constant, or a point of a function, that nothing foreign mentions.
   * Any other is replaced by its value. Arguments count as foreign.
   */
  private hold(valueOf: (term: Term) => Term): void {
    const { foreign, unknowns, comparisons } = this;
    for (const unknown of unknowns) {
      foreign.push(...(unknown.symbol.kind === "free" ? unknown.args : [unknown]));
    }
    const held = new Set([...subterms(foreign)].map(({ symbol }) => symbol));
    const points = new Map<Term, Term>();
    const replacement = (unknown: Term): Term => {
      const { symbol, args } = unknown;
      if (held.has(symbol)) return valueOf(unknown);
      const point = withArgs(this.inquiry.bank, unknown, args.map(valueOf));
      if (!points.has(point)) points.set(point, unknown);
      return points.get(point) as Term;
    };
    for (const unknown of unknowns) {
      const other = replacement(unknown);
      if (held.has(unknown.symbol) && numberOf(other) === undefined) this.isExact = false;
      if (other !== unknown)
        for (const { form } of comparisons) form.substitute(unknown, linearize(other));
    }
  }
}
