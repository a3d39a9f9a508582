/**
 * Consecutive checks of a client tend to be alike, so an earlier model often answers the next.
 * Cadar, Dunbar and Engler, "KLEE", 2008, section 3.3.
 */
import type { Budget, Model, Step } from "@satura/kernel";

const KEPT = 4;

export class RecentModels {
  /** The most recently useful first. */
  private models: Model[] = [];

  add(model: Model, replaced = model): void {
    this.models = [model, ...this.models.filter((other) => other !== replaced)].slice(0, KEPT);
  }

  /** The newest formulas are tried first, since they are the likeliest to fail. */
  satisfying(formulas: readonly Step[], budget: Budget): Model | undefined {
    return this.models.find(
      (model) =>
        !formulas.findLast(({ formula }) => model.evaluate(formula, budget) !== model.bank.true),
    );
  }
}
