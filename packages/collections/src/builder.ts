/** Constructors for `solver.terms` that take JavaScript's values beside a collection's term. */
import { expected, isTerm, type Sort, type Term, type TermContext } from "@satura/kernel";
import type { Collections } from "./collections.js";

interface CollectionConstructors {
  /** `sort`, unless it is not one of these collections. */
  sort(sort: Sort): Sort;
  /** An operator on collections of one sort. */
  uniform(name: string): (...operands: unknown[]) => Term;
  /** An operator on an element and a collection. */
  reading(name: string): (element: unknown, collection: Term) => Term;
}

export function collectionConstructors(
  context: TermContext,
  c: Collections,
): CollectionConstructors {
  const noun = c.sortName.toLowerCase();
  return {
    sort(sort) {
      if (c.isSort(context.own(sort))) return sort;
      throw expected(`a sort of ${noun}s`, sort);
    },
    uniform:
      (name) =>
      (...operands) =>
        context.apply(name, context.alike(operands)),
    reading: (name) => (element, collection) => {
      if (!isTerm(collection) || !c.isSort(collection.sort))
        throw expected(`a ${noun}`, collection);
      return context.apply(name, [context.operand(element, collection.sort.args[0]), collection]);
    },
  };
}
