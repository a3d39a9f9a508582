export { clausify, clausifyEach, clausifyInTurns } from "./clausify.js";
export * from "./plain-clause.js";
export { clausesByFormula, clausesOf } from "./clauses-of.js";
