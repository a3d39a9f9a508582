/** Filters, maps and folds in `solver.terms`, whose functions are JavaScript's from terms to terms. */
import { expected, isTerm, type Sort, type Term, type TermContext } from "@satura/kernel";
import type { Bool, Expression, Operand, SortType } from "@satura/kernel";
import { lambda } from "@satura/theory-lambdas";
import type { Collections } from "../collections.js";

/** A function from an element's term. */
export type Callback<E extends SortType, Result = Operand<Bool>> = (
  element: Expression<E>,
) => Result;

export function traversalConstructors(context: TermContext, c: Collections): object {
  const { bank } = context;
  const elementSort = (source: unknown): Sort => {
    if (isTerm(source) && c.isSort(source.sort)) return source.sort.args[0];
    throw expected(`a ${c.sortName.toLowerCase()}`, source);
  };
  const lambdaOf = (body: unknown, sorts: readonly Sort[], range?: Sort): Term => {
    if (typeof body !== "function") throw expected("a function", body);
    const variables = sorts.map((sort) => bank.freshVariable(sort));
    const result = (body as (...parameters: Term[]) => unknown)(...variables);
    return lambda(bank, variables, context.operand(result, range));
  };
  const unary = (name: string, range?: Sort) => (source: Term, body: unknown) =>
    context.apply(`${c.prefix}.${name}`, [lambdaOf(body, [elementSort(source)], range), source]);
  return {
    map: unary("map"),
    filter: unary("filter", bank.bool),
    every: unary("all", bank.bool),
    some: unary("some", bank.bool),
    fold(source: Term, step: unknown, start: unknown) {
      const initial = context.alike([start])[0];
      const fun = lambdaOf(step, [elementSort(source), initial.sort], initial.sort);
      return context.apply(`${c.prefix}.fold`, [fun, initial, source]);
    },
  };
}
