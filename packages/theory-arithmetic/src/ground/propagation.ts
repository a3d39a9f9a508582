/**
 * Bound propagation. Clauses chain the thresholds of one variable, so a bound need only decide the
 * nearest, and the equations beyond it. A slack's definition bounds each of its variables by the
 * bounds of the others. Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)", 2006.
 */
import type { Justification, Lit } from "@satura/kernel";
import { Q, Z, type Integer, type Rational } from "@satura/numbers";
import { Bound, compare } from "../simplex/tableau.js";
import type { Premise, Quantity, Row, Variable } from "../simplex/tableau.js";
import { locate, type Atom } from "./atoms.js";
import type { Context } from "./context.js";
import type { PathClient } from "./differences.js";
import { Estimates, type RowClient } from "./estimates.js";

/** In place of the literal of a bound that follows from a row. */
const DERIVED = -1;

export class Propagator implements RowClient, PathClient {
  readonly estimates: Estimates;
  private readonly implied: Lit[] = [];

  constructor(private readonly context: Context) {
    this.estimates = new Estimates(context.simplex.variables, this, context.host.budget);
  }

  /** Ties a new atom to its neighbours among the thresholds, if it is one and stands at `place`. */
  added({ isEquation, upper }: Atom, place: number): void {
    this.estimates.forgetGoals(upper.variable);
    if (isEquation) return;
    const { thresholds } = this.context.atoms.on(upper.variable);
    if (place > 0) this.chain(thresholds[place - 1], thresholds[place]);
    if (place + 1 === thresholds.length) return;
    const next = thresholds[place + 1];
    this.chain(thresholds[place], next);
    if (compare(upper, next.upper) === 0) this.chain(next, thresholds[place]);
  }

  /** Draws the consequences of an atom's bound that has just replaced `old`. */
  tightened(atom: Atom, bound: Bound, old: Bound | undefined): void {
    this.estimates.tighten(bound);
    if (atom.isEquation) this.collect(bound, old);
    else this.collectEquations(bound, old);
    if (this.implied.length > 0) this.announce(bound);
  }

  goal(variable: Variable, isUpper: boolean): Quantity | undefined {
    const { thresholds, equations } = this.context.atoms.on(variable);
    const old = variable.bound(isUpper);
    const inward = isUpper ? -1 : 1;
    const threshold = firstInside(thresholds, old, isUpper);
    const bound = isUpper ? threshold?.upper : threshold?.lower;
    if (equations.length === 0) return bound;
    // An equation at the bound in force is still open.
    const edge = isUpper && old !== undefined ? { value: old.value, delta: 1 } : old;
    const equation = firstInside(equations, edge, isUpper);
    if (equation === undefined) return bound;
    const past = { value: Q.add(equation.upper.value, inward), delta: 0 };
    return bound !== undefined && compare(past, bound) === inward ? bound : past;
  }

  /**
   * Reads the row as a sum that is zero. With `greatest`, a summand is at least minus the greatest
   * value of the others; otherwise at most minus their least.
   */
  derive(row: Row, at: number, greatest: boolean): void {
    const premises: Premise[] = [];
    let rest: Rational = 0;
    let strict = false;
    for (let i = 0; i <= row.entries.length; i++) {
      if (i === at) continue;
      const limit = limitAt(row, i, greatest) as Bound;
      const coefficient = coefficientAt(row, i);
      if (limit.value !== 0) rest = Q.add(rest, Q.mul(coefficient, limit.value));
      strict ||= limit.delta !== 0;
      premises.push({ bound: limit, weight: Z.abs(coefficient) });
    }
    this.context.host.budget.spend(4 + premises.length * Q.cost(rest));
    const variable = variableAt(row, at);
    const coefficient = coefficientAt(row, at);
    const isUpper = coefficient > 0 !== greatest;
    const bound = rounded(variable, isUpper, Q.div(Q.neg(rest), coefficient), strict);
    if (!this.context.simplex.isTighter(bound)) return;
    this.collect(bound, variable.bound(isUpper));
    premises.push({ bound, weight: Z.abs(coefficient) });
    this.announce(premises);
  }

  isWanted(variable: Variable, isUpper: boolean, value: number): boolean {
    return this.estimates.reachesGoal(variable, isUpper, value);
  }

  followPath(
    variable: Variable,
    isUpper: boolean,
    { value, delta }: Quantity,
    path: () => Bound[],
  ): void {
    const bound = rounded(variable, isUpper, value, delta !== 0);
    if (!this.context.simplex.isTighter(bound)) return;
    this.context.host.budget.spend(1);
    this.collect(bound, variable.bound(isUpper));
    if (this.implied.length === 0) return;
    this.context.count("pathPropagations", this.implied.length);
    this.announce([...path(), bound].map((part) => ({ bound: part, weight: 1 })));
  }

  explain(atom: Atom, lit: Lit, reasons: Lit[]): Justification | undefined {
    const reason = atom.reason as Bound | readonly Premise[];
    const premises =
      "lit" in reason
        ? [
            { bound: reason, weight: 1 },
            { bound: reason, weight: 1 },
          ]
        : reason;
    // The last premise is the implied bound, which the others add up to.
    const given = premises.slice(0, -1);
    for (const { bound } of given) reasons.push(bound.lit);
    if (!this.context.host.recordsProof) return undefined;
    if (atom.isEquation && lit === atom.lit) return { rule: "trichotomy" };
    const { bound, weight } = premises[given.length];
    return this.context.farkas([
      ...given,
      { bound: bound.isUpper ? atom.lower : atom.upper, weight },
    ]);
  }

  private chain(tighter: Atom, looser: Atom): void {
    const { context } = this;
    const premises = [tighter.upper, looser.lower].map((bound) => ({ bound, weight: 1 }));
    context.host.addClause([tighter.lit ^ 1, looser.lit], context.farkas(premises));
  }

  /** Gathers unassigned literals that `bound` implies. The nearest threshold implies the rest. */
  private collect(bound: Bound, old: Bound | undefined): void {
    const { host, atoms, simplex } = this.context;
    const { thresholds } = atoms.on(bound.variable);
    const place = locate(thresholds, bound) - (bound.isUpper ? 0 : 1);
    if (place < 0 || place === thresholds.length) return this.collectEquations(bound, old);
    const nearest = bound.isUpper ? thresholds[place].upper : thresholds[place].lower;
    if (host.value(nearest.lit) === 0) this.implied.push(nearest.lit);
    this.collectEquations(bound, simplex.isTighter(nearest) ? nearest : old);
  }

  /** Gathers the negations of the unassigned equations beyond `bound` but not beyond `covered`. */
  private collectEquations(bound: Bound, covered: Bound | undefined): void {
    const { host, atoms } = this.context;
    const { equations } = atoms.on(bound.variable);
    if (equations.length === 0) return;
    const step = bound.isUpper ? 1 : -1;
    let i = locate(equations, bound) - (bound.isUpper ? 0 : 1);
    for (; i >= 0 && i < equations.length; i += step) {
      const point = equations[i].upper;
      if (covered !== undefined && compare(point, covered) === step) break;
      if (host.value(point.lit) === 0 && compare(point, bound) === step)
        this.implied.push(point.lit ^ 1);
    }
  }

  private announce(reason: Bound | readonly Premise[]): void {
    const { host, atoms } = this.context;
    for (let lit = this.implied.pop(); lit !== undefined; lit = this.implied.pop()) {
      (atoms.of(lit) as Atom).reason = reason;
      host.propagate(lit, 0);
    }
  }
}

/** The last atom below an upper limit, or the first that is not below a lower one. */
function firstInside(
  atoms: readonly Atom[],
  limit: Quantity | undefined,
  isUpper: boolean,
): Atom | undefined {
  const split = limit === undefined ? (isUpper ? atoms.length : 0) : locate(atoms, limit);
  const place = isUpper ? split - 1 : split;
  return place >= 0 && place < atoms.length ? atoms[place] : undefined;
}

/** The base of a definition counts as one more entry, after the others. */
function variableAt(row: Row, i: number): Variable {
  return i < row.entries.length ? row.entries[i].variable : row.base;
}

function coefficientAt(row: Row, i: number): Integer {
  return i < row.entries.length ? row.entries[i].coefficient : -1;
}

function limitAt(row: Row, i: number, greatest: boolean): Bound | undefined {
  if (i === row.entries.length) return row.base.bound(!greatest);
  const { variable, coefficient } = row.entries[i];
  return variable.bound(coefficient > 0 === greatest);
}

function rounded(variable: Variable, isUpper: boolean, value: Rational, strict: boolean): Bound {
  const inward = isUpper ? -1 : 1;
  if (!variable.integer) return new Bound(variable, isUpper, value, strict ? inward : 0, DERIVED);
  if (Q.isInteger(value))
    return new Bound(variable, isUpper, Q.add(value, strict ? inward : 0), 0, DERIVED);
  return new Bound(variable, isUpper, isUpper ? Q.floor(value) : Q.ceil(value), 0, DERIVED);
}
