import type { Theory } from "@satura/kernel";
import { checkStep, comprehension, COMPREHENSION, EXTENSIONALITY } from "./comprehension.js";
import { INTERPRETATION, method } from "./method.js";

/** Models of recursive definitions, and of the axioms of sets, maps, sequences and their like. */
export function interpretation(): Theory {
  return {
    name: INTERPRETATION,
    methods: [method],
    quantifierModules: [comprehension(INTERPRETATION)],
    checkStep,
    decidedRules: [COMPREHENSION, EXTENSIONALITY],
  };
}
