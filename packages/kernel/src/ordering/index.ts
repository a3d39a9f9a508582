export { createOrdering, symbolsByArity } from "./constraints.js";
export type { OrderingConstraints, OrderingKind, OrderingPreferences } from "./constraints.js";
export { EQUAL, GREATER, INCOMPARABLE, LESS } from "./ordering.js";
export type { Comparison, LiteralOrder, Ordering, OrderingParameters } from "./ordering.js";
export { multisetLiteralOrder } from "./literal-order.js";
export { symbolsByDefinition } from "./definitions.js";
