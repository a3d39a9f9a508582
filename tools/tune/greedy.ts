/**
 * Builds a schedule by always adding the slice that gains the most per step. A problem that is
 * solved already still counts a little, which favours strategies that also suit unseen problems.
 * Streeter, Golovin and Smith, "Combining multiple heuristics online", 2007; Bártek, Chvalovský and
 * Suda, "Regularization in Spider-style strategy discovery and schedule construction", 2024.
 */
import type { Trial } from "./trial.js";

/** The trials of one problem, by the key of their strategy. */
export type Row = Partial<Record<string, Trial>>;
export type Plan = (readonly [steps: number, key: string])[];

/** Few slice lengths, and a margin, so that the schedule does not cling to single problems. */
const LENGTHS = [0, 1, 2, 3, 4, 5, 6, 7].map((doublings) => 60_000 * 2 ** doublings);
const MARGIN = 1.2;
const SETUP_STEPS = 60_000;
/** What is left of a problem's worth each time that a strategy solves it. */
const DISCOUNT = 0.07;

export function solvedIn(trial: Trial | undefined): number {
  return trial?.status === "sat" || trial?.status === "unsat" ? trial.steps : Infinity;
}

/** The plan ends once it is `total` steps long. */
export function greedyPlan(rows: readonly Row[], keys: readonly string[], total: number): Plan {
  const plan: Plan = [];
  const given = new Map<string, number>();
  const worth = new Map(rows.map((row) => [row, 1]));
  for (let spent = 0; spent < total;) {
    const options = keys.flatMap((key) => {
      const before = given.get(key) ?? 0;
      return LENGTHS.filter((length) => length > before).map((length) => {
        const solved = [...worth].filter(([row]) => {
          const needed = MARGIN * solvedIn(row[key]);
          return before < needed && needed <= length;
        });
        const steps = length - before;
        const cost = steps + (before > 0 ? 0 : SETUP_STEPS);
        const gain = solved.reduce((sum, [, value]) => sum + value, 0) / cost;
        return { key, length, steps, solved, gain };
      });
    });
    const best = options.sort((a, b) => b.gain - a.gain).at(0);
    if (best === undefined || best.gain === 0) break;
    given.set(best.key, best.length);
    if (plan.at(-1)?.[1] === best.key) plan.push([best.steps + (plan.pop()?.[0] ?? 0), best.key]);
    else plan.push([best.steps, best.key]);
    for (const [row, value] of best.solved) worth.set(row, DISCOUNT * value);
    spent += best.steps;
  }
  return plan;
}

export function countSolved(rows: readonly Row[], plan: Plan): number {
  const totals = new Map<string, number>();
  for (const [steps, key] of plan) totals.set(key, (totals.get(key) ?? 0) + steps);
  return rows.filter((row) => [...totals].some(([key, steps]) => solvedIn(row[key]) <= steps))
    .length;
}
