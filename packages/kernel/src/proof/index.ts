export { openQuantifier, skolemTerms } from "./quantifiers.js";
export {
  ancestors,
  assertion,
  currentProof,
  derive,
  isAssertion,
  levelOf,
  roleOf,
} from "./step.js";
export type { Assertion, Placed, Role, Step } from "./step.js";
