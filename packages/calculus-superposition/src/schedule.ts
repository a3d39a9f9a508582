/**
 * Runs strategies in turns. It does not know the time limit, so the first round is short, and each
 * later round resumes the same saturations for longer.
 */
import type { Host, Outcome, Problem, Request, Search } from "@satura/kernel";
import { Scheduler } from "@satura/kernel/calculus";
import { Attempt } from "./attempt.js";
import { classOf } from "./features.js";
import { Preprocessor } from "./preprocessing/preprocessor.js";
import { SCHEDULES } from "./schedules.js";
import { withDefaults, type Strategy } from "./strategy.js";

/** A strategy, and its steps in the first round. */
export type Slice = readonly [steps: number, changes: Partial<Strategy>];

interface Ending {
  readonly key: string;
  readonly outcome: Outcome | undefined;
}

/** Each turn is twice as long as the last, so this keeps every round in the order of the first. */
const SLACK = 1.5;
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
  const attempts = new Map<string, Attempt>();
  function* prepare(key: string, changes: Partial<Strategy>): Search<void> {
    if (attempts.has(key)) return;
    const strategy = withDefaults(changes);
    yield* preprocessor.clausified(strategy);
    attempts.set(key, new Attempt(host, preprocessor, strategy, seed + lane.index));
    host.statistics.add("superposition.strategies");
  }
  function* run(key: string): Search<Ending> {
    return { key, outcome: yield* (attempts.get(key) as Attempt).run(Infinity) };
  }

  const scheduler = new Scheduler<Ending>(host.budget, SLACK);
  const scale = Math.max(1, problem.shape.terms.size / TERMS_PER_SCALE);
  const tasks = [...slicesOf(SCHEDULES[classOf(problem)], lane)].map(([[steps, changes], key]) => ({
    key,
    share: steps,
    turn: (used: number) => scale * steps + used,
    prepare: () => prepare(key, changes),
    search: () => run(key),
  }));
  for (const task of tasks) scheduler.add(task);
  let reasons: readonly string[] | undefined;
  while (!scheduler.isOver) {
    const { key = expendable(attempts), outcome } = (yield* scheduler.turn()) ?? {};
    for (const { saturation } of attempts.values())
      saturation.report(host.statistics, "superposition");
    if (outcome !== undefined) {
      if (outcome.status !== "unknown") return outcome;
      if (outcome.reasons.length < (reasons?.length ?? Infinity)) reasons = outcome.reasons;
    }
    if (key === undefined) continue;
    for (const task of tasks) if (task.key === key) scheduler.remove(task);
    attempts.delete(key);
  }
  return { status: "unknown", reasons: reasons ?? [] };
}
