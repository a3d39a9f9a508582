export { openQuantifier, skolemTerms } from "./quantifiers.js";
export { ancestors, assertion, derive, isAssertion } from "./step.js";
export type { Assertion, Role, Step } from "./step.js";
