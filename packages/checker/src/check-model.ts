import { subterms, type Budget, type Model, type Term } from "@satura/kernel";
import { escapesFrom } from "./elements.js";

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
  const terms = model.universes.size === 0 ? [] : [...subterms(formulas)];
  const symbols = [...new Set(terms.map((term) => term.symbol))];
  const escaping = new Set(symbols.filter(escapesFrom(model, budget)));
  for (const formula of formulas) {
    if (escaping.size > 0 && [...subterms([formula])].some(({ symbol }) => escaping.has(symbol)))
      return { status: "invalid", formula };
    const value = model.evaluate(formula, budget);
    if (value === undefined) unevaluated.push(formula);
    else if (value !== model.bank.true) return { status: "invalid", formula };
  }
  return { status: "valid", unevaluated };
}
