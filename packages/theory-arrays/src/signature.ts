import { applyChecked, InputError, showSort } from "@satura/kernel";
import type { Signature, Sort, TermBank } from "@satura/kernel";
import { arrayOperators, arraySort, isArraySort, isConstantArray } from "./terms.js";

function operatorsFor(bank: TermBank, name: string, sort: Sort | undefined) {
  if (sort === undefined || !isArraySort(sort)) {
    const found = sort === undefined ? "" : `, not ${showSort(sort)}`;
    throw new InputError(`${name} needs an array sort${found}`);
  }
  return arrayOperators(bank, sort);
}

export const signature: Signature = {
  names: ["Array", "select", "store", "const"],

  sort(bank, { name, indices }, args) {
    if (name !== "Array" || indices.length > 0) return undefined;
    if (args.length === 2) return arraySort(bank, args[0], args[1]);
    throw new InputError(
      "Array takes one index sort and one element sort",
      args.length > 2 ? "unsupported" : "malformed",
    );
  },

  term(bank, { name, indices, as }, args) {
    if (indices.length > 0) return undefined;
    if (name === "select" || name === "store") {
      return applyChecked(bank, operatorsFor(bank, name, args.at(0)?.sort)[name], args);
    }
    if (name !== "const" || as === undefined) return undefined;
    return applyChecked(bank, operatorsFor(bank, name, as).constant, args);
  },

  print(term, printSort) {
    return isConstantArray(term) ? `(as const ${printSort(term.sort)})` : undefined;
  },
};
