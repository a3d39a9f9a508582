export { createSolver, type Solver, type SolverOptions, type Terms } from "./solver.js";
export type {
  CheckOptions,
  CheckResult,
  SatResult,
  UnknownResult,
  UnsatResult,
} from "@satura/kernel";
