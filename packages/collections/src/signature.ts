/** Sort checks for the signatures of collections. */
import { InputError, showSort, type Identifier, type Sort, type Term } from "@satura/kernel";
import { isInt, isNumeric } from "@satura/numbers";
import type { Collections } from "./collections.js";

export type Reader<C> = (c: C, id: Identifier, args: readonly Term[]) => Term;

/** `term` as a term of `sort`; an integer serves as a real. */
export function conform(c: Collections, { name }: Identifier, term: Term, sort: Sort): Term {
  if (term.sort === sort) return term;
  if (isInt(term.sort) && isNumeric(sort)) return c.arithmetic.widen(term, sort);
  throw new InputError(`${name} expects ${showSort(sort)}, but got ${showSort(term.sort)}`);
}

export function checkCount(
  { name }: Identifier,
  args: readonly Term[],
  count: number,
  isLeast = false,
): void {
  if (args.length === count || (isLeast && args.length > count)) return;
  const wanted = `${isLeast ? "at least " : ""}${count} argument${count === 1 ? "" : "s"}`;
  throw new InputError(`${name} takes ${wanted}, but has ${args.length}`);
}

/**
 * `shape` has a letter for each argument: `c` for a collection, all of one sort, `e` for an element
 * of it, and `i` for an integer. A letter before `+` may repeat.
 */
export function checkArguments(
  c: Collections,
  id: Identifier,
  args: readonly Term[],
  shape: string,
): Term[] {
  const least = shape.replace("+", "").length;
  const letters = shape.replace(/(.)\+/, (_, letter: string) =>
    letter.repeat(Math.max(args.length - least, 0) + 1),
  );
  checkCount(id, args, least, shape.includes("+"));
  const sort = letters.includes("c") ? args[letters.indexOf("c")].sort : c.sort(args[0].sort);
  if (!c.isSort(sort))
    throw new InputError(`${id.name} expects a ${c.sortName}, but got ${showSort(sort)}`);
  const sorts: Readonly<Record<string, Sort>> = { c: sort, e: sort.args[0], i: c.arithmetic.int };
  return args.map((arg, i) => conform(c, id, arg, sorts[letters[i]]));
}
