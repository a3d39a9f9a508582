/**
 * Builds a schedule by always adding the slice that solves the most new problems per step.
 * Streeter, Golovin and Smith, "Combining multiple heuristics online", 2007.
 */
import type { Trial } from "./trial.js";

/** The trials of one problem, by the key of their strategy. */
export type Row = Partial<Record<string, Trial>>;
export type Plan = (readonly [steps: number, key: string])[];

/** Few slice lengths, and a margin, so that the schedule does not cling to single problems. */
const LENGTHS = [50_000, 100_000, 200_000, 400_000, 800_000, 1_600_000];
const MARGIN = 1.2;
const SETUP_STEPS = 60_000;

export function solvedIn(trial: Trial | undefined): number {
  return trial?.status === "sat" || trial?.status === "unsat" ? trial.steps : Infinity;
}

export function greedyPlan(rows: readonly Row[], keys: readonly string[]): Plan {
  const plan: Plan = [];
  const given = new Map<string, number>();
  for (let open = rows; ;) {
    const options = keys.flatMap((key) =>
      LENGTHS.filter((length) => length > (given.get(key) ?? 0)).map((length) => {
        const rest = open.filter((row) => MARGIN * solvedIn(row[key]) > length);
        const steps = length - (given.get(key) ?? 0);
        return {
          key,
          length,
          steps,
          rest,
          gain: (open.length - rest.length) / (steps + (given.has(key) ? 0 : SETUP_STEPS)),
        };
      }),
    );
    const best = options.reduce((a, b) => (b.gain > a.gain ? b : a), options[0]) as
      (typeof options)[0] | undefined;
    if (best === undefined || best.gain === 0) return plan;
    given.set(best.key, best.length);
    if (plan.at(-1)?.[1] === best.key) plan.push([best.steps + (plan.pop()?.[0] ?? 0), best.key]);
    else plan.push([best.steps, best.key]);
    open = best.rest;
  }
}

export function countSolved(rows: readonly Row[], plan: Plan): number {
  const totals = new Map<string, number>();
  for (const [steps, key] of plan) totals.set(key, (totals.get(key) ?? 0) + steps);
  return rows.filter((row) => [...totals].some(([key, steps]) => solvedIn(row[key]) <= steps))
    .length;
}
