export { appliesToVariables, Extensionality, quantifiesOver } from "./extensionality.js";
export { constantsOf, isGroundClause } from "./flatten.js";
export { findAxiom, matchAxioms, patternFormula, patternLiterals } from "./patterns.js";
export type { AxiomMatch, SymbolNames } from "./patterns.js";
export { reduceStatedExtensionality } from "./stated-extensionality.js";
