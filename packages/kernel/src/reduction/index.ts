export { Reducer } from "./fixpoint.js";
export { Flattener, isGroundClause } from "./flatten.js";
export type * from "./hooks.js";
export { matchAxioms, patternLiterals, type AxiomMatch, type SymbolNames } from "./patterns.js";
