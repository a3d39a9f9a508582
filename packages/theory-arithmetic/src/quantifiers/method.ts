/** The method for problems whose quantified variables occur only in linear arithmetic. */
import { theorem } from "@satura/kernel";
import { freeVariables, isGround, isQuantifier, isVariable } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import { arithmeticOf, isNumeric, operatorOf } from "@satura/numbers";
import { Game } from "./game.js";
import { isLinear } from "./projector.js";

/** Each level of nesting is a level of the call stack. */
const MAX_NESTING = 200;
/** Steps for replacing projections by instances: a base, and a multiple of the first search. */
const PROOF_STEPS = 5_000_000;
const PROOF_FACTOR = 10;

function fits({ shape }: Problem, { bank }: Host): boolean {
  const { rat, real } = arithmeticOf(bank);
  // A rational cannot stand in for a real.
  if (shape.sorts.has(rat) && shape.sorts.has(real)) return false;
  const nesting = new Map<Term, number>();
  let numeric = false;
  for (const term of shape.terms) {
    if (isGround(term)) continue;
    if (term.sort !== bank.bool && !isNumeric(term.sort)) return false;
    const understood =
      operatorOf(term) === undefined ? term.symbol.kind === "logical" : isLinear(term);
    if (!understood && !isVariable(term)) return false;
    numeric ||= isNumeric(term.sort);
    const depth = term.args.reduce((most, arg) => Math.max(most, nesting.get(arg) ?? 0), 0);
    if (depth >= MAX_NESTING) return false;
    nesting.set(term, depth + Number(isQuantifier(term)));
  }
  return numeric;
}

function* search(host: Host, { formulas }: Problem, request: Request): Search<Outcome> {
  const { budget } = host;
  const start = budget.steps;
  const result = yield* new Game(host, request, false).play(formulas);
  if ("model" in result) {
    const needs = "quantified variables in linear arithmetic only";
    const certificate = theorem(
      "model-based projection",
      [{ needs, holds: (input) => fits(input, host) }],
      { theories: host.registry.theories.flatMap((one) => (one.groundSolver ? one.name : [])) },
    );
    return { status: "sat", model: result.model, certificate };
  }
  if (!request.proof) return { status: "unsat", refutation: result.refutation };
  const allowance = PROOF_STEPS + PROOF_FACTOR * (budget.steps - start);
  const replay = yield* within(budget, allowance, new Game(host, request, true).play(formulas));
  return {
    status: "unsat",
    refutation: (replay !== undefined && "refutation" in replay ? replay : result).refutation,
  };
}

export const projectionMethod: Method = {
  name: "projection",
  engines: ["cdcl", "auto"],
  start: (host) => (problem, request) => {
    if (!problem.shape.quantified || !fits(problem, host)) return undefined;
    if (problem.formulas.some(({ formula }) => freeVariables(formula).length > 0)) return undefined;
    return {
      rationale:
        "Quantified variables occur only in linear arithmetic, which model-based projection decides.",
      search: () => search(host, problem, request),
    };
  },
};
