import { Budget, finish, subterms, type Model, type Search, type Term } from "@satura/kernel";
import { OutsideUniverse, Structure } from "./structure.js";

export type ModelReport =
  | {
      readonly status: "valid";
      /** Formulas that quantify over too many values to be evaluated. */
      readonly unevaluated: readonly Term[];
    }
  | { readonly status: "invalid"; readonly formula: Term };

export function* evaluateAll(structure: Structure, formulas: readonly Term[]): Search<ModelReport> {
  const unevaluated: Term[] = [];
  const isProper = structure.hasProperUniverses;
  // A value that a formula names needs an element, whether or not evaluation gets to it.
  const isOutside = (term: Term): boolean => structure.isOutside(term);
  const namesOutsider = structure.hasUniverses && [...subterms(formulas)].some(isOutside);
  for (const formula of formulas) {
    if (!isProper || (namesOutsider && [...subterms([formula])].some(isOutside))) {
      return { status: "invalid", formula };
    }
    try {
      const value = yield* structure.valueInTurns(formula);
      if (value === undefined) unevaluated.push(formula);
      else if (value !== structure.bank.true) return { status: "invalid", formula };
    } catch (error) {
      if (error instanceof OutsideUniverse) return { status: "invalid", formula };
      throw error;
    }
  }
  return { status: "valid", unevaluated };
}

/** Evaluates each formula in the model, using only the theories' definitions of their operators. */
export function checkModel(
  model: Model,
  formulas: readonly Term[],
  budget = new Budget(),
): ModelReport {
  return finish(evaluateAll(new Structure(model, model.registry, budget), formulas));
}
