export { Clause, type Assumption } from "./clause.js";
export type * from "./options.js";
export { packClauses } from "./packed-clauses.js";
export type * from "./rule.js";
export { Saturation } from "./saturation.js";
