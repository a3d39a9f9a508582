import type { Budget, Model, Term } from "@satura/kernel";

export type ModelReport =
  | {
      readonly status: "valid";
      /** Formulas that quantify over too many values to be evaluated. */
      readonly unevaluated: readonly Term[];
    }
  | { readonly status: "invalid"; readonly formula: Term };

/** Evaluates each formula in the model, using only the theories' definitions of their operators. */
export function checkModel(model: Model, formulas: readonly Term[], budget?: Budget): ModelReport {
  const unevaluated: Term[] = [];
  for (const formula of formulas) {
    const value = model.evaluate(formula, budget);
    if (value === undefined) unevaluated.push(formula);
    else if (value !== model.bank.true) return { status: "invalid", formula };
  }
  return { status: "valid", unevaluated };
}
