/** The entry for the author of a calculus: orderings, unification, indexes and saturation's parts. */
export * from "./indexing/index.js";
export { EQUAL, GREATER, INCOMPARABLE, LESS } from "./ordering/index.js";
export { multisetLiteralOrder, symbolsByDefinition } from "./ordering/index.js";
export type { Comparison, LiteralOrder, Ordering, OrderingParameters } from "./ordering/index.js";
export * from "./unification/index.js";
export { packClauses, type Assumption } from "./saturation/index.js";
export * from "./schematic/index.js";
export * from "./extension/saturation-method.js";
