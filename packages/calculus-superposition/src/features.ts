import { binderOf, isQuantifier, type Problem, type Term } from "@satura/kernel";

/** The kinds of problem that have a schedule of their own. */
export type ProblemClass = "equational" | "interpreted" | "general";

function isUnitEquation(formula: Term): boolean {
  while (isQuantifier(formula) || formula.symbol.connective === "not") {
    formula = isQuantifier(formula) ? binderOf(formula).body : formula.args[0];
  }
  return formula.symbol.connective === "=" && formula.args[0].sort !== formula.sort;
}

export function classOf({ formulas, shape }: Problem): ProblemClass {
  if (shape.theories.size > 0) return "interpreted";
  return formulas.every(({ formula }) => isUnitEquation(formula)) ? "equational" : "general";
}
