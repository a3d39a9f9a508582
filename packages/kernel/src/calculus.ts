/** The entry for the author of a calculus: scheduling, orderings, indexes, saturation and instances. */
export { Ledger, Scheduler, UnionFind, type Effort, type Task } from "./control/index.js";
export { decidersOf, TermNumbers } from "./terms/index.js";
export { openQuantifier, skolemTerms } from "./proof/index.js";
export { clausesByFormula, clausifyEach, clausifyInTurns } from "./clausify/index.js";
export * from "./indexing/index.js";
export { EQUAL, GREATER, INCOMPARABLE, LESS } from "./ordering/index.js";
export { multisetLiteralOrder, symbolsByDefinition } from "./ordering/index.js";
export type { Comparison, LiteralOrder, Ordering, OrderingParameters } from "./ordering/index.js";
export type { OrderingPreferences } from "./ordering/index.js";
export * from "./unification/index.js";
export { packClauses, type Assumption } from "./saturation/index.js";
export type { ClauseQueue, Observer, Splitter } from "./saturation/options.js";
export * from "./schematic/index.js";
export { DeclaredSymbols, PartialModel, separate, sortFamilies } from "./extension/index.js";
export { instanceOf, isIndexSort, moduleAlone } from "./extension/index.js";
export {
  isDistinctObject,
  losesObjects,
  namesForObjects,
  solveCover,
  solveInstances,
} from "./extension/index.js";
export type { Axiom, FamilyInstance, SortFamily } from "./extension/index.js";
export * from "./extension/saturation-method.js";
