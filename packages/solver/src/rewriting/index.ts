/** The methods that turn axioms into decision procedures by saturation. */
import { isGround } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Reduction, Request, Search } from "@satura/kernel";
import { CaseSearch } from "./case-search.js";
import { isConjunction, saturateConjunction } from "./conjunction.js";
import { decideCases } from "./own-procedure.js";
import { Preparation } from "./preparation.js";
import { interpretationVetoes } from "./side-conditions.js";
import { compile } from "./stages.js";
import { STEPS_FOR_AXIOMS, undecided } from "./verdict.js";

/** More quantified formulas than this are a library for other methods, and not a theory. */
const MAX_AXIOMS = 100;

function hasFewAxioms({ formulas, shape }: Problem): boolean {
  return (
    shape.quantified && formulas.filter((step) => !isGround(step.formula)).length <= MAX_AXIOMS
  );
}

function hasOwnCalculus({ ordering, rules, decide, unitsOnly }: Reduction): boolean {
  return Boolean(ordering ?? rules ?? decide ?? unitsOnly);
}

function* rewrite(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const preparation = new Preparation(host, problem, () => true);
  const isNative = problem.shape.theories.size > 0;
  const hasRivals = request.engine === "auto" && request.methods === undefined;
  // Ground solvers take over what saturation cannot interpret.
  if (hasRivals && interpretationVetoes(preparation, host.registry, () => false).length > 0) {
    return undecided(preparation, []);
  }
  const decide = preparation.reductions.find((reduction) => reduction.decide)?.decide;
  if (decide !== undefined) return yield* decideCases(host, preparation, request, decide);
  // Without native theories, the first-order method carries on with axioms that diverge.
  const stepsForAxioms = hasRivals || !isNative ? STEPS_FOR_AXIOMS : undefined;
  if (isConjunction(preparation)) {
    const outcome = yield* saturateConjunction(host, preparation, stepsForAxioms);
    if (outcome !== undefined) return outcome;
  }
  return yield* new CaseSearch(host, preparation, request, { stepsForAxioms }).run();
}

function* decideByStages(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const preparation = new Preparation(host, problem, (reduction) => !hasOwnCalculus(reduction));
  const owned = [...problem.shape.sorts].filter((sort) => preparation.ownerOf(sort) !== undefined);
  const solvers = host.registry.theories.filter(
    ({ name }) => !owned.some((sort) => sort.theory === name),
  );
  const compiled = yield* compile(host, preparation);
  return yield* new CaseSearch(host, preparation, request, { solvers, compiled }).run();
}

function* combine(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const isAboutAxioms = (reduction: Reduction): boolean =>
    !hasOwnCalculus(reduction) && !reduction.interprets && !reduction.interpretsSort;
  const preparation = new Preparation(host, problem, isAboutAxioms);
  const options = { solvers: host.registry.theories, stepsForAxioms: STEPS_FOR_AXIOMS };
  return yield* new CaseSearch(host, preparation, request, options).run();
}

const rewriting: Method = {
  name: "rewriting",
  engines: ["saturation", "auto"],
  start: (host) => (problem, request) => {
    const isAsked = request.engine !== "auto" || request.methods !== undefined;
    const isForOthers = problem.shape.quantified && problem.shape.theories.size === 0;
    if ((!isAsked || isForOthers) && !hasFewAxioms(problem)) return undefined;
    return {
      share: 1,
      rationale: problem.shape.quantified
        ? "flattens the ground part and saturates it with the axioms; this terminates for the " +
          "axioms of the loaded theories and their disjoint unions, and often for others"
        : "reduces and flattens the problem, then saturates it, which terminates",
      search: () => rewrite(host, problem, request),
    };
  },
};

const stages: Method = {
  name: "stages",
  engines: ["stages"],
  start: (host) => (problem, request) => ({
    share: 1,
    rationale:
      "compiles the axioms into ground clauses for conflict-driven search; this terminates for " +
      "arrays, records, offsets and partial functional equations",
    search: () => decideByStages(host, problem, request),
  }),
};

const combination: Method = {
  name: "saturation-in-cdcl",
  engines: ["cdcl", "auto"],
  start: (host) => (problem, request) => {
    const isCovered = request.engine === "auto" && problem.shape.theories.size === 0;
    if (!hasFewAxioms(problem) || (isCovered && request.methods === undefined)) return undefined;
    return {
      share: 1,
      rationale:
        "saturates the axioms as one theory solver among the ground ones; this terminates if " +
        "they share no symbol with those and saturate with any flat literals",
      search: () => combine(host, problem, request),
    };
  },
};

export function rewritingMethods(): Method[] {
  return [rewriting, stages, combination];
}
