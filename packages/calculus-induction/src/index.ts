import type { Theory } from "@satura/kernel";
import { method } from "./method.js";
import { checkStep } from "./scheme/check-step.js";
import { INDUCTION } from "./scheme/scheme.js";

export { casesOf, Likeness, type Case } from "./definitions/cases.js";
export { callsIn, freeSymbolsOf, groupsOf, unfold } from "./definitions/definition.js";
export type { Call, Definition, Definitions } from "./definitions/definition.js";
export { atomOf, conjunctsOf, isUniversal, lawsOf, type Law } from "./definitions/laws.js";
export { Oracle } from "./definitions/oracle.js";
export {
  definitionBy,
  recogniseDefinitions,
  type DefinitionByCases,
} from "./definitions/recognise.js";
export { findDivergent } from "./definitions/termination.js";
export { InductionProver } from "./prover.js";
export { theoryOf } from "./theory.js";

/** Proofs by induction on datatypes and integers, with generalisation and lemma discovery. */
export function induction(): Theory {
  return { name: INDUCTION, methods: [method], checkStep, decidedRules: [INDUCTION] };
}
