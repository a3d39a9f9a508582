import type { Method } from "@satura/kernel";

export type { Derivation } from "./sat/proof-log.js";
export { SatSolver, type SatOptions } from "./sat/solver.js";

export function groundMethods(): Method[] {
  return [];
}
