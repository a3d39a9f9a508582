import { isConstant, isGround, postorder, withArgs } from "@satura/kernel";
import type { Budget, Model, Problem, Term } from "@satura/kernel";

/**
 * Gives each constant that `normalise` replaces the value of its replacement. Says whether the
 * ground formulas of the problem can then be true.
 */
export function restoreConstants(
  model: Model,
  { formulas, shape }: Problem,
  normalise: (term: Term) => Term,
  budget: Budget,
): boolean {
  const { bank } = model;
  // One symbol at a time, since a model that grows on demand forgets what it has evaluated.
  const values = new Map<Term, Term | undefined>();
  const evaluate = (term: Term): void => {
    const args = term.args.map((arg) => values.get(arg));
    const isKnown = args.every((arg) => arg !== undefined);
    values.set(term, isKnown ? model.evaluate(withArgs(bank, term, args), budget) : undefined);
  };
  for (const constant of shape.terms) {
    const normal = isConstant(constant) ? normalise(constant) : constant;
    if (normal === constant || constant.symbol.kind !== "free") continue;
    postorder(normal, (term) => values.has(term), evaluate);
    const value = values.get(normal);
    if (value !== undefined) model.set(constant.symbol, [], value);
    else if (!model.isPartial) return false;
  }
  return formulas.every(
    ({ formula }) => !isGround(formula) || model.evaluate(formula, budget) !== bank.false,
  );
}
