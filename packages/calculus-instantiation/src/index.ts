import type { Theory } from "@satura/kernel";
import { normalForms } from "./equations/method.js";
import { INSTANTIATION, method } from "./method.js";

export { matchingEngine, type QuantifierEngine } from "./engine/engine.js";

/** Instantiates quantifiers over conflict-driven search: by matching, models and enumeration. */
export function instantiation(): Theory {
  return { name: INSTANTIATION, methods: [method, normalForms] };
}
