/** Finds the reader for a name, and notes which meaning of `Set` that name chooses. */
import type { Signature } from "@satura/kernel";
import { ARRAYS, fromArray, isPredicate, readArrayName, toArray } from "./array-names.js";
import { INDEXED_RELATIONS, readTuple, RELATIONS } from "./relation-names.js";
import { COMMON, FINITE_SETS, INDEXED_SETS, type Readers } from "./set-names.js";
import { meaningOf, setsOf } from "./sets.js";

const INDEXED: Readers = { ...INDEXED_SETS, ...INDEXED_RELATIONS };
const FINITE: Readers = { ...INDEXED, ...FINITE_SETS, ...RELATIONS };

export const signature: Signature = {
  // Plugins that axiomatise sets of their own are free to use the plain names.
  names: [...Object.keys(COMMON), ...Object.keys(FINITE)],

  reset: (bank) => setsOf(bank).reset(),

  sort(bank, { name, indices }, args) {
    const c = setsOf(bank);
    if (indices.length > 0) return undefined;
    if (name === "UnitTuple" && args.length === 0) return c.tuples.sort(args);
    if (name === "Set" && args.length === 1) return c.sort(args[0]);
    if (args.length === 0) return undefined;
    if (name === "Tuple") return c.tuples.sort(args);
    return name === "Relation" ? c.sort(c.tuples.sort(args)) : undefined;
  },

  term(bank, id, args) {
    const { name } = id;
    const c = setsOf(bank);
    if (name.startsWith("tuple")) return readTuple(c, id, args);
    if (id.indices.length > 0 && !Object.hasOwn(INDEXED, name)) return undefined;
    if (Object.hasOwn(ARRAYS, name)) return readArrayName(c, id, args);
    if (args.length === 1 && name === "set.from_array" && isPredicate(c, args[0].sort))
      return fromArray(c, args[0]);
    if (args.length === 1 && name === "set.to_array" && c.isSort(args[0].sort))
      return toArray(c, args[0]);
    const readers = [COMMON, FINITE].find((it) => Object.hasOwn(it, name));
    const term = readers?.[name](c, id, args);
    if (term !== undefined) c.settle("finite", name, readers === FINITE);
    return term;
  },

  coerce(bank, term, sort) {
    const c = setsOf(bank);
    if (
      term.sort.args.at(0) !== sort.args.at(0) ||
      [term.sort, sort].some((it) => meaningOf(it) === "finite")
    )
      return undefined;
    if (c.isSort(sort) && isPredicate(c, term.sort)) return fromArray(c, term);
    return c.isSort(term.sort) && isPredicate(c, sort) ? toArray(c, term) : undefined;
  },

  print: ({ symbol, sort }, printSort) =>
    symbol.kind === "value" ? `(as set.empty ${printSort(sort)})` : undefined,
};
