export * from "./plain-clause.js";
