import { groundMethods } from "@satura/ground";
import { within } from "@satura/kernel";
import type { Host, Method, Outcome, Planner, Problem, Request, Search } from "@satura/kernel";
import { Engines } from "./engine/engines.js";
import { PATTERNS_ALONE, SCHEDULES, type Strategy } from "./strategy.js";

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
  const runs = new Map<Strategy, Search<Outcome>>();
  for (let turn = request.lane.index; ; turn++) {
    const strategy = schedule[turn % schedule.length];
    const run = runs.get(strategy) ?? engines.check(strategy, problem, request);
    runs.set(strategy, run);
    const outcome = yield* within(host.budget, STEPS_PER_TURN, run);
    if (outcome !== undefined) return outcome;
  }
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
