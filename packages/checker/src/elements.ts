/**
 * The values of a declared sort differ from each other, so to name two is to claim that the sort
 * has two elements. Only the problem may claim that, and a model must keep to its own universes.
 */
import { TermNumbers } from "@satura/kernel";
import { postorder, subterms } from "@satura/kernel";
import type { Budget, FunctionSymbol, Model, Sort, Step, Term, TermBank } from "@satura/kernel";

/** The first step that adds a value to a declared sort that has one already. */
export function findInventedElement(
  bank: TermBank,
  problem: readonly Term[],
  steps: readonly Step[],
): { step: Step; element: Term } | undefined {
  const seen = new TermNumbers();
  const inhabited = new Set<Sort>();
  let element: Term | undefined;
  const done = (term: Term): boolean => seen.get(term) === 1;
  const visit = (term: Term): void => {
    const { symbol, sort } = term;
    seen.set(term, 1);
    if (symbol.kind !== "value" || sort.theory !== "" || sort === bank.bool) return;
    if (inhabited.has(sort)) element = term;
    inhabited.add(sort);
  };
  for (const formula of problem) postorder(formula, done, visit);
  element = undefined;
  for (const step of steps) {
    postorder(step.formula, done, visit);
    for (const term of step.certificate) postorder(term, done, visit);
    if (element !== undefined) return { step, element };
  }
  return undefined;
}

/** Whether a symbol denotes, or can return, a value that the quantifiers of `model` pass over. */
export function escapesFrom(model: Model, budget?: Budget): (symbol: FunctionSymbol) => boolean {
  const { bank, universes } = model;
  const elements = new Set([...universes.values()].flat());
  const isOutside = (term: Term): boolean =>
    term.symbol.kind === "value" && universes.has(term.sort) && !elements.has(term);
  return (symbol) => {
    const universe = universes.get(symbol.range);
    if (universe === undefined) return false;
    if (universe.length === 0) return true;
    if (symbol.kind === "value") return isOutside(bank.apply(symbol));
    if (symbol.kind !== "free") return false;
    const { entries, otherwise } = model.interpretation(symbol);
    const results = [otherwise, ...[...entries.values()].map(({ value }) => value)];
    if (![...subterms(results)].some(isOutside)) return false;
    // Such a result is harmless if no arguments from the universes lead to it.
    const variables = symbol.domain.map((sort) => bank.freshVariable(sort));
    const result = bank.apply(symbol, variables);
    const isInside = bank.or(universe.map((member) => bank.equal(result, member)));
    return model.evaluate(bank.forall(variables, isInside), budget) !== bank.true;
  };
}
