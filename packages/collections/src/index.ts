export { collectionConstructors } from "./builder.js";
export { Collections, type Weights } from "./collections.js";
export { Contents, type Weigh } from "./contents.js";
export { checkLaw, commonLaws, type Law, type Laws } from "./laws.js";
export { CollectionSolver } from "./solver.js";
export { checkArguments, conform, type Reader } from "./signature.js";
