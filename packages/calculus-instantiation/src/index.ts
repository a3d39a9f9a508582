import type { Theory } from "@satura/kernel";
import { normalForms } from "./equations/method.js";
import { INSTANTIATION, method } from "./method.js";

export { matchingEngine, modelEngine, type QuantifierEngine } from "./engine/engine.js";
export { boundariesIn } from "./rules/boundaries.js";
export type { Background } from "./models/background.js";
export { evaluateBriefly } from "./models/evaluation.js";
export { Translation } from "./models/translation.js";

/** Instantiates quantifiers over conflict-driven search: by matching, models and enumeration. */
export function instantiation(): Theory {
  return { name: INSTANTIATION, methods: [method, normalForms] };
}
