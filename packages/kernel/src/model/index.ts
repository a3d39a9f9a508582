export { Model } from "./model.js";
export type { SemanticHooks, Values } from "./values.js";
