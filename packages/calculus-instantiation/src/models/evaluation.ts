import { Budget, isLimitReached } from "@satura/kernel";
import type { Model, Term } from "@satura/kernel";

const STEPS_PER_EVALUATION = 400_000;

/** The value of a closed term, unless that takes long, as a recursion on a large number does. */
export function evaluateBriefly(model: Model, term: Term, budget: Budget): Term | undefined {
  const own = new Budget({ steps: STEPS_PER_EVALUATION + 20 * Math.min(term.size, 1e6) });
  let value: Term | undefined;
  try {
    value = model.evaluate(term, own);
  } catch (error) {
    if (!isLimitReached(error)) throw error;
  }
  budget.spend(own.steps);
  return value;
}
