/**
 * Evaluation takes a declared sort to be infinite, but axioms may bound it. Two containers that it
 * indexes can then be equal although their values differ, at indices that do not exist.
 */
import { Model, subterms } from "@satura/kernel";
import type { Registry, Sort, Term } from "@satura/kernel";

/** Whether an operation within `root` has another result if the `known` elements are all there are. */
export function dependsOnSizes(
  registry: Registry,
  root: Term,
  valueOf: (term: Term) => Term | undefined,
  known: (sort: Sort) => readonly Term[],
): boolean {
  const { bank } = registry;
  const declaredIndices = (sorts: Iterable<Sort>): Sort[] => {
    const indices = [...registry.withParts(sorts)].flatMap((sort) => registry.indexSorts(sort));
    return [...registry.withParts(indices)].filter((s) => s.theory === "" && s !== bank.bool);
  };
  const terms = [...subterms([root])];
  const open = declaredIndices(terms.map(({ sort }) => sort));
  if (open.length === 0) return false;

  const smallest = new Model(registry, true);
  for (const sort of open) {
    const elements = known(sort);
    smallest.setUniverse(sort, elements.length > 0 ? elements : [bank.element(sort, 0)]);
  }
  return terms.some((term) => {
    const { symbol, args } = term;
    if (symbol.kind === "free" || declaredIndices(args.map(({ sort }) => sort)).length === 0)
      return false;
    const [result, ...values] = [term, ...args].map(valueOf);
    if (result === undefined || !values.every((value) => value !== undefined)) return false;
    const least = smallest.evaluate(bank.apply(symbol, values));
    return least !== undefined && least !== smallest.evaluate(result);
  });
}
