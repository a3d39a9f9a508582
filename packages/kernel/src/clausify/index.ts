export { clausify, clausifyInTurns } from "./clausify.js";
export * from "./plain-clause.js";
export { clausesOf } from "./clauses-of.js";
