/** Z3's sets, which are written as arrays of truth values and may stand in their place. */
import { checkArguments, conform } from "@satura/collections";
import { InputError, type Identifier, type Sort, type Term } from "@satura/kernel";
import { arraySort, isArraySort, isConstantArray, isStore } from "@satura/theory-arrays";
import { inter, minus, reader, subset, union, type Readers } from "./set-names.js";
import type { Sets } from "./sets.js";

function store(c: Sets, set: Term, element: Term, isIn: Term): Term {
  const [added, removed] = [c.join(c.unit(element), set), c.difference(set, c.unit(element))];
  return isIn === c.bank.true
    ? added
    : isIn === c.bank.false
      ? removed
      : c.bank.ite(isIn, added, removed);
}

function constant(c: Sets, sort: Sort, isIn: Term): Term {
  if (isIn === c.bank.false) return c.empty(sort);
  c.settle("arrays", "a constant set other than false", true);
  const full = c.complement(c.empty(sort));
  return isIn === c.bank.true ? full : c.bank.ite(isIn, full, c.empty(sort));
}

/** Z3's names, which choose its meaning. Other plugins may have them for other sorts. */
export const ARRAYS: Readers = {
  union,
  intersection: inter,
  setminus: minus,
  subset,
  select: reader("ce", (c, [set, element]) => c.at(element, set)),
  store(c, id, args) {
    const [set, element] = checkArguments(c, id, args.slice(0, 2), "ce");
    if (args.length !== 3) throw new InputError(`store takes 3 arguments, but has ${args.length}`);
    return store(c, set, element, conform(c, id, args[2], c.bank.bool));
  },
  const(c, id, args) {
    if (args.length !== 1) throw new InputError(`const takes 1 argument, but has ${args.length}`);
    return constant(c, id.as as Sort, conform(c, id, args[0], c.bank.bool));
  },
  complement: reader("c", (c, [set]) => c.complement(set)),
};

export function fromArray(c: Sets, array: Term): Term {
  c.settle("arrays", "an array in place of a set", true);
  const stores: Term[] = [];
  let base = array;
  for (; isStore(base); base = base.args[0]) stores.push(base);
  const sort = c.sort(array.sort.args[0]);
  const start = isConstantArray(base)
    ? constant(c, sort, base.args[0])
    : c.operatorOf(base) === "to_array"
      ? base.args[0]
      : c.apply("from_array", [base], sort);
  return stores.reduceRight((set, { args }) => store(c, set, args[1], args[2]), start);
}

export function toArray(c: Sets, set: Term): Term {
  c.settle("arrays", "a set in place of an array", true);
  if (c.operatorOf(set) === "from_array") return set.args[0];
  return c.apply("to_array", [set], arraySort(c.bank, set.sort.args[0], c.bank.bool));
}

export const isPredicate = (c: Sets, sort: Sort): boolean =>
  isArraySort(sort) && sort.args[1] === c.bank.bool;

export function readArrayName(c: Sets, id: Identifier, args: readonly Term[]): Term | undefined {
  const { name } = id;
  const isShared = name === "select" || name === "store" || name === "const";
  const subjects =
    name === "const" ? [id.as] : (isShared ? args.slice(0, 1) : args).map(({ sort }) => sort);
  if (!subjects.some((sort) => sort !== undefined && c.isSort(sort))) return undefined;
  const operands = isShared
    ? args
    : args.map((arg) => (isPredicate(c, arg.sort) ? fromArray(c, arg) : arg));
  const term = ARRAYS[name](c, id, operands);
  c.settle("arrays", name, name === "complement");
  return term;
}
