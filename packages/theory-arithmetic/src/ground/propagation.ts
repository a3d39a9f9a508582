/**
 * Bound propagation. A bound decides the atoms on its own variable that lie beyond it, and a
 * slack's definition bounds each of its variables by the bounds of the others.
 */
import type { Justification, Lit } from "@satura/kernel";
import { Q, Z, type Integer, type Rational } from "@satura/numbers";
import { Bound, compare, type Premise, type Row, type Variable } from "../simplex/tableau.js";
import { locate, type Atom } from "./atoms.js";
import type { Context } from "./context.js";
import type { Consequence } from "./differences.js";

/** Longer rows seldom imply anything, and their explanations are poor. */
const MAX_ROW_LENGTH = 32;

/** The two ends of the range of a row's sum, as bits. */
const LEAST = 1;
const GREATEST = 2;
/** In place of the literal of a bound that follows from a row. */
const DERIVED = -1;

export class Propagator {
  private readonly touched: Row[] = [];
  private readonly implied: Lit[] = [];

  constructor(private readonly context: Context) {}

  /** Draws the consequences of a bound that has just replaced `old`. */
  tightened(bound: Bound, old: Bound | undefined): void {
    const { variable, isUpper } = bound;
    const { definition, occurrences } = variable;
    this.collect(bound, old);
    if (this.implied.length > 0) this.announce(bound);
    if (definition !== undefined) this.touch(definition, isUpper ? LEAST : GREATEST);
    for (let i = 0; i < occurrences.length; i++) {
      const { row, coefficient } = occurrences[i];
      this.touch(row, coefficient > 0 === isUpper ? GREATEST : LEAST);
    }
    this.context.host.budget.spend(2 + (occurrences.length >> 1));
  }

  propagateRows(): void {
    for (let row = this.touched.pop(); row !== undefined; row = this.touched.pop()) {
      const ends = row.touched;
      row.touched = 0;
      if ((ends & GREATEST) !== 0) this.propagateRow(row, true);
      if ((ends & LEAST) !== 0) this.propagateRow(row, false);
    }
  }

  /** Draws the consequences of a bound that is the sum of others. */
  readonly followPath: Consequence = (variable, isUpper, { value, delta }, path) => {
    const bound = rounded(variable, isUpper, value, delta !== 0);
    if (!this.context.simplex.isTighter(bound)) return;
    this.context.host.budget.spend(1);
    this.collect(bound, variable.bound(isUpper));
    if (this.implied.length === 0) return;
    this.context.count("pathPropagations", this.implied.length);
    this.announce([...path(), bound].map((part) => ({ bound: part, weight: 1 })));
  };

  clear(): void {
    for (let row = this.touched.pop(); row !== undefined; row = this.touched.pop()) row.touched = 0;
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

  private touch(row: Row, end: number): void {
    if (row.entries.length > MAX_ROW_LENGTH) return;
    if (row.touched === 0) this.touched.push(row);
    row.touched |= end;
  }

  /**
   * Gathers the unassigned literals that `bound` implies and `old` does not. A derived bound stops
   * at a true threshold, which is about to be asserted and then takes care of all beyond it.
   */
  private collect(bound: Bound, old: Bound | undefined): void {
    const { host, atoms } = this.context;
    const { thresholds, equations } = atoms.on(bound.variable);
    const { isUpper } = bound;
    const step = isUpper ? 1 : -1;
    let covered = old;
    let i = locate(thresholds, bound) - (isUpper ? 0 : 1);
    for (; i >= 0 && i < thresholds.length; i += step) {
      const weaker = isUpper ? thresholds[i].upper : thresholds[i].lower;
      if (weaker === bound) continue;
      if (old !== undefined && compare(weaker, old) !== -step) break;
      const value = host.value(weaker.lit);
      if (value === 0) this.implied.push(weaker.lit);
      else if (value > 0 && bound.lit === DERIVED) {
        covered = weaker;
        break;
      }
    }
    if (equations.length === 0) return;
    i = locate(equations, bound) - (isUpper ? 0 : 1);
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

  /**
   * Reads the row as a sum that is zero. With `greatest`, each summand is at least minus the
   * greatest value of the others; otherwise at most minus their least.
   */
  private propagateRow(row: Row, greatest: boolean): void {
    const { entries, base } = row;
    const last = greatest ? base.lower : base.upper;
    let open = last === undefined ? entries.length : -1;
    for (let i = 0; i < entries.length; i++) {
      const { variable, coefficient } = entries[i];
      if ((coefficient > 0 === greatest ? variable.upper : variable.lower) !== undefined) continue;
      if (open >= 0) return;
      open = i;
    }
    if (open >= 0 && !this.hasAtoms(variableAt(row, open))) return;
    let total: Rational = last === undefined ? 0 : Q.neg(last.value);
    let strict = last === undefined || last.delta === 0 ? 0 : 1;
    for (let i = 0; i < entries.length; i++) {
      const { variable, coefficient } = entries[i];
      const limit = coefficient > 0 === greatest ? variable.upper : variable.lower;
      if (limit === undefined) continue;
      if (limit.value !== 0) total = Q.add(total, Q.mul(coefficient, limit.value));
      if (limit.delta !== 0) strict++;
    }
    this.context.host.budget.spend(2 + entries.length);
    if (open >= 0) return this.derive(row, open, greatest, total, strict > 0);
    for (let i = 0; i <= entries.length; i++) {
      if (!this.hasAtoms(variableAt(row, i))) continue;
      const own = limitAt(row, i, greatest) as Bound;
      const rest = Q.sub(total, Q.mul(coefficientAt(row, i), own.value));
      this.derive(row, i, greatest, rest, strict > Math.abs(own.delta));
    }
  }

  /** Whether a new bound on the variable could decide an atom. */
  private hasAtoms(variable: Variable): boolean {
    const { thresholds, equations } = this.context.atoms.on(variable);
    const { lower, upper } = variable;
    if (lower !== undefined && upper !== undefined && compare(lower, upper) === 0) return false;
    const asserted = Number(lower !== undefined) + Number(upper !== undefined);
    return equations.length > 0 || thresholds.length > asserted;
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
