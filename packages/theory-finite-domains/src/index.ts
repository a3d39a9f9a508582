import type { Theory } from "@satura/kernel";
import { moduleAlone } from "@satura/kernel/calculus";
import { cardinalityBounds } from "./bounds/module.js";
import { boundedDomainMethod } from "./calculus/method.js";
import { checkStep } from "./check-step.js";
import { finiteModels } from "./finder/method.js";
import { THEORY } from "./sorts.js";

export { finiteModels };

/** Finite models, cardinality bounds and superposition for bounded domains. */
export function finiteDomains(): Theory {
  const bounds = moduleAlone(cardinalityBounds, { engines: ["cdcl", "auto"] });
  const methods = [finiteModels, bounds, boundedDomainMethod()];
  return { name: THEORY, methods, quantifierModules: [cardinalityBounds], checkStep };
}
