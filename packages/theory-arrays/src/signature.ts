import { applyChecked, InputError, showSort } from "@satura/kernel";
import type { Signature, Sort, Term, TermBank } from "@satura/kernel";
import { arrayOperators, arraySort, isArraySort, isConstantArray } from "./terms.js";

function operatorsFor(bank: TermBank, name: string, sort: Sort | undefined) {
  if (sort === undefined || !isArraySort(sort)) {
    const found = sort === undefined ? "" : `, not ${showSort(sort)}`;
    throw new InputError(`${name} needs an array sort${found}`);
  }
  return arrayOperators(bank, sort);
}

// An array with several indexes, as Z3 has them, is an array of arrays.

function read(bank: TermBank, [array, ...indexes]: readonly Term[]): Term {
  const once = (from: Term, at: readonly Term[]): Term =>
    applyChecked(bank, operatorsFor(bank, "select", from?.sort).select, [from, ...at]);
  return indexes.length <= 1
    ? once(array, indexes)
    : indexes.reduce((from, index) => once(from, [index]), array);
}

function write(bank: TermBank, args: readonly Term[]): Term {
  const once = (parts: readonly Term[]): Term =>
    applyChecked(bank, operatorsFor(bank, "store", parts.at(0)?.sort).store, parts);
  if (args.length <= 3) return once(args);
  const indexes = args.slice(1, -1);
  const rows = [args[0]];
  for (const index of indexes.slice(0, -1)) rows.push(read(bank, [rows[rows.length - 1], index]));
  return rows.reduceRight(
    (element, row, i) => once([row, indexes[i], element]),
    args[args.length - 1],
  );
}

function constant(bank: TermBank, sort: Sort, args: readonly Term[]): Term {
  const symbol = operatorsFor(bank, "const", sort).constant;
  const [element] = symbol.domain;
  const isRow = args.length === 1 && args[0].sort !== element && isArraySort(element);
  return applyChecked(bank, symbol, isRow ? [constant(bank, element, args)] : args);
}

export const signature: Signature = {
  names: ["Array", "select", "store", "const"],

  sort(bank, { name, indices }, args) {
    if (name !== "Array" || indices.length > 0) return undefined;
    if (args.length < 2) throw new InputError("Array takes an index sort and an element sort");
    return args.reduceRight((element, index) => arraySort(bank, index, element));
  },

  term(bank, { name, indices, as }, args) {
    if (indices.length > 0) return undefined;
    if (name === "select") return read(bank, args);
    if (name === "store") return write(bank, args);
    return name === "const" && as !== undefined ? constant(bank, as, args) : undefined;
  },

  print(term, printSort) {
    return isConstantArray(term) ? `(as const ${printSort(term.sort)})` : undefined;
  },
};
