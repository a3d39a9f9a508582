import type { TheoryWith } from "@satura/kernel";
import { checkStep, RULES } from "./check-step.js";
import { costBoundMethod } from "./cost-bound.js";
import { indicatorSums } from "./indicator-sums.js";
import { builder, signature, type PseudoBooleanTerms } from "./language.js";
import { PseudoBooleanSolver } from "./solver.js";
import { folded, THEORY } from "./terms.js";

export { CoreGuidedSearch } from "./cores.js";
export { indicatorSumOf } from "./indicator-sums.js";
export type { PseudoBooleanTerms } from "./language.js";
export { atMost, fits, type Summand } from "./terms.js";

/** Constraints on how many formulas hold, or on the sum of their weights. */
export function pseudoBoolean(): TheoryWith<PseudoBooleanTerms> {
  return {
    name: THEORY,
    builder,
    signature,
    evaluate: (term, args, { bank }) => folded(bank, term, args),
    isTotal: true,
    simplify: (term, { bank }) => folded(bank, term),
    groundSolver: (host) => new PseudoBooleanSolver(host),
    passes: [indicatorSums],
    methods: [costBoundMethod],
    checkStep: (step, { bank }) => checkStep(step, bank),
    decidedRules: RULES,
  };
}
