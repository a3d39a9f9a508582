import { groundMethods } from "@satura/ground";
import { isGround } from "@satura/kernel";
import type { Host, Method, Outcome, Planner, Problem, Request, Search } from "@satura/kernel";
import { Scheduler } from "@satura/kernel/calculus";
import { Engines } from "./engine/engines.js";
import { coversOf, taskFor, type NamedCover } from "./modules/covers.js";
import { PATTERNS_ALONE, SCHEDULES } from "./strategy.js";

export const INSTANTIATION = "instantiation";

/** The preset that stops as soon as matching has nothing new, as Z3 does without `smt.mbqi`. */
const MATCHING = "matching";
const RATIONALE = "Quantifiers are instantiated by matching and from models, which need not end.";
const STEPS_PER_TURN = 1_500_000;
/** Studying larger axioms for a cover takes longer than most problems do. */
const MAX_STUDIED_SIZE = 600;
/** The steps that the strategies have before a cover. A resumed engine often needs no more. */
const LEAD = { sure: 1, unsure: 300_000 };

/** Without theories or patterns, superposition is the natural choice and this is its companion. */
function isPure({ shape }: Problem): boolean {
  const hasPatterns = [...shape.symbols].some((symbol) => symbol.connective === "pattern");
  return shape.theories.size === 0 && !hasPatterns;
}

function isQuickToStudy({ formulas }: Problem): boolean {
  const size = formulas.reduce(
    (sum, { formula }) => sum + (isGround(formula) ? 0 : formula.size),
    0,
  );
  return size <= MAX_STUDIED_SIZE;
}

const isSure = ({ cover }: NamedCover): boolean => cover.prospect === "good";

/** Runs covers and strategies in turns. The strategies end together, once one has no instance left. */
function* search(
  host: Host,
  engines: Engines,
  problem: Problem,
  request: Request,
  known: readonly NamedCover[] | undefined,
): Search<Outcome> {
  const scheduler = new Scheduler<Outcome>(host.budget);
  const enter = (covers: readonly NamedCover[]): void => {
    for (const cover of covers) scheduler.add(taskFor(host, problem, request, cover));
  };
  scheduler.at(LEAD.sure, () => enter(known?.filter(isSure) ?? []));
  scheduler.at(LEAD.unsure, () =>
    enter(known?.filter((each) => !isSure(each)) ?? coversOf(host, problem, request)),
  );

  const schedule = isPure(problem) ? SCHEDULES.pure : SCHEDULES.withTheories;
  const first = request.lane.index % schedule.length;
  const strategies = new Scheduler<Outcome>(host.budget);
  for (const [strategy, share] of [...schedule.slice(first), ...schedule.slice(0, first)]) {
    const search = (): Search<Outcome> => engines.check(strategy, problem, request);
    strategies.add({ share, turn: () => STEPS_PER_TURN, search });
  }
  scheduler.add({ share: 1, search: () => strategies.next() as Search<Outcome> });

  const reasons: string[] = [];
  for (let outcome; (outcome = yield* scheduler.next()) !== undefined;) {
    if (outcome.status !== "unknown") return outcome;
    reasons.push(...outcome.reasons);
  }
  return { status: "unknown", reasons };
}

function start(host: Host): Planner {
  const engines = new Engines(host);
  // The preset is chosen for a whole script, some of whose checks may have no quantifier.
  const ground = groundMethods()[0].start(host);
  return (problem, request) => {
    const isMatching = request.preset === MATCHING;
    if (!problem.shape.quantified) return isMatching ? ground(problem, request) : undefined;
    if (isMatching)
      return {
        rationale: RATIONALE,
        search: () => engines.check(PATTERNS_ALONE, problem, request),
      };
    const covers = isQuickToStudy(problem) ? coversOf(host, problem, request) : undefined;
    const sure = covers?.find(isSure);
    return {
      prospect: sure ? "good" : "fair",
      rationale: sure ? `By the module ${sure.name}: ${sure.cover.rationale}` : RATIONALE,
      search: () => search(host, engines, problem, request, covers),
    };
  };
}

export const method: Method = {
  name: INSTANTIATION,
  engines: ["cdcl", "auto"],
  calculus: INSTANTIATION,
  quantifierRole: "engine",
  presets: ["full", MATCHING],
  presetFor: (options) => (options[":smt.mbqi"] === "false" ? MATCHING : undefined),
  start,
};
