/** What Satura's own solver, checker and applications need to host plugins. It may change in any release. */
export { printable, standsFor } from "./terms/index.js";
export { isExhaustion } from "./control/index.js";
export { currentProof, type Placed } from "./proof/index.js";
export { requireArity } from "./errors/index.js";
export { crampedSorts, inspectedTerms } from "./model/index.js";
export type { Completion, Interpretation, Semantics } from "./model/index.js";
export { saturationBehind } from "./plugin/certificate.js";
export { guard } from "./plugin/guard.js";
export { findService } from "./plugin/services.js";
export { Survey } from "./plugin/survey.js";
export { Reducer } from "./reduction/fixpoint.js";
export { Flattener } from "./reduction/flatten.js";
