/** Arrays in `solver.terms`. */
import { expected, strict, valueMap } from "@satura/kernel";
import type { Builder, Expression, Operand, SortOf, SortType, Term } from "@satura/kernel";
import { isArraySort, isStore } from "./terms.js";

export interface ArrayValue<Index, Element> {
  /** An index that is an object is found by its content. */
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
    const access = <S extends SortType>(
      name: string,
      array: Term,
      operands: readonly unknown[],
    ): Expression<S> => {
      const { sort } = context.operand(array);
      if (!isArraySort(sort)) throw expected("an array", array);
      const rest = operands.map((operand, i) => context.operand(operand, sort.args[i]));
      return context.apply(name, [array, ...rest]);
    };
    return strict<ArrayTerms>({
      arrayOf: (index, element) => context.sort("Array", [index, element]),
      select: (array, index) => access("select", array, [index]),
      store: (array, index, element) => access("store", array, [index, element]),
      constantArray(sort, element) {
        if (!isArraySort(context.own(sort))) throw expected("a sort of arrays", sort);
        return context.apply("const", [context.operand(element, sort.args[1])], [], sort);
      },
    });
  },

  /** The default, then each index with its element. */
  partsOf(value) {
    const parts: Term[] = [];
    let array = value;
    for (; isStore(array); array = array.args[0]) parts.push(array.args[2], array.args[1]);
    return [array.args[0], ...parts.reverse()];
  },

  toJavaScript(_, [otherwise, ...stored]) {
    const pairs = Array.from(
      { length: stored.length / 2 },
      (_, i) => [stored[2 * i], stored[2 * i + 1]] as const,
    );
    return { entries: valueMap(pairs), otherwise };
  },
};
