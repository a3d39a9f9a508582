/**
 * The general simplex of Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)",
 * 2006. Problems have many more slacks than unknowns, so the tableau holds rows for basic
 * unknowns only. A slack's value comes from its definition, and its row is worked out when it
 * breaks a bound.
 */
import type { Budget } from "@satura/kernel";
import { Q, Z, type Integer, type Rational } from "@satura/numbers";
import { descend } from "./descent.js";
import { canMove, compare, pivot, Row, rowOf, Variable } from "./tableau.js";
import type { Bound, Entry, Premise, Quantity } from "./tableau.js";

/** Rounds of one check that repair single bounds, before the sum of infeasibilities takes over. */
const PLAIN_ROUNDS = 20;
/** Rounds of one check before Bland's rule ensures termination: a base, and some per variable. */
const BLAND_BASE = 1000;
const BLAND_FACTOR = 4;

export class Simplex {
  readonly variables: Variable[] = [];
  readonly unknowns: Variable[] = [];
  /** The bounds in force and those they tightened, oldest first. */
  readonly trail: Bound[] = [];
  pivots = 0;

  private readonly replaced: (Bound | undefined)[] = [];
  private readonly levels: number[] = [];
  /** Every variable that breaks a bound is here. */
  private readonly suspects: Variable[] = [];
  /** The last feasible assignment: how much of the trail it meets, and what has changed since. */
  private feasibleUpTo = 0;
  private readonly changed: Variable[] = [];
  private readonly formerValues: Rational[] = [];
  private work = 0;

  constructor(private readonly budget: Budget) {}

  addUnknown(integer: boolean): Variable {
    const unknown = new Variable(this.variables.length, integer);
    this.variables.push(unknown);
    this.unknowns.push(unknown);
    return unknown;
  }

  addSlack(sum: readonly (readonly [Variable, Integer])[]): Variable {
    const integer = sum.every(([unknown]) => unknown.integer);
    const slack = new Variable(this.variables.length, integer);
    const definition = (slack.definition = new Row(slack));
    for (const [unknown, c] of sum) unknown.occurrences.push(definition.append(unknown, c));
    slack.basic = slack.stale = true;
    this.variables.push(slack);
    return slack;
  }

  /** Whether `bound` says more than the one in force. */
  isTighter(bound: Bound): boolean {
    const old = bound.isUpper ? bound.variable.upper : bound.variable.lower;
    return old === undefined || compare(bound, old) === (bound.isUpper ? -1 : 1);
  }

  /** Puts a tighter bound in force, or returns the opposite bound that it contradicts. */
  tighten(bound: Bound): Bound | undefined {
    const { variable, isUpper } = bound;
    const opposite = isUpper ? variable.lower : variable.upper;
    if (opposite !== undefined && compare(bound, opposite) === (isUpper ? -1 : 1)) return opposite;
    this.trail.push(bound);
    this.replaced.push(isUpper ? variable.upper : variable.lower);
    if (isUpper) variable.upper = bound;
    else variable.lower = bound;
    this.suspect(variable);
    return undefined;
  }

  push(): void {
    this.levels.push(this.trail.length);
  }

  pop(count: number): void {
    const { trail, levels } = this;
    const size = levels[levels.length - count];
    levels.length -= count;
    while (trail.length > size) {
      const { variable, isUpper } = trail.pop() as Bound;
      if (isUpper) variable.upper = this.replaced.pop();
      else variable.lower = this.replaced.pop();
    }
    this.feasibleUpTo = Math.min(this.feasibleUpTo, size);
  }

  /** Finds values within all bounds, or returns bounds that contradict each other. */
  check(): Premise[] | undefined {
    this.settleNonBasics();
    const patience = BLAND_BASE + BLAND_FACTOR * this.variables.length;
    for (let round = 0; ; round++) {
      const bland = round >= patience;
      const broken = this.selectBroken(bland);
      const work = this.work;
      this.work = 0;
      this.budget.spend(1 + (work >> 2));
      if (broken === undefined) break;
      const conflict =
        round < PLAIN_ROUNDS || bland ? this.repair(broken, bland) : this.descend(broken);
      if (conflict === undefined) continue;
      this.revert();
      return conflict;
    }
    this.commit();
    return undefined;
  }

  /** Moves a non-basic variable, and with it everything that depends on it. */
  shift(variable: Variable, value: Rational, delta: Rational): void {
    this.add(variable.refresh(), value, delta);
    for (const { row, coefficient } of variable.column) {
      const rate = Q.div(coefficient, row.scale);
      this.add(row.base, Q.mul(rate, value), Q.mul(rate, delta));
    }
  }

  /** Moves a non-basic variable until `target` is met, and pivots; false if it has no effect there. */
  advance(entering: Variable, target: Bound): boolean {
    if (target.variable === entering) this.moveTo(target);
    else {
      const entry = rowOf(target.variable).entries.find(({ variable }) => variable === entering);
      if (entry === undefined) return false;
      this.exchange(entry, target);
    }
    return true;
  }

  /** Takes fixed variables out of the basis, where they would hold the others still. */
  pivotOutFixed(): void {
    for (const { variable } of this.trail) {
      if (!variable.basic || !variable.isFixed) continue;
      const row = rowOf(variable.refresh());
      const loose = row.entries.filter((entry) => !entry.variable.isFixed);
      const entry =
        loose.find(({ coefficient }) => Z.abs(coefficient) === row.scale) ?? loose.at(0);
      this.budget.spend(4 + row.entries.length + (entry === undefined ? 0 : pivot(entry) >> 2));
    }
  }

  /** Gives an unknown any value. The rows hold whatever the unknowns' values are. */
  assign(unknown: Variable, { value, delta }: Quantity): void {
    this.save(unknown);
    unknown.value = value;
    unknown.delta = delta;
    this.invalidate(unknown, true);
  }

  /** Goes back to the last assignment that a check accepted. */
  revert(): void {
    const { changed, formerValues, trail } = this;
    for (let unknown = changed.pop(); unknown !== undefined; unknown = changed.pop()) {
      unknown.delta = formerValues.pop() as Rational;
      unknown.value = formerValues.pop() as Rational;
      unknown.saved = false;
      for (const { row } of unknown.occurrences) row.base.stale = true;
      this.work += unknown.occurrences.length;
    }
    for (let i = this.feasibleUpTo; i < trail.length; i++) this.suspect(trail[i].variable);
  }

  /** Brings a basic variable to the bound that it breaks, or says why nothing can. */
  private repair(broken: Bound, bland: boolean): Premise[] | undefined {
    const row = rowOf(broken.variable);
    const entry = selectEntering(row, broken.isUpper, bland);
    this.work += 8 + 4 * row.entries.length * Q.cost(row.scale);
    if (entry === undefined) return explain(row, broken);
    this.exchange(entry, broken);
    return undefined;
  }

  private descend(fallback: Bound): Premise[] | undefined {
    const move = descend(
      this.suspects.map((variable) => variable.violated() as Bound),
      this.budget,
    );
    if (Array.isArray(move)) return move;
    const hasMoved = move !== undefined && this.advance(move.entering, move.target);
    return hasMoved ? undefined : this.repair(fallback, false);
  }

  /** Moves the entry's variable until its row's base is at `target`, and pivots. */
  private exchange(entry: Entry, target: Bound): void {
    const { base, scale } = entry.row;
    const rate = Q.div(scale, entry.coefficient);
    const [value, delta] = [Q.sub(target.value, base.value), Q.sub(target.delta, base.delta)];
    this.shift(entry.variable, Q.mul(value, rate), Q.mul(delta, rate));
    base.refresh();
    this.work += pivot(entry);
    this.pivots++;
    this.suspect(entry.variable);
  }

  private moveTo({ variable, value, delta }: Bound): void {
    this.shift(variable, Q.sub(value, variable.value), Q.sub(delta, variable.delta));
  }

  private commit(): void {
    const { changed, formerValues } = this;
    for (let unknown = changed.pop(); unknown !== undefined; unknown = changed.pop()) {
      unknown.saved = false;
      formerValues.pop();
      formerValues.pop();
    }
    this.feasibleUpTo = this.trail.length;
  }

  private add(variable: Variable, value: Rational, delta: Rational): void {
    if (variable.definition === undefined) {
      this.save(variable);
      this.invalidate(variable, false);
    }
    variable.value = Q.add(variable.value, value);
    variable.delta = Q.add(variable.delta, delta);
    this.work += 3 * Q.cost(variable.value);
  }

  private save(unknown: Variable): void {
    if (unknown.saved) return;
    unknown.saved = true;
    this.changed.push(unknown);
    this.formerValues.push(unknown.value, unknown.delta);
  }

  private invalidate(unknown: Variable, nonBasicsToo: boolean): void {
    this.suspect(unknown);
    for (const { row } of unknown.occurrences) {
      const slack = row.base;
      if (!slack.basic && !nonBasicsToo) continue;
      slack.stale = true;
      if (!slack.suspect) this.suspect(slack);
    }
    this.work += unknown.occurrences.length;
  }

  private suspect(variable: Variable): void {
    if (variable.suspect || !variable.isBounded) return;
    variable.suspect = true;
    this.suspects.push(variable);
  }

  private settleNonBasics(): void {
    const { suspects } = this;
    for (const variable of suspects) {
      const broken = variable.basic ? undefined : variable.violated();
      if (broken !== undefined) this.moveTo(broken);
    }
  }

  /** The broken bound to repair next. Drops the suspects that are innocent. */
  private selectBroken(bland: boolean): Bound | undefined {
    const { suspects } = this;
    let best: Bound | undefined;
    let bestScore = Infinity;
    let kept = 0;
    for (const variable of suspects) {
      const size = variable.definition?.entries.length ?? 1;
      this.work += variable.stale ? 2 * size * Q.cost(variable.value) : 1;
      const broken = variable.violated();
      if (broken === undefined) {
        variable.suspect = false;
        continue;
      }
      suspects[kept++] = variable;
      const score = bland ? variable.id : rowLength(variable);
      if (score >= bestScore) continue;
      best = broken;
      bestScore = score;
    }
    while (suspects.length > kept) suspects.pop();
    return best;
  }
}

/** An upper estimate, for a slack. */
function rowLength(variable: Variable): number {
  if (variable.definition === undefined) return variable.row?.entries.length ?? 1;
  let length = 0;
  for (const part of variable.definition.entries) length += part.variable.row?.entries.length ?? 1;
  return length;
}

/** An entry whose variable has room to move the base down, or else up; the sparsest if free to choose. */
function selectEntering(row: Row, down: boolean, bland: boolean): Entry | undefined {
  let best: Entry | undefined;
  let bestScore = Infinity;
  for (const entry of row.entries) {
    const { variable } = entry;
    const score = bland ? variable.id : variable.column.length + Number(variable.isBounded);
    if (score >= bestScore || !canMove(entry, down)) continue;
    best = entry;
    bestScore = score;
  }
  return best;
}

function explain(row: Row, broken: Bound): Premise[] {
  const premises = row.entries.map(({ variable, coefficient }) => ({
    bound: variable.bound(coefficient > 0 !== broken.isUpper) as Bound,
    weight: Z.abs(coefficient),
  }));
  premises.push({ bound: broken, weight: row.scale });
  return premises;
}
