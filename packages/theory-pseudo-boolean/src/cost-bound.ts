/**
 * Decides a problem with one long constraint by minimising what that bounds. Clause learning alone
 * must try a great many ways to share out the weight.
 */
import { roleOf } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search, Step, Term } from "@satura/kernel";
import { CoreGuidedSearch } from "./cores.js";
import { constraintOf, totalOf, type Summand } from "./terms.js";

const FEWEST_SUMMANDS = 16;

/** The costs that a constraint or its negation bounds, and the most that they may add up to. */
function budgetOf(formula: Term, { bank }: Pick<Host, "bank">): [Summand[], bigint] | undefined {
  const isNegated = formula.symbol.connective === "not";
  const constraint = constraintOf(isNegated ? formula.args[0] : formula);
  if (constraint === undefined) return undefined;
  const { summands, bound } = constraint;
  if (isNegated) return [[...summands], bound - 1n];
  return [summands.map(([one, weight]) => [bank.negate(one), weight]), totalOf(summands) - bound];
}

function longestIn({ formulas }: Problem, host: Host): Step | undefined {
  // An assumption is likely to be a step of someone else's search for the least cost.
  const lengths = formulas.map((step) =>
    roleOf(step) === "assumption" ? 0 : (budgetOf(step.formula, host)?.[0].length ?? 0),
  );
  const longest = lengths.reduce((a, b) => Math.max(a, b), 0);
  return longest < FEWEST_SUMMANDS ? undefined : formulas[lengths.indexOf(longest)];
}

function* search(
  host: Host,
  { formulas }: Problem,
  bound: Step,
  request: Request,
): Search<Outcome> {
  const [costs, limit] = budgetOf(bound.formula, host) as [Summand[], bigint];
  const solver = host.subsolver({ proof: request.proof, seed: request.seed, engine: "cdcl" });
  for (const step of formulas) if (step !== bound) solver.assert(step);
  const cores = new CoreGuidedSearch(host, solver, costs);
  const obstacle = yield* cores.run(limit);
  if (obstacle?.status === "unknown") return { status: "unknown", reasons: obstacle.reasons };
  if (obstacle?.status === "unsat") return { status: "unsat", refutation: obstacle.proof };
  if (cores.lower > limit) return { status: "unsat", refutation: cores.refute(bound) };
  return { status: "sat", model: cores.best?.result.model };
}

export const costBoundMethod: Method = {
  name: "cost-bound",
  engines: ["cdcl", "auto"],
  start: (host) => (problem, request) => {
    // A search for cores asks for these, and must not start another for each further constraint.
    const isForCore = request.choice === "engine" && request.core;
    if (isForCore && problem.formulas.some((step) => roleOf(step) === "assumption"))
      return undefined;
    const bound = problem.shape.quantified ? undefined : longestIn(problem, host);
    if (bound === undefined) return undefined;
    return {
      rationale: "One long constraint bounds a cost, whose least value can be found from cores.",
      search: () => search(host, problem, bound, request),
    };
  },
};
