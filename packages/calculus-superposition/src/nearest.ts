/**
 * In a very large problem, merely setting up each method is most of the work. So the formulas
 * nearest to the goal are tried first, a few and then more; only a refutation of them counts.
 * Hoder and Voronkov, "Sine qua non for large theory reasoning", 2011.
 */
import type { Host, Method, Outcome, Problem, Request, Search } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import { goalsOf } from "./preprocessing/preprocessor.js";
import { Relevance } from "./preprocessing/relevance.js";

/** The number of formulas from which a problem is very large. */
const VERY_LARGE = 10_000;
const SIZES = [50, 400, 2000];
const STEPS_PER_FORMULA = 2000;
const TOLERANCE = 1.5;

function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const relevance = new Relevance(host.budget, problem.formulas, goalsOf(problem));
  yield;
  const nearestFirst = [...relevance.levels(TOLERANCE).formulas.keys()];
  for (const size of SIZES) {
    const part = host.solve(nearestFirst.slice(0, size), { ...request, model: false });
    const outcome = yield* within(host.budget, STEPS_PER_FORMULA * size, part);
    if (outcome?.status === "unsat") return outcome;
    if (size >= nearestFirst.length) break;
  }
  return { status: "unknown", reasons: [] };
}

export const NEAREST_AXIOMS: Method = {
  name: "nearest-axioms",
  engines: ["auto"],
  start: (host) => (problem, request) => {
    if (problem.formulas.length < VERY_LARGE || !problem.shape.quantified) return undefined;
    return {
      rationale: "the problem is very large, so the formulas nearest to the goal are tried alone",
      search: () => search(host, problem, request),
    };
  },
};
