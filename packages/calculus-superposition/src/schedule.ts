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

const GROWTH_PER_ROUND = 2;
const MAX_BYTES = 600 * 2 ** 20;
/** Slices grow with a problem beyond this size, or none would get past the input clauses. */
const TERMS_PER_SCALE = 8000;

/** The slices of a lane, each with a key that is the same for slices of the same strategy. */
function slicesOf(schedule: readonly Slice[], lane: Request["lane"]): Map<Slice, string> {
  const keyed = schedule.map((slice) => [slice, JSON.stringify(slice[1])] as const);
  const keys = [...new Set(keyed.map(([, key]) => key))];
  const count = Math.min(lane.count, keys.length);
  return new Map(keyed.filter(([, key]) => keys.indexOf(key) % count === lane.index % count));
}

/** Over the memory bound, the strategy to give up: the last one, but never the first complete one. */
function expendable(attempts: ReadonlyMap<string, Attempt>): string | undefined {
  const all = [...attempts];
  if (all.reduce((sum, [, attempt]) => sum + attempt.bytes, 0) <= MAX_BYTES) return undefined;
  const kept = all.find(([, attempt]) => attempt.saturation.ledger.isComplete) ?? all[0];
  return all.findLast((entry) => entry !== kept)?.[0];
}

export function* runSchedule(
  host: Host,
  problem: Problem,
  { lane, seed }: Request,
): Search<Outcome> {
  const preprocessor = new Preprocessor(host, problem);
  const slices = slicesOf(SCHEDULES[classOf(problem)], lane);
  const attempts = new Map<string, Attempt>();
  let reasons: readonly string[] | undefined;
  const firstScale = Math.max(1, problem.shape.terms.size / TERMS_PER_SCALE);
  for (let scale = firstScale; slices.size > 0; scale *= GROWTH_PER_ROUND) {
    for (const [[steps, changes], key] of slices) {
      let attempt = attempts.get(key);
      if (attempt === undefined) {
        const strategy = withDefaults(changes);
        yield* preprocessor.clausified(strategy);
        attempt = new Attempt(host, preprocessor, strategy, seed + lane.index);
        attempts.set(key, attempt);
        host.statistics.add("superposition.strategies");
      }
      const outcome = yield* attempt.run(scale * steps);
      if (outcome !== undefined) {
        if (outcome.status !== "unknown") return outcome;
        if (outcome.reasons.length < (reasons?.length ?? Infinity)) reasons = outcome.reasons;
      }
      const ended = outcome === undefined ? expendable(attempts) : key;
      if (ended === undefined) continue;
      for (const [slice, other] of slices) if (other === ended) slices.delete(slice);
      attempts.delete(ended);
    }
  }
  return { status: "unknown", reasons: reasons ?? [] };
}
