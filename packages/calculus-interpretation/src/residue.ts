/** Marks what is handed to the other methods, so that it does not come back to this one. */
import { derive, type Problem, type Step, type Term } from "@satura/kernel";

const RESIDUE = "residue";

export function residue(formula: Term): Step {
  return derive(formula, RESIDUE);
}

export function isResidual({ original }: Problem): boolean {
  return original.formulas.some(({ rule }) => rule === RESIDUE);
}
