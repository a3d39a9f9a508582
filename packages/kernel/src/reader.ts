/** The entry for the author of a reader: sources and positions, names, drivers and stored proofs. */
export { unwindInTurns } from "./control/index.js";
export { didYouMean, INPUT_LIMITS } from "./errors/index.js";
export { Vocabulary } from "./plugin/vocabulary.js";
export { transcribe, type Answer, type Driver } from "./input/driver.js";
export { Names } from "./input/names.js";
export { ScopedMap } from "./input/scoped-map.js";
export { describeCharacter, encodingFault, Source, type Diagnostic } from "./input/source.js";
export {
  ExactOperators,
  PROOF_FORMAT_VERSION,
  StepTable,
  type StoredProof,
} from "./input/stored-proof.js";
export { FOR_ALL_SORTS, Schemes, type Scheme } from "./polymorphism/index.js";
