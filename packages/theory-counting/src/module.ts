import type { QuantifierModule } from "@satura/kernel/calculus";
import { findDataStructures } from "./decide.js";

export const THEORY = "counting";

/** The descendants go to the methods of the request's engine, so one module serves them all. */
export const countingModule: QuantifierModule = {
  name: "counter-arithmetic",
  cover(host, problem, request) {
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
      theory: THEORY,
      prospect: structures.decisive ? "good" : "fair",
      rationale: `The axioms count data structures; their ground descendants go to ${numbers}. ${outlook}`,
      instantiate: () => structures.instantiate(request, THEORY),
    };
  },
};
