/** What the manual shows, and what a theory's author needs. Each folder imports only those above it. */
export * from "./terms/index.js";
export * from "./control/index.js";
export * from "./proof/index.js";
export * from "./errors/index.js";
export * from "./clausify/index.js";
export { createOrdering, symbolsByArity } from "./ordering/index.js";
export type { OrderingConstraints, OrderingKind, OrderingPreferences } from "./ordering/index.js";
export { Clause, Saturation } from "./saturation/index.js";
export type * from "./saturation/options.js";
export type * from "./saturation/rule.js";
export * from "./model/index.js";
export * from "./plugin/index.js";
export * from "./reduction/index.js";
export * from "./extension/index.js";
export { hasSortParameter, sortParameters } from "./polymorphism/index.js";
export { undecided } from "./input/driver.js";
