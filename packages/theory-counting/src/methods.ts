import { deferred, type EngineName, type Method } from "@satura/kernel";
import { findDataStructures } from "./decide.js";

export const THEORY = "counting";

/** The share of a plan that must end with an answer, against searches that may not. */
const DECISIVE_SHARE = 8;

function method(name: string, engines: readonly EngineName[], numbers: string): Method {
  return {
    name,
    engines,
    start: (host) =>
      deferred((problem, request) => {
        const structures = findDataStructures(host, problem);
        if (structures?.counted !== true) return undefined;
        const outlook = structures.decisive
          ? "It terminates."
          : "Other axioms may keep it from an answer.";
        return {
          share: structures.decisive ? DECISIVE_SHARE : 0.5,
          rationale: `The axioms count data structures; their ground descendants go to ${numbers}. ${outlook}`,
          search: () => structures.decide(request, THEORY),
        };
      }),
  };
}

export function countingMethods(): Method[] {
  return [
    method("counter-saturation", ["saturation"], "a saturation with the successor built in"),
    method("counter-arithmetic", ["cdcl", "stages", "auto"], "the solver for arithmetic"),
  ];
}
