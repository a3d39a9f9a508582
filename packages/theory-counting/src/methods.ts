import type { Method } from "@satura/kernel";
import { findDataStructures } from "./decide.js";

export const THEORY = "counting";

/** The descendants go to the methods of the request's engine, so one method serves them all. */
export const countingMethod: Method = {
  name: "counter-arithmetic",
  replaces: ["counter-saturation"],
  engines: ["cdcl", "stages", "saturation", "auto"],
  start: (host) => (problem, request) => {
    const structures = findDataStructures(host, problem);
    if (structures?.counted !== true) return undefined;
    const numbers =
      request.engine === "saturation"
        ? "a saturation with the successor built in"
        : "the solver for arithmetic";
    const outlook = structures.decisive
      ? "It terminates."
      : "Other axioms may keep it from an answer.";
    return {
      prospect: structures.decisive ? "good" : "fair",
      rationale: `The axioms count data structures; their ground descendants go to ${numbers}. ${outlook}`,
      search: () => structures.decide(request, THEORY),
    };
  },
};
