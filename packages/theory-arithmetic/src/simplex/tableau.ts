/**
 * Variables, bounds and sparse rows. Rows have integer coefficients over one denominator, so a
 * pivot does no arithmetic on fractions.
 */
import type { Lit } from "@satura/kernel";
import { LinearForm, Q, Z, type Integer, type Rational } from "@satura/numbers";

/** `value + delta·δ` for an infinitesimal δ, which stands in for strictness. */
export interface Quantity {
  readonly value: Rational;
  readonly delta: Rational;
}

export function compare(a: Quantity, b: Quantity): number {
  const { value } = a;
  const other = b.value;
  if (typeof value !== "number" || typeof other !== "number") {
    return Q.compare(value, other) || Q.compare(a.delta, b.delta);
  }
  if (value !== other) return value < other ? -1 : 1;
  return a.delta === b.delta ? 0 : Q.compare(a.delta, b.delta);
}

export class Bound implements Quantity {
  constructor(
    readonly variable: Variable,
    readonly isUpper: boolean,
    readonly value: Rational,
    readonly delta: number,
    /** The literal that asserts it. */
    readonly lit: Lit,
  ) {}
}

/** A bound and its positive multiplier in a Farkas combination. */
export interface Premise {
  readonly bound: Bound;
  readonly weight: Rational;
}

/** An unknown of the problem, or a slack that stands for a sum of unknowns. */
export class Variable implements Quantity {
  /** A slack's value is out of date while it is `stale`. */
  value: Rational = 0;
  delta: Rational = 0;
  stale = false;
  lower: Bound | undefined = undefined;
  upper: Bound | undefined = undefined;
  basic = false;
  /** A slack in terms of unknowns. It never changes. */
  definition: Row | undefined = undefined;
  /** A basic unknown in terms of non-basic variables. */
  row: Row | undefined = undefined;
  /** Where it occurs in rows, and in definitions. */
  readonly column: Entry[] = [];
  readonly occurrences: Entry[] = [];
  /** Scratch space for the simplex. */
  mark: Entry | undefined = undefined;
  suspect = false;
  saved = false;

  constructor(
    readonly id: number,
    readonly integer: boolean,
  ) {}

  get isBounded(): boolean {
    return this.lower !== undefined || this.upper !== undefined;
  }

  get isFixed(): boolean {
    const { lower, upper } = this;
    return lower !== undefined && upper !== undefined && Q.equals(lower.value, upper.value);
  }

  bound(isUpper: boolean): Bound | undefined {
    return isUpper ? this.upper : this.lower;
  }

  /** Brings the value up to date. */
  refresh(): this {
    if (!this.stale) return this;
    let value: Rational = 0;
    let delta: Rational = 0;
    for (const { variable, coefficient } of (this.definition as Row).entries) {
      if (variable.value !== 0) value = Q.add(value, Q.mul(coefficient, variable.value));
      if (variable.delta !== 0) delta = Q.add(delta, Q.mul(coefficient, variable.delta));
    }
    this.value = value;
    this.delta = delta;
    this.stale = false;
    return this;
  }

  /** The bound that the value breaks. */
  violated(): Bound | undefined {
    const { lower, upper } = this.refresh();
    if (lower !== undefined && compare(this, lower) < 0) return lower;
    return upper !== undefined && compare(this, upper) > 0 ? upper : undefined;
  }
}

export class Entry {
  /** Its place in its variable's column. */
  slot = -1;
  /** The row that was last found to hold its variable, during a pivot. */
  metIn: Row | undefined = undefined;

  constructor(
    readonly row: Row,
    readonly variable: Variable,
    public coefficient: Integer,
  ) {}
}

/** `scale · base = Σ coefficient · variable`, with `scale` positive. */
export class Row {
  scale: Integer = 1;
  readonly entries: Entry[] = [];

  constructor(readonly base: Variable) {}

  append(variable: Variable, coefficient: Integer): Entry {
    const entry = new Entry(this, variable, coefficient);
    this.entries.push(entry);
    return entry;
  }

  /** Divides out the common factor. */
  normalize(): void {
    const { entries } = this;
    let common = this.scale;
    for (let i = 0; i < entries.length && common !== 1; i++) {
      common = Z.gcd(common, entries[i].coefficient);
    }
    if (common === 1) return;
    this.scale = Z.divideExactly(this.scale, common);
    for (const entry of entries) entry.coefficient = Z.divideExactly(entry.coefficient, common);
  }
}

/** A variable as a sum of unknowns. */
export function sumOf(variable: Variable): LinearForm<Variable> {
  const sum = new LinearForm<Variable>();
  if (variable.definition === undefined) return sum.add(variable);
  for (const entry of variable.definition.entries) sum.add(entry.variable, entry.coefficient);
  return sum;
}

export function quantityOf(form: LinearForm<Variable>): Quantity {
  const value = form.evaluate((variable) => variable.refresh().value);
  return {
    value,
    delta: Q.sub(
      form.evaluate((variable) => variable.delta),
      form.constant,
    ),
  };
}

export function isWhole({ value, delta }: Quantity): boolean {
  return delta === 0 && Q.isInteger(value);
}

/** Whether the entry's variable has room to move its row's base down, or else up. */
export function canMove(
  { variable, coefficient }: Pick<Entry, "variable" | "coefficient">,
  down: boolean,
): boolean {
  const limit = variable.bound(coefficient > 0 !== down);
  return limit === undefined || compare(variable.refresh(), limit) !== 0;
}

function link(entry: Entry): void {
  entry.slot = entry.variable.column.push(entry) - 1;
}

function unlink(entry: Entry): void {
  const { column } = entry.variable;
  const last = column.pop() as Entry;
  if (last === entry) return;
  column[entry.slot] = last;
  last.slot = entry.slot;
}

/** The row of a basic variable. A slack's is worked out from its definition, and not linked. */
export function rowOf(base: Variable): Row {
  if (base.row !== undefined) return base.row;
  const { entries: parts } = base.definition as Row;
  const row = new Row(base);
  for (const { variable } of parts) {
    const scale = variable.row?.scale ?? 1;
    if (scale !== 1) row.scale = Z.lcm(row.scale, scale);
  }
  const accumulate = (variable: Variable, amount: Integer): void => {
    if (variable.mark === undefined) variable.mark = row.append(variable, amount);
    else variable.mark.coefficient = Z.add(variable.mark.coefficient, amount);
  };
  for (const { variable, coefficient } of parts) {
    const inner = variable.row;
    const factor = Z.mul(coefficient, Z.divideExactly(row.scale, inner?.scale ?? 1));
    if (inner === undefined) accumulate(variable, factor);
    else
      for (const entry of inner.entries)
        accumulate(entry.variable, Z.mul(factor, entry.coefficient));
  }
  let kept = 0;
  for (const entry of row.entries) {
    entry.variable.mark = undefined;
    if (entry.coefficient !== 0) row.entries[kept++] = entry;
  }
  row.entries.length = kept;
  row.normalize();
  return row;
}

/** Replaces the variable of `at` by `source`, whose entries are marked on their variables. */
function eliminate(at: Entry, source: Row): void {
  const { row } = at;
  const { entries } = row;
  const common = source.scale === 1 ? 1 : Z.gcd(source.scale, at.coefficient);
  const ownFactor = Z.divideExactly(source.scale, common);
  const sourceFactor = Z.divideExactly(at.coefficient, common);
  let kept = 0;
  for (const entry of entries) {
    if (entry === at) continue;
    if (ownFactor !== 1) entry.coefficient = Z.mul(entry.coefficient, ownFactor);
    const match = entry.variable.mark;
    if (match !== undefined) {
      match.metIn = row;
      entry.coefficient = Z.add(entry.coefficient, Z.mul(match.coefficient, sourceFactor));
    }
    if (entry.coefficient === 0) unlink(entry);
    else entries[kept++] = entry;
  }
  while (entries.length > kept) entries.pop();
  for (const entry of source.entries) {
    if (entry.metIn !== row)
      link(row.append(entry.variable, Z.mul(entry.coefficient, sourceFactor)));
  }
  row.scale = Z.mul(row.scale, ownFactor);
  row.normalize();
}

/** Exchanges the base of `at`'s row with `at`'s variable, and returns the work done. */
export function pivot(at: Entry): number {
  const { row: old, variable: entering, coefficient } = at;
  const leaving = old.base;
  if (leaving.row !== undefined) for (const entry of old.entries) unlink(entry);
  leaving.row = undefined;
  leaving.basic = false;
  entering.basic = true;

  const source = new Row(entering);
  const positive = coefficient > 0;
  source.scale = Z.abs(coefficient);
  source.append(leaving, positive ? old.scale : Z.neg(old.scale));
  for (const entry of old.entries) {
    if (entry === at) continue;
    source.append(entry.variable, positive ? Z.neg(entry.coefficient) : entry.coefficient);
  }
  let work = source.entries.length;
  for (const entry of source.entries) entry.variable.mark = entry;
  for (let use = entering.column.pop(); use !== undefined; use = entering.column.pop()) {
    eliminate(use, source);
    const { entries, scale } = use.row;
    work += (entries.length + source.entries.length) * (scale === 1 ? 1 : 2 * Q.cost(scale));
  }
  for (const entry of source.entries) entry.variable.mark = undefined;
  if (entering.definition === undefined) {
    entering.row = source;
    for (const entry of source.entries) link(entry);
  }
  return work;
}
