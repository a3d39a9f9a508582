import { groundMethods } from "@satura/ground";
import type { Host, Method, Outcome, Planner, Problem, Request, Search } from "@satura/kernel";
import { Scheduler } from "@satura/kernel/calculus";
import { Engines } from "./engine/engines.js";
import { PATTERNS_ALONE, SCHEDULES } from "./strategy.js";

export const INSTANTIATION = "instantiation";

/** The preset that stops as soon as matching has nothing new, as Z3 does without `smt.mbqi`. */
const MATCHING = "matching";
const STEPS_PER_TURN = 1_500_000;

/** Without theories or patterns, superposition is the natural choice and this is its companion. */
function isPure({ shape }: Problem): boolean {
  const hasPatterns = [...shape.symbols].some((symbol) => symbol.connective === "pattern");
  return shape.theories.size === 0 && !hasPatterns;
}

/** Runs the strategies in turns, until one answers or runs out of instances. */
function* search(
  host: Host,
  engines: Engines,
  problem: Problem,
  request: Request,
): Search<Outcome> {
  if (request.preset === MATCHING) return yield* engines.check(PATTERNS_ALONE, problem, request);
  const schedule = isPure(problem) ? SCHEDULES.pure : SCHEDULES.withTheories;
  const scheduler = new Scheduler<Outcome>(host.budget);
  const first = request.lane.index % schedule.length;
  for (const [strategy, share] of [...schedule.slice(first), ...schedule.slice(0, first)]) {
    const search = (): Search<Outcome> => engines.check(strategy, problem, request);
    scheduler.add({ share, turn: () => STEPS_PER_TURN, search });
  }
  return (yield* scheduler.next()) as Outcome;
}

function start(host: Host): Planner {
  const engines = new Engines(host);
  // The preset is chosen for a whole script, some of whose checks may have no quantifier.
  const ground = groundMethods()[0].start(host);
  return (problem, request) => {
    if (!problem.shape.quantified)
      return request.preset === MATCHING ? ground(problem, request) : undefined;
    return {
      rationale: "Quantifiers are instantiated by matching and from models, which need not end.",
      search: () => search(host, engines, problem, request),
    };
  };
}

export const method: Method = {
  name: INSTANTIATION,
  engines: ["cdcl", "auto"],
  calculus: INSTANTIATION,
  presets: ["full", MATCHING],
  start,
};
