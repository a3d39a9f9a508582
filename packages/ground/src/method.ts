import type { Host, Method, Outcome, Problem, Request, Search } from "@satura/kernel";
import { GroundEngine } from "./engine/engine.js";

function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const engine = new GroundEngine(host, request);
  for (const step of problem.formulas) engine.assert(step);
  if ((yield* engine.solve()) === "unsat") {
    return { status: "unsat", refutation: engine.refutation() };
  }
  const decidedBy = engine.gaps.length === 0 ? "conflict-driven search" : undefined;
  return { status: "sat", model: engine.candidate().model, decidedBy };
}

export function groundMethods(): Method[] {
  return [
    {
      name: "cdcl",
      engines: ["cdcl", "auto"],
      start: (host) => (problem, request) =>
        problem.shape.quantified
          ? undefined
          : {
              share: 1,
              rationale: "The problem is ground, so conflict-driven search applies.",
              search: () => search(host, problem, request),
            },
    },
  ];
}
