import { expectRecord, type Theory } from "@satura/kernel";
import { checkStep } from "./check-step.js";
import { groundJoinability } from "./ground-joinability.js";
import { acRules } from "./rules.js";

export { normalizeAC } from "./normal-form.js";

/** Both criteria are on by default. */
export interface AcOptions {
  /** Deletes equations, and drops disequations, whose sides are equal modulo AC. */
  readonly deletion?: boolean;
  /** Deletes unit equations that ordered rewriting joins under every order of their variables. */
  readonly joinability?: boolean;
}

/** Redundancy criteria for superposition with associative and commutative symbols. */
export function ac(options: AcOptions = {}): Theory {
  const { deletion = true, joinability = true } = expectRecord("options", options);
  return {
    name: "ac",
    checkStep,
    saturationRules(saturation, input) {
      const hasEquations = input.some(({ literals }) =>
        literals.some(
          ({ positive, left, right }) =>
            positive &&
            right !== saturation.bank.true &&
            (left.variableMask | right.variableMask) !== 0,
        ),
      );
      if (!hasEquations) return [];
      return [
        ...(deletion ? acRules(saturation) : []),
        ...(joinability ? [groundJoinability(saturation)] : []),
      ];
    },
  };
}
