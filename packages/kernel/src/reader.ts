/** The entry for the author of a reader: sources and positions, names, drivers and stored proofs. */
export { unwindInTurns } from "./control/search.js";
export { INPUT_LIMITS } from "./errors/limits.js";
export { didYouMean } from "./errors/suggestion.js";
export { Vocabulary } from "./plugin/vocabulary.js";
export { mentionsOfLost } from "./extension/distinct-objects.js";
export { FOR_ALL_SORTS, Schemes, type Scheme } from "./polymorphism/schemes.js";
export { transcribe, type Answer } from "./input/driver.js";
export { Names } from "./input/names.js";
export { ScopedMap } from "./input/scoped-map.js";
export { describeCharacter, encodingFault, Source, type Diagnostic } from "./input/source.js";
export { ExactOperators, PROOF_FORMAT_VERSION, StepTable } from "./input/stored-proof.js";
export type { StoredProof } from "./input/stored-proof.js";
