export { Model, type Interpretation, type TableEntry } from "./model.js";
export type { SemanticHooks, Values } from "./values.js";
