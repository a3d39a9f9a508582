import type { Theory } from "@satura/kernel";
import { cardinalityMethod } from "./bounds/method.js";
import { boundedDomainMethod } from "./calculus/method.js";
import { checkStep } from "./check-step.js";
import { finiteModelMethod } from "./finder/method.js";
import { THEORY } from "./sorts.js";

/** Finite models, cardinality bounds and superposition for bounded domains. */
export function finiteDomains(): Theory {
  const methods = [finiteModelMethod(), cardinalityMethod(), boundedDomainMethod()];
  return { name: THEORY, methods, checkStep };
}
