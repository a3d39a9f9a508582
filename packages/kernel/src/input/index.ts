export { applyChecked } from "./apply-checked.js";
export { transcribe, undecided, type Answer, type Driver } from "./driver.js";
export { INPUT_LIMITS } from "./limits.js";
export { Names } from "./names.js";
export { ScopedMap } from "./scoped-map.js";
export { describeCharacter, encodingFault, Source, type Diagnostic } from "./source.js";
export { didYouMean } from "./suggestion.js";
export { Vocabulary } from "./vocabulary.js";
export {
  ExactOperators,
  PROOF_FORMAT_VERSION,
  StepTable,
  type StoredProof,
} from "./stored-proof.js";
