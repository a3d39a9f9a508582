import type { Theory } from "@satura/kernel";
import { EQUALITY, statedEquality } from "./stated.js";

const ARR = "Armando, Ranise and Rusinowitch 2003, section 3.1";

/**
 * Equality with free symbols. It needs no axioms, since superposition has it built in; the plugin
 * recognises a predicate that the problem axiomatises as equality.
 */
export function equality(): Theory {
  return {
    name: EQUALITY,
    trustedRules: ["quotient"],
    properties: {
      terminating: ARR,
      variableInactive: "Armando, Bonacina, Ranise and Schulz 2009, section 4",
      convex: "Nelson and Oppen 1979",
      stablyInfinite: "Nelson and Oppen 1979",
    },
    recognise: statedEquality,
  };
}
