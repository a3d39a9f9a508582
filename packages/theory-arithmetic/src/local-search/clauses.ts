/** Reads formulas as clauses of linear constraints on small integers, where they are nearly that. */
import {
  flattenJunction,
  type Budget,
  type Search,
  type Term,
  type TermBank,
} from "@satura/kernel";
import { comparisonOf, isInt, type Rational } from "@satura/numbers";

/** `constant + Σ coefficient · unknown` compared with zero. */
export interface Constraint {
  readonly relation: "<=" | "=" | "!=";
  readonly constant: number;
  readonly summands: readonly (readonly [unknown: number, coefficient: number])[];
}

export type Clause = readonly Constraint[];

const MAX_NUMBER = 2 ** 24;
/** The most clauses that distributing a disjunction over conjunctions may make of one formula. */
const MAX_DISTRIBUTED = 16;
/** A move of one unknown breaks each equation that it is in. */
const MAX_LONG_EQUATIONS = 10;

function isLongEquation(clause: Clause): boolean {
  return clause.length === 1 && clause[0].relation === "=" && clause[0].summands.length > 2;
}

function isSmall(number: Rational): number is number {
  return typeof number === "number" && Math.abs(number) <= MAX_NUMBER;
}

function isConstant({ symbol, args }: Term): boolean {
  return symbol.kind === "free" && args.length === 0;
}

export class LinearClauses {
  readonly clauses: Clause[] = [];
  /** The constants by their numbers. A Boolean one is true where its unknown is positive. */
  readonly unknowns = new Map<Term, number>();
  private equations = 0;

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
  ) {}

  /** False if the formula has no such form. */
  *add(formula: Term): Search<boolean> {
    for (const conjunct of flattenJunction(this.bank, [formula], "and")) {
      const clauses = this.distribute(conjunct);
      if (clauses === undefined) return false;
      for (const clause of clauses) this.clauses.push(clause);
      this.equations += clauses.filter(isLongEquation).length;
      if (this.equations > MAX_LONG_EQUATIONS) return false;
      if (this.budget.shouldYield) yield;
    }
    return true;
  }

  private distribute(disjunction: Term): Clause[] | undefined {
    const common: Constraint[] = [];
    let clauses: Clause[] = [[]];
    for (const disjunct of flattenJunction(this.bank, [disjunction], "or")) {
      const choices: Constraint[] = [];
      for (const literal of flattenJunction(this.bank, [disjunct], "and")) {
        const constraint = this.constraintOf(literal);
        if (constraint === undefined) return undefined;
        choices.push(constraint);
      }
      if (choices.length === 1) common.push(choices[0]);
      else if (clauses.length * choices.length > MAX_DISTRIBUTED) return undefined;
      else clauses = clauses.flatMap((clause) => choices.map((choice) => [...clause, choice]));
    }
    return clauses.map((clause) => common.concat(clause));
  }

  private constraintOf(literal: Term): Constraint | undefined {
    const positive = literal.symbol.connective !== "not";
    const atom = positive ? literal : literal.args[0];
    this.budget.spend(20);
    if (atom.symbol.kind === "value")
      return { relation: "<=", constant: Number(atom.symbol.data !== positive), summands: [] };
    if (isConstant(atom)) {
      const summands = [[this.numberOf(atom), positive ? -1 : 1] as const];
      return { relation: "<=", constant: Number(positive), summands };
    }
    const comparison = comparisonOf(atom);
    if (comparison === undefined) return undefined;
    const { form, relation } = comparison;
    const sign = positive ? 1 : -1;
    const summands: [number, number][] = [];
    for (const [term, c] of form.coefficients) {
      if (!isConstant(term) || !isInt(term.sort) || !isSmall(c)) return undefined;
      summands.push([this.numberOf(term), sign * c]);
    }
    if (!isSmall(form.constant)) return undefined;
    const constant = sign * form.constant;
    if (relation === "=") return { relation: positive ? "=" : "!=", constant, summands };
    const isStrict = positive === (relation === "<");
    return { relation: "<=", constant: constant + Number(isStrict), summands };
  }

  private numberOf(constant: Term): number {
    const { unknowns } = this;
    if (!unknowns.has(constant)) unknowns.set(constant, unknowns.size);
    return unknowns.get(constant) as number;
  }
}
