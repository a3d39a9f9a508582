/** The methods that turn axioms into decision procedures by saturation. */
import { isGround, termsOf } from "@satura/kernel";
import type {
  Host,
  Method,
  Outcome,
  Plan,
  Problem,
  Reduction,
  Request,
  Search,
  Shape,
  Term,
} from "@satura/kernel";
import { CaseSearch } from "./case-search.js";
import { isConjunction, saturateConjunction } from "./conjunction.js";
import { finiteSorts } from "./finite-sorts.js";
import { decideCases } from "./own-procedure.js";
import { hasOwnCalculus, Preparation } from "./preparation.js";
import type { Limits } from "./saturator.js";
import { foreseenObstacles } from "./side-conditions.js";
import { compile } from "./stages.js";
import { isProvedToTerminate } from "./strategies.js";
import { undecided } from "./verdict.js";

/** More quantified formulas than this are a library for other methods, and not a theory. */
const MAX_AXIOMS = 100;
/** Nor are formulas with more open subterms than this, or more Boolean variables to expand. */
const MAX_OPEN_TERMS = 3000;
const MAX_BOOLEAN_VARIABLES = 6;

function openTerms({ terms }: Shape): Term[] {
  return [...terms].filter((term) => !isGround(term));
}

function hasFewAxioms({ formulas, shape }: Problem): boolean {
  if (!shape.quantified) return false;
  const open = openTerms(shape);
  const bool = formulas[0].formula.sort;
  return (
    formulas.filter((step) => !isGround(step.formula)).length <= MAX_AXIOMS &&
    open.length <= MAX_OPEN_TERMS &&
    open.filter((term) => term.variable >= 0 && term.sort === bool).length <= MAX_BOOLEAN_VARIABLES
  );
}

const UNLIMITED: Limits = { axiomsAlone: Infinity, whole: Infinity };

/** Ample for axioms that are a decision procedure. Past them, other methods get the time. */
function limitsFor(preparation: Preparation): Limits {
  if (isProvedToTerminate(preparation)) return UNLIMITED;
  const size = preparation.flat.definitions.length;
  return { axiomsAlone: 500_000, whole: 1_500_000 + 30_000 * size + 1000 * size ** 2 };
}

/** Whether only its axioms decide a theory. */
function hasNoSolver({ registry }: Host, name: string): boolean {
  const theory = registry.theory(name);
  return theory?.recognise !== undefined && theory.groundSolver === undefined;
}

function lacksSolver(host: Host, { shape }: Problem): boolean {
  return [...shape.theories].some((name) => hasNoSolver(host, name));
}

/** Ground solvers are faster at native theories, unless those reach into the axioms. */
function isBetterCombined({ registry }: Host, preparation: Preparation, decides: boolean): boolean {
  if (preparation.problem.shape.theories.size === 0) return false;
  if (foreseenObstacles(preparation, registry, () => false).length > 0) return true;
  const isNative = (term: Term): boolean => term.symbol.kind === "interpreted" && !isGround(term);
  return !decides && ![...termsOf(preparation.flat.axioms)].some(isNative);
}

function* rewrite(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const preparation = new Preparation(host, problem, () => true);
  const isAutomatic = request.choice === "auto";
  const decide = preparation.reductions.find((reduction) => reduction.decide)?.decide;
  if (
    isAutomatic &&
    !lacksSolver(host, problem) &&
    isBetterCombined(host, preparation, decide !== undefined)
  ) {
    return undecided(preparation, []);
  }
  if (decide !== undefined) return yield* decideCases(host, preparation, request, decide);
  // Without native theories, the first-order method carries on with axioms that diverge.
  const { quantified, theories } = problem.shape;
  const hasFallback = isAutomatic || (quantified && theories.size === 0);
  const limits = hasFallback ? limitsFor(preparation) : UNLIMITED;
  if (isConjunction(preparation)) {
    const outcome = yield* saturateConjunction(host, preparation, limits);
    if (outcome !== undefined) return outcome;
  }
  // Outside the saturation engine, congruence closure may spare saturation the easy cases.
  const isPlain = theories.size === 0 && !preparation.reductions.some(hasOwnCalculus);
  const solvers = isAutomatic && isPlain ? [] : undefined;
  return yield* new CaseSearch(host, preparation, request, { limits, solvers }).run();
}

function* decideByStages(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const preparation = new Preparation(
    host,
    problem,
    (reduction) => !hasOwnCalculus(reduction) && !reduction.isSecondToSolver,
  );
  const owned = [...preparation.sorts].filter((sort) => preparation.ownerOf(sort) !== undefined);
  const solvers = host.registry.theories.filter(
    ({ name }) => !owned.some((sort) => sort.theory === name),
  );
  const compiled = yield* compile(host, preparation);
  const options = { solvers, compiled, limits: UNLIMITED };
  return yield* new CaseSearch(host, preparation, request, options).run();
}

function* combine(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const unsolved = [...problem.shape.symbols].filter(({ theory }) => hasNoSolver(host, theory));
  const isWanted = (reduction: Reduction): boolean =>
    unsolved.some((symbol) => reduction.interprets?.(symbol)) ||
    (!hasOwnCalculus(reduction) && !reduction.interprets && !reduction.interpretsSort);
  const preparation = new Preparation(host, problem, isWanted, finiteSorts);
  // Where `sat` is out of reach, instantiation is the better way to `unsat`.
  const obstacles = foreseenObstacles(preparation, host.registry, () => true);
  if (obstacles.length > 0 && request.choice !== "name") return undecided(preparation, obstacles);
  const options = { solvers: host.registry.theories, limits: limitsFor(preparation) };
  return yield* new CaseSearch(host, preparation, request, options).run();
}

/** Axioms over finite sorts are expanded first, which seldom pays. */
function prospectOf({ registry }: Host, { shape }: Problem): Plan["prospect"] {
  const isFinite = openTerms(shape).every(({ sort }) => registry.cardinality(sort) < Infinity);
  return shape.quantified && isFinite ? "poor" : "fair";
}

const rewriting: Method = {
  name: "rewriting",
  replaces: ["finite-acyclicity"],
  engines: ["saturation", "auto"],
  start: (host) => (problem, request) => {
    const isForOthers = problem.shape.quantified && problem.shape.theories.size === 0;
    const isOptional = request.choice === "auto" && !lacksSolver(host, problem);
    if ((isOptional || isForOthers) && !hasFewAxioms(problem)) return undefined;
    const rationale = problem.shape.quantified
      ? "saturates the flat problem with the axioms; this terminates for the loaded theories' " +
        "axioms, and often for others"
      : "saturates the flat problem, which terminates";
    return {
      prospect: prospectOf(host, problem),
      rationale,
      search: () => rewrite(host, problem, request),
    };
  },
};

const stages: Method = {
  name: "stages",
  engines: ["stages"],
  start: (host) => (problem, request) => ({
    rationale:
      "compiles the axioms into ground clauses; this terminates for arrays, records and offsets",
    search: () => decideByStages(host, problem, request),
  }),
};

const combination: Method = {
  name: "saturation-in-cdcl",
  engines: ["cdcl", "auto"],
  start: (host) => (problem, request) => {
    const isCovered =
      request.choice === "auto" &&
      [...problem.shape.theories].every((name) => hasNoSolver(host, name));
    if (isCovered || !(hasFewAxioms(problem) || lacksSolver(host, problem))) return undefined;
    const rationale =
      "saturates the axioms as a theory solver; this terminates if they share no symbol with " +
      "the others and saturate";
    return {
      prospect: prospectOf(host, problem),
      rationale,
      search: () => combine(host, problem, request),
    };
  },
};

export function rewritingMethods(): Method[] {
  return [rewriting, stages, combination];
}
