/** What a check would cost under a table, from the runs of its methods. The real scheduler deals the turns. */
import { Budget, finish, type Method, type Plan, type Search } from "@satura/kernel";
import { Scheduler } from "@satura/kernel/calculus";
import { inOrder } from "../../../packages/solver/src/schedule/portfolio.js";
import type { Timetable } from "../../../packages/solver/src/schedule/timetable.js";
import { MEASURED_STEPS } from "../../../packages/solver/src/schedule/tuning.js";
import type { Measurement, Run } from "./runs.js";

/** What it takes to compile a method's code, in steps that no budget sees. */
export const STEPS_TO_START = 150_000;
/** The cost of a check that has no answer by then. */
export const HORIZON = 4 * MEASURED_STEPS;
const STEPS_PER_PAUSE = 25_000;

export function costUnder(table: Timetable, { features, runs }: Measurement): number {
  const budget = new Budget();
  const scheduler = new Scheduler<Run>(budget);
  let started = 0;
  function* replay(run: Run): Search<Run> {
    started++;
    for (
      let left = run.ending === "open" ? Infinity : run.steps;
      left > 0;
      left -= STEPS_PER_PAUSE
    ) {
      budget.spend(Math.min(left, STEPS_PER_PAUSE));
      if (left > STEPS_PER_PAUSE) yield;
    }
    return run;
  }

  const timeToAsk = table.timesToAsk(features);
  const entries = runs.map((run) => {
    const slot = table.slotOf(run.method as Method, run.plan as Plan, features);
    const start = Math.max(timeToAsk(run.method as Method), slot.delay ?? 0);
    const share = typeof slot.share === "number" ? slot.share : slot.share(0);
    return { run, slot, start, share, headStart: slot.headStart ?? 0 };
  });
  for (const { run, slot, start } of entries.sort(inOrder))
    scheduler.at(start, () => scheduler.add({ ...slot, search: () => replay(run) }));

  while (!scheduler.isOver && budget.steps < HORIZON) {
    if (finish(scheduler.turn())?.ending === "answered")
      return Math.min(HORIZON, budget.steps + started * STEPS_TO_START);
  }
  return HORIZON;
}
