export type { Classes } from "./closure/classes.js";
export { GroundEngine, type Candidate } from "./engine/engine.js";
export { groundMethods } from "./method.js";
export { eliminateDefinitions } from "./preprocess/definitions.js";
export { Simplifier } from "./preprocess/simplifier.js";
export type { Derivation } from "./sat/proof-log.js";
export { SatSolver } from "./sat/solver.js";
export { SatSplitter } from "./splitting/splitter.js";
export { disjointParts } from "./splitting/components.js";
