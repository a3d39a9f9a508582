import type { Theory } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { commands } from "./commands.js";
import { followsByInstance, HORN, HYPERRESOLUTION } from "./evidence/check-step.js";
import { reachabilityMethod } from "./method.js";

export { derivation, type Derivation, type Program } from "./derivation.js";
export { invariantOf, traceOf } from "./evidence/reading.js";

/** Constrained Horn clauses: invariants that solve them, or a derivation of `false`. */
export function horn(): Theory {
  return {
    name: HORN,
    requires: [arithmetic()],
    commands,
    methods: [reachabilityMethod],
    checkStep: (step, registry) =>
      step.rule === HYPERRESOLUTION && followsByInstance(step, registry),
    decidedRules: [HYPERRESOLUTION],
  };
}
