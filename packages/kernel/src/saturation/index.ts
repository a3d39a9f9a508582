export { decideBySaturation, instanceUnder, selectUnlessReductive } from "./calculus.js";
export { Clause, type Assumption, type ClauseState } from "./clause.js";
export type * from "./options.js";
export { packClauses } from "./packed-clauses.js";
export type * from "./rule.js";
export { Saturation, type SaturationStatus } from "./saturation.js";
