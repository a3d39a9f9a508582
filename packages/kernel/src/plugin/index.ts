export type * from "./ground-hooks.js";
export type * from "./matching-hooks.js";
export type * from "./method.js";
export * from "./pass.js";
export { Problem, type Shape } from "./problem.js";
export type * from "./prover.js";
export { Registry } from "./registry.js";
export * from "./signature.js";
export type { Property, Theory, TheoryWith } from "./theory.js";
