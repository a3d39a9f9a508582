/**
 * Runs strategies in turns. It does not know the time limit, so the first round is short, and each
 * later round resumes the same saturations for longer.
 */
import type { Host, Outcome, Problem, Request, Search } from "@satura/kernel";
import { Attempt } from "./attempt.js";
import { classOf } from "./features.js";
import { Preprocessor } from "./preprocessing/preprocessor.js";
import { SCHEDULES } from "./schedules.js";
import { withDefaults, type Strategy } from "./strategy.js";

/** A strategy, and its steps in the first round. */
export type Slice = readonly [steps: number, changes: Partial<Strategy>];

const GROWTH_PER_ROUND = 3;

export function* runSchedule(host: Host, problem: Problem, { lane, seed }: Request): Search<Outcome> {
  const preprocessor = new Preprocessor(host, problem);
  const all = SCHEDULES[classOf(problem)];
  const count = Math.min(lane.count, all.length);
  const slices = new Set(all.filter((_, i) => i % count === lane.index % count));
  const attempts = new Map<Slice, Attempt>();
  let reasons: readonly string[] | undefined;
  for (let scale = 1; slices.size > 0; scale *= GROWTH_PER_ROUND) {
    for (const slice of slices) {
      const [steps, changes] = slice;
      let attempt = attempts.get(slice);
      if (attempt === undefined) {
        attempt = new Attempt(host, preprocessor, withDefaults(changes), seed + lane.index);
        attempts.set(slice, attempt);
        host.statistics.add("superposition.strategies");
      }
      const outcome = yield* attempt.run(scale * steps);
      if (outcome === undefined) continue;
      if (outcome.status !== "unknown") return outcome;
      if (outcome.reasons.length < (reasons?.length ?? Infinity)) reasons = outcome.reasons;
      slices.delete(slice);
      attempts.delete(slice);
    }
  }
  return { status: "unknown", reasons: reasons ?? [] };
}
