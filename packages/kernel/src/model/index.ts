export type { Interpretation } from "./interpretation.js";
export { Model, type Completion } from "./model.js";
export { crampedSorts, largeSources, inspectedTerms } from "./room.js";
export { isFiniteSize, sizePower, sizeProduct, sizeSum, type Size } from "./sizes.js";
export type { SemanticHooks, Sizes, Values } from "./values.js";
export { toJavaScript } from "./to-javascript.js";
export { valueMap, valueSet } from "./value-map.js";
export type { Semantics } from "./semantics.js";
