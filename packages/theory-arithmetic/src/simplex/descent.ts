/**
 * Pivots that reduce the sum of all infeasibilities, for the checks where repairing one bound at
 * a time wanders. King, Barrett and Dutertre, "Simplex with sum of infeasibilities for SMT", 2013.
 * Floating point only chooses among exact steps, so its errors cannot change an answer.
 */
import type { Budget } from "@satura/kernel";
import { Q, Z, type Integer } from "@satura/numbers";
import { canMove, Row, rowOf, Variable } from "./tableau.js";
import type { Bound, Entry, Premise, Quantity } from "./tableau.js";

/** Move `entering` until the variable of `target` reaches it. */
export interface Move {
  readonly entering: Variable;
  readonly target: Bound;
}

const DELTA = 1e-7;
const NEGLIGIBLE = 1e-9;

/** Long numbers are subtracted exactly, or two that are close would look the same. */
function distance(from: Quantity, to: Quantity): number {
  const isLong = typeof Q.numerator(to.value) === "bigint";
  const gap = isLong
    ? Q.approximate(Q.sub(to.value, from.value))
    : Q.approximate(to.value) - Q.approximate(from.value);
  return gap + DELTA * (Q.approximate(to.delta) - Q.approximate(from.delta));
}

/** The sum of the excesses over `broken`, in terms of non-basic variables. */
function excessOver(broken: readonly Bound[], budget: Budget): Row {
  const sum = new Variable(-1, false);
  const definition = (sum.definition = new Row(sum));
  const total = new Map<Variable, Integer>();
  for (const { variable, isUpper } of broken) {
    for (const part of variable.definition?.entries ?? [{ variable, coefficient: 1 }]) {
      const amount = isUpper ? part.coefficient : Z.neg(part.coefficient);
      total.set(part.variable, Z.add(total.get(part.variable) ?? 0, amount));
    }
  }
  let work = 10;
  for (const [unknown, c] of total) {
    if (c !== 0) definition.append(unknown, c);
    work +=
      2 + (unknown.row === undefined ? 0 : unknown.row.entries.length * Q.cost(unknown.row.scale));
  }
  budget.spend(work >> 1);
  return rowOf(sum);
}

function isStuck({ entries }: Row): boolean {
  return !entries.some((entry) => canMove(entry, true));
}

/** Drops the broken bounds that the contradiction does not need. */
function explain(broken: readonly Bound[], budget: Budget): Premise[] {
  const culprit = broken.find((bound) => isStuck(excessOver([bound], budget)));
  let needed = culprit === undefined ? broken : [culprit];
  for (const bound of needed) {
    const rest = needed.filter((other) => other !== bound);
    if (rest.length > 0 && isStuck(excessOver(rest, budget))) needed = rest;
  }
  const { entries, scale } = excessOver(needed, budget);
  const blockers = entries.map(({ variable, coefficient }) => ({
    bound: variable.bound(coefficient < 0) as Bound,
    weight: Z.abs(coefficient),
  }));
  return [...blockers, ...needed.map((bound) => ({ bound, weight: scale }))];
}

/** The entry along which the sum falls fastest for the distance that the unknowns travel. */
function steepest({ entries }: Row, budget: Budget): Entry | undefined {
  let best: Entry | undefined;
  let bestSlope = -1;
  for (const entry of entries) {
    if (!canMove(entry, true)) continue;
    const { column, definition } = entry.variable;
    let norm = definition === undefined ? 1 : 0;
    for (const { coefficient, row } of column)
      norm += (Number(coefficient) / Number(row.scale)) ** 2;
    budget.spend(1 + (column.length >> 2));
    const slope = Number(entry.coefficient) ** 2 / norm;
    if (best !== undefined && !(slope > bestSlope)) continue;
    best = entry;
    bestSlope = slope;
  }
  return best;
}

/** How fast each variable changes as `entering` moves in `direction`. */
function ratesOf(entering: Variable, direction: number, budget: Budget): Map<Variable, number> {
  const rates = new Map([[entering, direction]]);
  for (const { coefficient, row } of entering.column) {
    rates.set(row.base, (direction * Number(coefficient)) / Number(row.scale));
  }
  for (const [unknown, rate] of [...rates]) {
    for (const { coefficient, row } of unknown.occurrences) {
      const slack = row.base;
      if (!slack.basic || !slack.isBounded) continue;
      const part = rate * Number(coefficient);
      const sum = (rates.get(slack) ?? 0) + part;
      // What is left where two parts cancel is a rounding error.
      rates.set(slack, Math.abs(sum) > NEGLIGIBLE * Math.abs(part) ? sum : 0);
    }
    budget.spend(2 + unknown.occurrences.length);
  }
  return rates;
}

/** A move, or bounds that contradict each other; `undefined` if rounding errors hid every move. */
export function descend(broken: readonly Bound[], budget: Budget): Move | Premise[] | undefined {
  const excess = excessOver(broken, budget);
  const entry = steepest(excess, budget);
  if (entry === undefined) return explain(broken, budget);
  const entering = entry.variable;
  const crossings: { target: Bound; at: number; speed: number }[] = [];
  for (const [variable, rate] of ratesOf(entering, entry.coefficient > 0 ? -1 : 1, budget)) {
    if (!variable.isBounded || !(Math.abs(rate) > 0)) continue;
    const violated = variable.violated();
    for (const target of [variable.lower, variable.upper]) {
      // A bound is ahead if the variable moves out through it, or back in.
      if (target === undefined || (target.isUpper === rate > 0) === (target === violated)) continue;
      crossings.push({
        target,
        at: distance(variable, target) / rate,
        speed: Math.abs(rate),
      });
    }
  }
  budget.spend(6 * crossings.length);
  let descent = (Math.abs(Number(entry.coefficient)) / Number(excess.scale)) * (1 - NEGLIGIBLE);
  for (const { target, speed } of crossings.sort((a, b) => a.at - b.at)) {
    descent -= speed;
    if (descent <= 0 || target.variable === entering) return { entering, target };
  }
  return undefined;
}
