export { collectionConstructors } from "./builder.js";
export { Collections, type Weights } from "./collections.js";
export { Contents, type Weigh } from "./contents.js";
export { checkLaw, commonLaws, type Law, type Laws } from "./laws.js";
export { CollectionSolver } from "./solver.js";
export { checkArguments, checkCount, conform, type Reader } from "./signature.js";
export { traversalConstructors, type Callback } from "./traversals/builder.js";
export { traversalReaders } from "./traversals/signature.js";
export {
  filter,
  fold,
  isTraversal,
  map,
  obstaclesOfTraversals,
  unfoldTraversal,
} from "./traversals/terms.js";
