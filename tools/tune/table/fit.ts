/**
 * Fits a class's tuning by changing one setting at a time for as long as that pays, as in
 * Hutter, Hoos, Leyton-Brown and Stützle, "ParamILS", 2009.
 */
import type { Method } from "@satura/kernel";
import { keyOf, tableUnder } from "../../../packages/solver/src/schedule/table.js";
import { TUNED } from "../../../packages/solver/src/schedule/tuned.js";
import type { ProblemClass, Tuning } from "../../../packages/solver/src/schedule/tuning.js";
import { costUnder, HORIZON } from "./replay.js";
import type { Measurement } from "./runs.js";

const OPENINGS = [0, 50_000, 100_000, 250_000, 500_000];
const FACTORS = [0.5, 1, 2];
/** A change must save this much, so that the table does not cling to single problems. */
const LEAST_GAIN = 0.015;

export interface Score {
  readonly solved: number;
  /** The geometric mean, in steps. */
  readonly cost: number;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function scoreOf(name: ProblemClass, tuning: Tuning, all: readonly Measurement[]): Score {
  const table = tableUnder({ ...TUNED, [name]: tuning });
  const costs = all.map((one) => costUnder(table, one));
  return { solved: costs.filter((cost) => cost < HORIZON).length, cost: geometricMean(costs) };
}

function neighbours(tuning: Tuning, keys: readonly string[]): Tuning[] {
  const { leaders, factors } = tuning;
  const toggled = keys.map((key) =>
    leaders.includes(key) ? leaders.filter((other) => other !== key) : [...leaders, key],
  );
  return [
    // Leaders matter only in an opening, so the two change together.
    ...OPENINGS.flatMap((opening) =>
      [leaders, ...toggled].map((list) => ({ opening, leaders: list, factors })),
    ),
    ...keys.flatMap((key) =>
      FACTORS.map((factor) => ({
        ...tuning,
        factors: { ...factors, [key]: factor === 1 ? undefined : factor },
      })),
    ),
  ];
}

/** A tuning that solves as many of the problems as `start` does, at the least cost found. */
export function fit(name: ProblemClass, start: Tuning, all: readonly Measurement[]): Tuning {
  const methods = all.flatMap(({ runs }) => runs.map(({ method }) => method as Method));
  const keys = [...new Set(methods.flatMap((method) => keyOf(method) ?? []))].sort();
  for (let best = { tuning: start, ...scoreOf(name, start, all) }; ;) {
    const { solved, cost } = best;
    const better = neighbours(best.tuning, keys)
      .map((tuning) => ({ tuning, ...scoreOf(name, tuning, all) }))
      .filter((one) => one.solved >= solved && one.cost < (1 - LEAST_GAIN) * cost);
    if (better.length === 0) return best.tuning;
    best = better.reduce((a, b) => (b.cost < a.cost ? b : a));
  }
}
