import type { Theory } from "@satura/kernel";
import { moduleAlone } from "@satura/kernel/calculus";
import { checkStep, comprehension, COMPREHENSION, EXTENSIONALITY } from "./comprehension.js";
import { almostUninterpreted } from "./fragment/module.js";
import { INTERPRETATION, method } from "./method.js";

/** Models of recursive definitions, and of the axioms of sets, maps, sequences and their like. */
export function interpretation(): Theory {
  const fragment = almostUninterpreted(INTERPRETATION);
  return {
    name: INTERPRETATION,
    methods: [method, moduleAlone(fragment, { engines: ["cdcl", "auto"], isReduction: true })],
    quantifierModules: [comprehension(INTERPRETATION), fragment],
    checkStep,
    decidedRules: [COMPREHENSION, EXTENSIONALITY],
  };
}
