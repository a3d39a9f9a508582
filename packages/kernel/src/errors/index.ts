export { InputError, isInputError } from "./input-error.js";
export { INPUT_LIMITS } from "./limits.js";
export {
  expected,
  expectList,
  expectName,
  expectRecord,
  isTerm,
  requireArity,
  strict,
} from "./mistakes.js";
export { didYouMean } from "./suggestion.js";
