import { Oracle } from "@satura/calculus-induction";
import type { Host, Method, Outcome, Problem } from "@satura/kernel";
import type { Request, Search, Term } from "@satura/kernel";
import type { Part, Planner } from "@satura/kernel/calculus";
import { hidesFunctions } from "./formulas.js";
import { Interpreter } from "./interpreter.js";
import { isResidual } from "./residue.js";

export const INTERPRETATION = "interpretation";

const FAILED = "no structure that was tried satisfies the axioms and the goal";

function start(host: Host): Planner {
  let solved: ReadonlyMap<Term, Part> = new Map();

  function* search(problem: Problem, asked: Request): Search<Outcome> {
    const choice = asked.choice === "auto" ? "auto" : "engine";
    const request = {
      ...asked,
      choice,
      isAlone: false,
      preset: undefined,
      proof: false,
      core: false,
      model: true,
    } as const;
    const interpreter = new Interpreter(new Oracle(host), request, solved);
    solved = interpreter.solved;
    const found = yield* interpreter.solve(problem);
    return found || { status: "unknown", reasons: asked.isAlone ? [FAILED] : [] };
  }

  return (problem, request) =>
    problem.shape.quantified &&
    !isResidual(problem) &&
    ![...problem.shape.symbols].some(hidesFunctions)
      ? {
          rationale: "The axioms may be definitions, or true of a structure that can be guessed.",
          search: () => search(problem, request),
        }
      : undefined;
}

export const method: Method = {
  name: INTERPRETATION,
  engines: ["cdcl", "auto"],
  calculus: INTERPRETATION,
  start,
};
