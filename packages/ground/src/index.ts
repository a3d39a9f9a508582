export type { Classes } from "./closure/classes.js";
export type { EngineOptions, Services } from "./engine/core.js";
export { GroundEngine, type Candidate } from "./engine/engine.js";
export { groundMethods } from "./method.js";
export { Simplifier } from "./preprocess/simplifier.js";
export type { Derivation } from "./sat/proof-log.js";
export { SatSolver, type SatOptions } from "./sat/solver.js";
export { SatSplitter, type SplitterOptions } from "./splitting/splitter.js";
export { disjointParts } from "./splitting/components.js";
