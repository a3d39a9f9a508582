/**
 * Consecutive checks of a client tend to be alike, so an earlier model often answers the next.
 * Cadar, Dunbar and Engler, "KLEE", 2008, section 3.3.
 */
import type { Budget, Model, Step } from "@satura/kernel";

const KEPT = 4;
/** After so many misses in a row, the models are tried only once in so many checks. */
const PATIENCE = 8;

export class RecentModels {
  /** The most recently useful first. */
  private models: Model[] = [];
  private misses = 0;

  add(model: Model, replaced = model): void {
    this.models = [model, ...this.models.filter((other) => other !== replaced)].slice(0, KEPT);
  }

  /** The newest formulas are tried first, since they are the likeliest to fail. */
  satisfying(formulas: readonly Step[], budget: Budget): Model | undefined {
    if (++this.misses > PATIENCE && this.misses % PATIENCE !== 0) return undefined;
    const found = this.models.find(
      (model) =>
        !formulas.findLast(({ formula }) => model.evaluate(formula, budget) !== model.bank.true),
    );
    if (found !== undefined) this.misses = 0;
    return found;
  }
}
