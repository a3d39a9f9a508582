import type { Method, Plan, Problem, Request, Theory } from "@satura/kernel";
import { classOf } from "./features.js";
import { NEAREST_AXIOMS, VERY_LARGE } from "./nearest.js";
import { runSchedule } from "./schedule.js";

/** Without the theories' axioms, superposition is only a second opinion beside instantiation. */
const BESIDE_THEORIES = { share: 0.2, delay: 1_000_000 };

/** Little else refutes unit equations, and rewriting takes less time per step than most work. */
const ON_UNIT_EQUATIONS = 2.5;

/** On a very large problem, it may finish before the other methods have set themselves up. */
const HEAD_START_PER_TERM = 100;

function offerFor(
  problem: Problem,
  { engine, methods, calculus }: Request,
): Omit<Plan, "search"> | undefined {
  const { shape } = problem;
  const interpreted = shape.theories.size > 0;
  if (
    !shape.quantified &&
    (methods ?? calculus) === undefined &&
    (engine === "auto" || interpreted)
  )
    return undefined;
  if (interpreted) {
    return {
      ...BESIDE_THEORIES,
      rationale: "superposition treats the interpreted symbols as free, so it can only refute",
    };
  }
  return shape.quantified
    ? {
        share: classOf(problem) === "equational" ? ON_UNIT_EQUATIONS : 1,
        headStart:
          problem.formulas.length < VERY_LARGE ? 0 : HEAD_START_PER_TERM * shape.terms.size,
        rationale:
          "superposition refutes every unsatisfiable first-order problem, but need not end on the others",
      }
    : { share: 0.2, rationale: "superposition ends on ground clauses" };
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
