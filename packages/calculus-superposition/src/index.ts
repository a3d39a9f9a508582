import type { Method, Plan, Problem, Request, Theory } from "@satura/kernel";
import { classOf } from "./features.js";
import { NEAREST_AXIOMS } from "./nearest.js";
import { runSchedule } from "./schedule.js";

function offerFor(problem: Problem, { choice }: Request): Omit<Plan, "search"> | undefined {
  const { quantified, theories } = problem.shape;
  if (!quantified && (choice === "auto" || (choice === "engine" && theories.size > 0)))
    return undefined;
  if (theories.size > 0) {
    return {
      rationale: "superposition treats the interpreted symbols as free, so it can only refute",
    };
  }
  if (!quantified) return { rationale: "superposition ends on ground clauses" };
  return {
    // Little else refutes unit equations.
    prospect: classOf(problem) === "equational" ? "good" : "fair",
    rationale:
      "superposition refutes every unsatisfiable first-order problem, but need not end on the others",
  };
}

const METHOD: Method = {
  name: "superposition",
  calculus: "superposition",
  engines: ["saturation", "auto"],
  start: (host) => (problem, request) => {
    const offer = offerFor(problem, request);
    return offer && { ...offer, search: () => runSchedule(host, problem, request) };
  },
};

/** The general first-order prover. */
export function superposition(): Theory {
  return { name: "superposition", methods: [METHOD, NEAREST_AXIOMS] };
}
