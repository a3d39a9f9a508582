import { subterms, type Budget, type Model, type Term } from "@satura/kernel";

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
  const elements = new Set([...model.universes.values()].flat());
  // Quantifiers would pass over a distinct object that its sort's universe lacks.
  const isOutside = (term: Term): boolean =>
    term.symbol.kind === "value" && model.universes.has(term.sort) && !elements.has(term);
  const isIllFormed = elements.size > 0 && [...subterms(formulas)].some(isOutside);
  for (const formula of formulas) {
    if (isIllFormed && [...subterms([formula])].some(isOutside))
      return { status: "invalid", formula };
    const value = model.evaluate(formula, budget);
    if (value === undefined) unevaluated.push(formula);
    else if (value !== model.bank.true) return { status: "invalid", formula };
  }
  return { status: "valid", unevaluated };
}
