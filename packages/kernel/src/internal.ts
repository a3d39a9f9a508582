/** What Satura's own solver, checker and applications need to host plugins. It may change in any release. */
export { printable } from "./terms/printable.js";
export { standsFor } from "./terms/term.js";
export { isExhaustion } from "./control/budget.js";
export { currentProof, type Placed } from "./proof/step.js";
export { requireArity } from "./errors/mistakes.js";
export type { Interpretation } from "./model/interpretation.js";
export type { Completion } from "./model/model.js";
export { crampedSorts, inspectedTerms } from "./model/room.js";
export type { Semantics } from "./model/semantics.js";
export { saturationBehind } from "./plugin/certificate.js";
export type { LemmaOptions } from "./plugin/ground-hooks.js";
export { guard, isPluginError } from "./plugin/guard.js";
export { findService } from "./plugin/services.js";
export { Survey } from "./plugin/survey.js";
export type { Deferral } from "./plugin/theory.js";
export { Reducer } from "./reduction/fixpoint.js";
export { Flattener } from "./reduction/flatten.js";
