export type { Interpretation, TableEntry } from "./interpretation.js";
export { Model } from "./model.js";
export type { SemanticHooks, Values } from "./values.js";
