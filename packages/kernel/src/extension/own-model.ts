/**
 * A lasting engine lends one model to several checks, and its tables have rows for the terms of
 * earlier ones. No instance constrains those rows, so they may break the axioms.
 */
import { Model } from "../model/index.js";
import type { Problem } from "../plugin/index.js";

/** A copy of a model of `problem` to write to, whose free symbols have only the problem's rows. */
export function ownModel(model: Model, { shape }: Problem): Model {
  if (shape.quantified || !model.isSelfContained) return model;
  const copy = new Model(model.registry, model.isPartial);
  copy.restsOnSolvers = model.restsOnSolvers;
  for (const [sort, elements] of model.universes) copy.setUniverse(sort, elements);
  for (const symbol of model.symbols) {
    const { entries, parameters, otherwise, isDefined } = model.interpretation(symbol);
    if (isDefined) copy.define(symbol, parameters, otherwise);
    if (symbol.kind === "free") continue;
    for (const row of entries.values()) copy.set(symbol, row.args, row.value, row.isVouchedFor);
  }
  for (const term of shape.terms)
    if (term.symbol.kind === "free") copy.tabulate(term, (part) => model.evaluate(part));
  return copy;
}
