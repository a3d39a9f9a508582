import { groundMethods } from "@satura/ground";
import { isGround } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search, Theory } from "@satura/kernel";
import { Scheduler, within, type Planner } from "@satura/kernel/calculus";
import { Engines } from "./engine/engines.js";
import { Covers, coversOf, type NamedCover } from "./modules/covers.js";
import { PATTERNS_ALONE, SCHEDULES } from "./strategy.js";

export const INSTANTIATION = "instantiation";

/** The preset that stops as soon as matching has nothing new, as Z3 does without `smt.mbqi`. */
const MATCHING = "matching";
const RATIONALE = "Quantifiers are instantiated by matching and from models, which need not end.";
/** The length of a strategy's turn, for each unit of its share. */
const STEPS_PER_SHARE = 800_000;
const TURN_BESIDE_COVERS = 50_000;
/** A whole model is evidence that can be checked, so it is worth waiting for. */
const STEPS_FOR_A_WHOLE_MODEL = 500_000;
/** Studying larger axioms for a cover takes longer than most problems do. */
const MAX_STUDIED_SIZE = 600;
/** The steps that the strategies have before a cover. A resumed engine often needs no more. */
const LEAD = { sure: 2000, unsure: 300_000 };

/** Without theories or patterns, superposition is the natural choice and this is its companion. */
function isPure({ shape }: Problem): boolean {
  const hasPatterns = [...shape.symbols].some((symbol) => symbol.connective === "pattern");
  return shape.theories.size === 0 && !hasPatterns;
}

/** The covers that the plan knows of, and the plugins that are asked for theirs later. */
interface Study {
  readonly covers: readonly NamedCover[];
  readonly unstudied: readonly Theory[];
}

function studyOf(host: Host, problem: Problem, request: Request): Study {
  const { theories } = host.registry;
  let size = 0;
  for (const { formula } of problem.formulas) if (!isGround(formula)) size += formula.size;
  const isQuick = ({ deferred }: Theory): boolean => size <= MAX_STUDIED_SIZE && !deferred;
  return {
    covers: coversOf(host, problem, request, theories.filter(isQuick)),
    unstudied: theories.filter((theory) => !isQuick(theory)),
  };
}

/** What lasts from one check to the next. */
interface Kept {
  readonly engines: Engines;
  readonly solvers: Covers;
}

const isSure = ({ cover }: NamedCover): boolean => cover.prospect === "good";

/** Runs covers and strategies in turns. The strategies end together, once one has no instance left. */
function* search(
  host: Host,
  { engines, solvers }: Kept,
  problem: Problem,
  request: Request,
  study: Study,
): Search<Outcome> {
  const scheduler = new Scheduler<Outcome>(host.budget);
  const enter = (covers: readonly NamedCover[]): void => {
    for (const cover of covers) scheduler.add(solvers.taskFor(problem, request, cover));
  };
  const { covers, unstudied } = study;
  scheduler.at(1, () => enter(covers.filter(isSure)));
  scheduler.at(LEAD.unsure, () => {
    enter(covers.filter((each) => !isSure(each)));
    enter(coversOf(host, problem, request, unstudied));
  });

  const schedule = isPure(problem) ? SCHEDULES.pure : SCHEDULES.withTheories;
  // Beside other methods it works in one lane only, which must keep the best order.
  const first = request.isAlone ? request.lane.index % schedule.length : 0;
  const strategies = new Scheduler<Outcome>(host.budget);
  for (const [strategy, share] of [...schedule.slice(first), ...schedule.slice(0, first)]) {
    const search = (): Search<Outcome> => engines.check(strategy, problem, request);
    strategies.add({ share, turn: () => share * STEPS_PER_SHARE, search });
  }
  const turn = (used: number): number =>
    used === 0 && covers.some(isSure) ? LEAD.sure : TURN_BESIDE_COVERS;
  scheduler.add({ share: 1, turn, search: () => strategies.next() as Search<Outcome> });

  const reasons: string[] = [];
  for (let outcome; (outcome = yield* scheduler.next()) !== undefined;) {
    if (outcome.status === "sat" && request.proof && outcome.model?.isPartial !== false) {
      const whole = yield* within(host.budget, STEPS_FOR_A_WHOLE_MODEL, scheduler.next());
      return whole?.status === "sat" && whole.model?.isPartial === false ? whole : outcome;
    }
    if (outcome.status !== "unknown") return outcome;
    reasons.push(...outcome.reasons);
  }
  return { status: "unknown", reasons };
}

function start(host: Host): Planner {
  const engines = new Engines(host);
  const solvers = new Covers(host);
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
    const study = studyOf(host, problem, request);
    const sure = study.covers.find(isSure);
    return {
      prospect: sure ? "good" : "fair",
      rationale: sure ? `By the module ${sure.name}: ${sure.cover.rationale}` : RATIONALE,
      search: () => search(host, { engines, solvers }, problem, request, study),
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
