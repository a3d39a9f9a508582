import type { Step, Term } from "@satura/kernel";
import type { Services } from "../engine/core.js";
import { conjuncts } from "./conjuncts.js";
import type { Simplifier } from "./simplifier.js";
import { solvedForms } from "./solved-forms.js";

/** The simplified conjuncts, but for those that define a constant, which `simplifier` learns. */
export function eliminateDefinitions(
  { registry, budget }: Services,
  simplifier: Simplifier,
  steps: readonly Step[],
  isEliminable: (constant: Term) => boolean,
): Step[] {
  const parts = conjuncts(registry.bank, steps);
  const rest = new Set(parts);
  solvedForms(registry, budget, parts, isEliminable).forEach((form, constant) => {
    if (simplifier.learn(constant, form)) rest.delete(form.source);
  });
  const simplified = Array.from(rest, (step) => simplifier.step(step));
  return conjuncts(registry.bank, simplified);
}
