/**
 * Bound propagation. A bound decides the atoms on its own variable that lie beyond it, and a
 * slack's definition bounds each of its variables by the bounds of the others.
 */
import type { Justification, Lit } from "@satura/kernel";
import * as Z from "../numbers/integer.js";
import type { Integer } from "../numbers/integer.js";
import * as Q from "../numbers/rational.js";
import type { Rational } from "../numbers/rational.js";
import { Bound, compare, type Premise, type Row, type Variable } from "../simplex/tableau.js";
import { locate, type Atom } from "./atoms.js";
import type { Context } from "./context.js";

/** Longer rows seldom imply anything, and their explanations are poor. */
const MAX_ROW_LENGTH = 32;

export class Propagator {
  private readonly touched: Row[] = [];
  private readonly implied: Lit[] = [];

  constructor(private readonly context: Context) {}

  /** Draws the consequences of a bound that has just replaced `old`. */
  tightened(bound: Bound, old: Bound | undefined): void {
    const { variable } = bound;
    this.collect(bound, old);
    if (this.implied.length > 0) this.announce(bound);
    if (variable.definition !== undefined) this.touch(variable.definition);
    for (const { row } of variable.occurrences) this.touch(row);
    this.context.host.budget.spend(2 + (variable.occurrences.length >> 1));
  }

  propagateRows(): void {
    for (let row = this.touched.pop(); row !== undefined; row = this.touched.pop()) {
      row.touched = false;
      this.propagateRow(row, true);
      this.propagateRow(row, false);
    }
  }

  clear(): void {
    for (let row = this.touched.pop(); row !== undefined; row = this.touched.pop())
      row.touched = false;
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

  private touch(row: Row): void {
    if (row.touched || row.entries.length > MAX_ROW_LENGTH) return;
    row.touched = true;
    this.touched.push(row);
  }

  /** Gathers the unassigned literals that `bound` implies and `old` does not. */
  private collect(bound: Bound, old: Bound | undefined): void {
    const { host, atoms } = this.context;
    const { thresholds, equations } = atoms.on(bound.variable);
    const step = bound.isUpper ? 1 : -1;
    let i = locate(thresholds, bound) - (bound.isUpper ? 0 : 1);
    for (; i >= 0 && i < thresholds.length; i += step) {
      const weaker = bound.isUpper ? thresholds[i].upper : thresholds[i].lower;
      if (old !== undefined && compare(weaker, old) !== -step) break;
      if (host.value(weaker.lit) === 0) this.implied.push(weaker.lit);
    }
    if (equations.length === 0) return;
    i = locate(equations, bound) - (bound.isUpper ? 0 : 1);
    for (; i >= 0 && i < equations.length; i += step) {
      const { lit, upper: point } = equations[i];
      if (old !== undefined && compare(point, old) === step) break;
      if (host.value(lit) === 0 && compare(point, bound) === step) this.implied.push(lit ^ 1);
    }
  }

  private announce(reason: Bound | readonly Premise[]): void {
    const { host, atoms } = this.context;
    for (let lit = this.implied.pop(); lit !== undefined; lit = this.implied.pop()) {
      (atoms.of(lit) as Atom).reason = reason;
      host.propagate(lit, 0);
    }
  }

  /**
   * Reads the row as a sum that is zero. With `greatest`, each summand is at least minus the
   * greatest value of the others; otherwise at most minus their least.
   */
  private propagateRow(row: Row, greatest: boolean): void {
    const { entries } = row;
    let open = -1;
    for (let i = 0; i <= entries.length; i++) {
      if (limitAt(row, i, greatest) !== undefined) continue;
      if (open >= 0) return;
      open = i;
    }
    let total: Rational = 0;
    let strict = 0;
    for (let i = 0; i <= entries.length; i++) {
      const limit = limitAt(row, i, greatest);
      if (limit === undefined) continue;
      total = Q.add(total, Q.mul(coefficientAt(row, i), limit.value));
      if (limit.delta !== 0) strict++;
    }
    this.context.host.budget.spend(2 + entries.length);
    if (open >= 0) return this.derive(row, open, greatest, total, strict > 0);
    for (let i = 0; i <= entries.length; i++) {
      const own = limitAt(row, i, greatest) as Bound;
      const rest = Q.sub(total, Q.mul(coefficientAt(row, i), own.value));
      this.derive(row, i, greatest, rest, strict > Math.abs(own.delta));
    }
  }

  private derive(row: Row, at: number, greatest: boolean, rest: Rational, strict: boolean): void {
    const variable = variableAt(row, at);
    const coefficient = coefficientAt(row, at);
    const isUpper = coefficient > 0 !== greatest;
    const value = Q.div(Q.neg(rest), coefficient);
    const bound = rounded(variable, isUpper, value, strict);
    if (!this.context.simplex.isTighter(bound)) return;
    this.collect(bound, variable.bound(isUpper));
    if (this.implied.length === 0) return;
    const premises: Premise[] = [];
    for (let i = 0; i <= row.entries.length; i++) {
      if (i === at) continue;
      premises.push({
        bound: limitAt(row, i, greatest) as Bound,
        weight: Z.abs(coefficientAt(row, i)),
      });
    }
    premises.push({ bound, weight: Z.abs(coefficient) });
    this.announce(premises);
  }
}

/** The base counts as one more entry, after the others. */
function variableAt(row: Row, i: number): Variable {
  return i < row.entries.length ? row.entries[i].variable : row.base;
}

function coefficientAt(row: Row, i: number): Integer {
  return i < row.entries.length ? row.entries[i].coefficient : Z.neg(row.scale);
}

function limitAt(row: Row, i: number, greatest: boolean): Bound | undefined {
  if (i === row.entries.length) return row.base.bound(!greatest);
  const { variable, coefficient } = row.entries[i];
  return variable.bound(coefficient > 0 === greatest);
}

function rounded(variable: Variable, isUpper: boolean, value: Rational, strict: boolean): Bound {
  const inward = isUpper ? -1 : 1;
  if (!variable.integer) return new Bound(variable, isUpper, value, strict ? inward : 0, -1);
  if (Q.isInteger(value))
    return new Bound(variable, isUpper, Q.add(value, strict ? inward : 0), 0, -1);
  return new Bound(variable, isUpper, isUpper ? Q.floor(value) : Q.ceil(value), 0, -1);
}
