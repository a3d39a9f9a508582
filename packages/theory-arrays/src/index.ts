import type { TheoryWith } from "@satura/kernel";
import { builder, type ArrayTerms } from "./builder.js";
import { checkGroundStep, witnessOf } from "./ground/check-step.js";
import { relatedTerms } from "./ground/related-terms.js";
import { simplify } from "./ground/simplify.js";
import { ArraySolver } from "./ground/solver.js";
import { inverse } from "./inverse.js";
import { checkAxiom, properties, recognise } from "./saturation/index.js";
import { signature } from "./signature.js";
import { ARRAYS } from "./terms.js";
import { semantics } from "./values.js";

export {
  arraySort,
  constantArray,
  isArraySort,
  isConstantArray,
  isSelect,
  isStore,
  select,
  store,
} from "./terms.js";

export { arrayValue } from "./values.js";
export type { ArrayTerms, ArrayOf, ArrayValue } from "./builder.js";

/** Arrays for `cdcl` alone, in a small bundle: no saturation, triggers or checking of proofs. */
export function groundArrays(): TheoryWith<ArrayTerms> {
  return {
    name: ARRAYS,
    builder,
    signature,
    ...semantics,
    groundSolver: (host) => new ArraySolver(host),
    simplify,
  };
}

/** Extensional arrays, with constant arrays. */
export function arrays(): TheoryWith<ArrayTerms> {
  return {
    ...groundArrays(),
    recognise,
    properties,
    checkStep: (step, registry, budget) =>
      checkAxiom(step, registry.bank) ?? checkGroundStep(step, registry, budget),
    witnessOf,
    isMatchable: () => true,
    relatedTerms,
    inverse,
  };
}
