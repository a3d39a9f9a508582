/** A model that fixes the elements of a declared sort must keep to them. */
import { showSort, subterms } from "@satura/kernel";
import type { Budget, Model, Problem, Search, Term } from "@satura/kernel";

/** Tells the terms that hold a value which the quantifiers pass over. */
function outsiders({ universes }: Model): (term: Term) => boolean {
  const elements = new Set([...universes.values()].flat());
  const isOutside = (term: Term): boolean =>
    term.symbol.kind === "value" && universes.has(term.sort) && !elements.has(term);
  return (term) =>
    term.args.length === 0 ? isOutside(term) : [...subterms([term])].some(isOutside);
}

export function flawInUniverses(model: Model, { shape }: Problem): string | undefined {
  const { bank, registry, universes } = model;
  if (universes.size === 0) return undefined;
  if ([...universes.values()].some(({ length }) => length === 0)) return "has an empty sort";
  const isOutside = outsiders(model);
  if ([...shape.symbols].some((one) => one.kind === "value" && isOutside(bank.apply(one)))) {
    return "leaves out a value that the problem names";
  }
  // A solver vouches for the terms that it saw, in a sort that has room for whatever else it needs.
  for (const symbol of model.restsOnSolvers ? model.symbols : []) {
    const entries = [...model.interpretation(symbol).entries.values()];
    if (!entries.some(({ isVouchedFor }) => isVouchedFor)) continue;
    const sorts = [...registry.withParts([...symbol.domain, symbol.range])];
    const bounded = sorts.find((sort) => universes.has(sort));
    if (bounded !== undefined)
      return `bounds ${showSort(bounded)}, which ${symbol.name} may not allow`;
  }
  return undefined;
}

/** Whether arguments from the universes are known to give results in them. */
export function* staysInUniverses(model: Model, budget: Budget): Search<boolean> {
  const { bank, universes } = model;
  if (universes.size === 0) return true;
  const isOutside = outsiders(model);
  for (const symbol of model.symbols) {
    const { entries, otherwise } = model.interpretation(symbol);
    budget.spend(entries.size);
    const rows = [...entries.values()].filter(({ args }) => !args.some(isOutside));
    if (rows.some(({ value }) => isOutside(value))) return false;
    if (!isOutside(otherwise)) continue;
    const count = symbol.domain.reduce((product, sort) => product * model.cardinality(sort), 1);
    if (rows.length === count) continue;
    const variables = symbol.domain.map((sort) => bank.freshVariable(sort));
    const result = bank.apply(symbol, variables);
    const cases = (universes.get(symbol.range) ?? []).map((element) => bank.equal(result, element));
    const stays = bank.forall(variables, bank.or(cases));
    if ((yield* model.evaluateInTurns(stays, budget)) !== bank.true) return false;
  }
  return true;
}
