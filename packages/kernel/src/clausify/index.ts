export { clausify, clausifyInTurns, type ClausifyOptions } from "./clausify.js";
export * from "./plain-clause.js";
