export { groundMethods, speedUps } from "@satura/ground";
export { createLeanSolver, createSolver } from "./create.js";
export { rewritingMethods } from "./rewriting/index.js";
export type { Solver, SolverOptions, Terms } from "./solver.js";
export type { Bool, Declared, Expression, Model, Operand, SortOf, SortType } from "@satura/kernel";
export type {
  CheckOptions,
  CheckResult,
  SatResult,
  UnknownResult,
  UnsatResult,
} from "@satura/kernel/query";
export type { AssertOptions, Formula, LibraryOptions } from "./library/arguments.js";
export type { CoreTerms, DeclaredFunction } from "./library/core-terms.js";
export type { Preview } from "./pipeline.js";
export type { Offer } from "./schedule/portfolio.js";
