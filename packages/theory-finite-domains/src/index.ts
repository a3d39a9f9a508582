import type { Theory } from "@satura/kernel";
import { finiteModelMethod } from "./finder/method.js";
import { THEORY } from "./sorts.js";

/** Finite models, cardinality bounds and superposition for bounded domains. */
export function finiteDomains(): Theory {
  return { name: THEORY, methods: [finiteModelMethod()] };
}
