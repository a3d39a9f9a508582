import { within } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search } from "@satura/kernel";
import { Instantiation } from "./instantiation.js";
import { SCHEDULES, type Strategy } from "./strategy.js";

export const INSTANTIATION = "instantiation";

const STEPS_PER_TURN = 1_500_000;

/** Without theories or patterns, superposition is the natural choice and this is its companion. */
function isPure({ shape }: Problem): boolean {
  const hasPatterns = [...shape.symbols].some((symbol) => symbol.connective === "pattern");
  return shape.theories.size === 0 && !hasPatterns;
}

/** Runs the strategies in turns, until one answers or runs out of instances. */
function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const schedule = isPure(problem) ? SCHEDULES.pure : SCHEDULES.withTheories;
  const runs = new Map<Strategy, Search<Outcome>>();
  for (let turn = request.lane.index; ; turn++) {
    const strategy = schedule[turn % schedule.length];
    const run = runs.get(strategy) ?? new Instantiation(host, problem, request, strategy).search();
    runs.set(strategy, run);
    const outcome = yield* within(host.budget, STEPS_PER_TURN, run);
    if (outcome !== undefined) return outcome;
  }
}

export const method: Method = {
  name: INSTANTIATION,
  engines: ["cdcl", "auto"],
  calculus: INSTANTIATION,
  start: (host) => (problem, request) =>
    problem.shape.quantified
      ? {
          share: isPure(problem) ? 0.35 : 1,
          rationale:
            "Quantifiers are instantiated by matching and from models, which need not end.",
          search: () => search(host, problem, request),
        }
      : undefined,
};
