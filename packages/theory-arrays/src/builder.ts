/** Arrays in `solver.terms`. */
import type { Builder, Expression, Operand, SortOf, SortType, Term } from "@satura/kernel";
import { isStore } from "./terms.js";

export interface ArrayValue<Index, Element> {
  readonly entries: ReadonlyMap<Index, Element>;
  /** The element at every other index. */
  readonly otherwise: Element;
}

export type ArrayOf<I extends SortType, E extends SortType> = SortType<
  ["Array", I, E],
  ArrayValue<I["value"], E["value"]>,
  never
>;

export interface ArrayTerms {
  arrayOf<I extends SortType, E extends SortType>(
    index: SortOf<I>,
    element: SortOf<E>,
  ): SortOf<ArrayOf<I, E>>;
  select<I extends SortType, E extends SortType>(
    array: Expression<ArrayOf<I, E>>,
    index: Operand<NoInfer<I>>,
  ): Expression<E>;
  store<I extends SortType, E extends SortType>(
    array: Expression<ArrayOf<I, E>>,
    index: Operand<NoInfer<I>>,
    element: Operand<NoInfer<E>>,
  ): Expression<ArrayOf<I, E>>;
  constantArray<I extends SortType, E extends SortType>(
    sort: SortOf<ArrayOf<I, E>>,
    element: Operand<NoInfer<E>>,
  ): Expression<ArrayOf<I, E>>;
}

export const builder: Builder<ArrayTerms> = {
  constructors(context) {
    const access =
      (name: string) =>
      <S extends SortType>(array: Term, ...operands: unknown[]): Expression<S> => {
        const { args: sorts } = context.operand(array).sort;
        return context.apply(name, [
          array,
          ...operands.map((operand, i) => context.operand(operand, sorts[i])),
        ]);
      };
    return {
      arrayOf: (index, element) => context.sort("Array", [index, element]),
      select: access("select"),
      store: access("store"),
      constantArray: (sort, element) =>
        context.apply("const", [context.operand(element, sort.args[1])], [], context.own(sort)),
    };
  },

  toJavaScript(value, [first, index, element]) {
    if (!isStore(value)) return { entries: new Map(), otherwise: first };
    const { entries, otherwise } = first as ArrayValue<unknown, unknown>;
    return { entries: new Map(entries).set(index, element), otherwise };
  },
};
