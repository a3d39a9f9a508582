import type { Plan, Planner } from "../plugin/index.js";
import { isGround } from "../terms/index.js";

/** Clausifying axioms up to this size takes a few milliseconds. */
const MAX_SIZE_AT_ONCE = 600;
const DELAY = 500_000;

/**
 * For a planner that has to study the axioms. Where those are many and other methods run too, it
 * is asked only after these have had a turn, since most such problems are over by then.
 */
export function deferred(planner: Planner, delay = DELAY): Planner {
  return (problem, request) => {
    const { engine, methods } = request;
    let size = 0;
    for (const { formula } of problem.formulas) if (!isGround(formula)) size += formula.size;
    const hasRivals = methods === undefined && (engine === "auto" || engine === "cdcl");
    if (!hasRivals || size <= MAX_SIZE_AT_ONCE) return planner(problem, request);
    let plan: Plan | undefined;
    return {
      get share() {
        return plan?.share ?? 0.1;
      },
      delay,
      rationale: "The axioms are many, so whether it applies is examined later.",
      *search() {
        plan = planner(problem, request);
        return plan === undefined ? { status: "unknown", reasons: [] } : yield* plan.search();
      },
    };
  };
}
