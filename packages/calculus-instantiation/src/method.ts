import { within } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search } from "@satura/kernel";
import { Instantiation } from "./instantiation.js";
import { STRATEGIES } from "./strategy.js";

export const INSTANTIATION = "instantiation";

const STEPS_PER_TURN = 1_500_000;

/** Without theories or patterns, superposition is the natural choice and this is its companion. */
function shareOf({ shape }: Problem): number {
  const hasPatterns = [...shape.symbols].some((symbol) => symbol.connective === "pattern");
  return shape.theories.size > 0 || hasPatterns ? 1 : 0.2;
}

/** Runs the strategies in turns, until one answers or runs out of instances. */
function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const runs: Search<Outcome>[] = [];
  for (let turn = request.lane.index; ; turn++) {
    const next = turn % STRATEGIES.length;
    runs[next] ??= new Instantiation(host, problem, request, STRATEGIES[next]).search();
    const outcome = yield* within(host.budget, STEPS_PER_TURN, runs[next]);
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
          share: shareOf(problem),
          rationale:
            "Quantifiers are instantiated by matching and from models, which need not end.",
          search: () => search(host, problem, request),
        }
      : undefined,
};
