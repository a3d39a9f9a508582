import type { Theory } from "@satura/kernel";
import { cardinalityMethod } from "./bounds/method.js";
import { boundedDomainMethod } from "./calculus/method.js";
import { checkStep } from "./check-step.js";
import { finiteModels } from "./finder/method.js";
import { THEORY } from "./sorts.js";

export { finiteModels };

/** Finite models, cardinality bounds and superposition for bounded domains. */
export function finiteDomains(): Theory {
  const methods = [finiteModels, cardinalityMethod(), boundedDomainMethod()];
  return { name: THEORY, methods, checkStep };
}
