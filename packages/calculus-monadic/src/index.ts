import type { Host, Method, Outcome, PlainClause, Problem } from "@satura/kernel";
import type { Request, Search, Theory } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import { finiteModels } from "@satura/theory-finite-domains";
import { flatClauses } from "./clausal-form.js";
import { isMonadic } from "./elimination/recognise.js";
import { search as eliminate } from "./elimination/search.js";
import { search } from "./search.js";

const STEPS_FOR_A_MODEL = 1_000_000;
/** The other methods of an engine wait while the class is being recognised. */
const STEPS_TO_RECOGNISE = 200_000;
/** Telling whether saturation applies takes a clause form, which a larger problem must not wait for. */
const MAX_FORMULAS = 10_000;

/** A saturated set is not a model, but the class has finite ones, so the finder is asked. */
function* decide(
  host: Host,
  problem: Problem,
  clauses: readonly PlainClause[],
  request: Request,
): Search<Outcome> {
  const outcome = yield* search(host, clauses, request.seed);
  if (outcome.status !== "sat" || !request.model || request.choice !== "name") return outcome;
  const finder = host.solve(problem.formulas, request, [finiteModels]);
  const found = yield* within(host.budget, STEPS_FOR_A_MODEL, finder);
  return found?.status === "sat" ? { ...outcome, model: found.model } : outcome;
}

function hasFunctionOfVariable({ bank }: Host, { shape }: Problem): boolean {
  return [...shape.terms].some(
    ({ symbol, sort, variableMask }) =>
      symbol.kind === "free" && sort !== bank.bool && variableMask !== 0,
  );
}

const method: Method = {
  name: "monadic",
  engines: ["auto"],
  calculus: "monadic",
  presets: ["superposition", "elimination"],
  start: (host) => (problem, request) => {
    const isAutomatic = request.choice !== "name";
    if (isAutomatic && !problem.shape.quantified) return undefined;
    // Elimination is the faster of the two, but cannot take Skolem functions.
    const saturates = isAutomatic
      ? problem.formulas.length < MAX_FORMULAS && hasFunctionOfVariable(host, problem)
      : request.preset !== "elimination";
    const patience = isAutomatic ? STEPS_TO_RECOGNISE : Infinity;
    const clauses = saturates ? flatClauses(host, problem, patience) : undefined;
    const eliminates = request.preset !== "superposition" && isMonadic(host.bank, problem);
    if (clauses === undefined && !eliminates) return undefined;
    return {
      rationale: "The problem is in the monadic class with equality, on which this method ends.",
      search: () =>
        clauses ? decide(host, problem, clauses, request) : eliminate(host, problem, request),
    };
  },
};

/** A decision procedure for unary predicates, constants and equality, also after Skolemisation. */
export function monadic(): Theory {
  return { name: "monadic", methods: [method] };
}
