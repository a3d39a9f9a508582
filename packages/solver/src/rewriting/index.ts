/** The methods that turn axioms into decision procedures: one case search, under three sets of options. */
import type { Method } from "@satura/kernel";
import { decide } from "./decide.js";
import { ALONE, BY_STAGES, WITH_SOLVERS, type Variant } from "./variants.js";

function methodOf(variant: Variant, names: Omit<Method, "start">): Method {
  return {
    ...names,
    start: (host) => (problem, request) => {
      const task = { host, problem, request };
      const offer = variant.offer(task);
      return offer && { ...offer, search: () => decide(task, variant) };
    },
  };
}

export function rewritingMethods(): Method[] {
  return [
    methodOf(ALONE, {
      name: "rewriting",
      replaces: ["finite-acyclicity"],
      engines: ["saturation", "auto"],
    }),
    methodOf(BY_STAGES, { name: "stages", engines: ["stages"] }),
    methodOf(WITH_SOLVERS, { name: "saturation-in-cdcl", engines: ["cdcl", "auto"] }),
  ];
}
