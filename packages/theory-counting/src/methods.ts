import { type EngineName, type Method } from "@satura/kernel";
import { findDataStructures } from "./decide.js";

export const THEORY = "counting";

function method(name: string, engines: readonly EngineName[], numbers: string): Method {
  return {
    name,
    engines,
    start: (host) => (problem, request) => {
      const structures = findDataStructures(host, problem);
      if (structures?.counted !== true) return undefined;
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
}

export function countingMethods(): Method[] {
  return [
    method("counter-saturation", ["saturation"], "a saturation with the successor built in"),
    method("counter-arithmetic", ["cdcl", "stages", "auto"], "the solver for arithmetic"),
  ];
}
