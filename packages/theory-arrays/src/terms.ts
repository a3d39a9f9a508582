import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";

export const ARRAYS = "arrays";

export interface ArrayOperators {
  readonly select: FunctionSymbol;
  readonly store: FunctionSymbol;
  readonly constant: FunctionSymbol;
}

/** The sort's `args` are the index sort and the element sort. */
export function arraySort(bank: TermBank, index: Sort, element: Sort): Sort {
  return bank.sort({ theory: ARRAYS, name: "Array", args: [index, element] });
}

export function isArraySort(sort: Sort): boolean {
  return sort.theory === ARRAYS;
}

const operatorTable = (): Map<Sort, ArrayOperators> => new Map();

export function arrayOperators(bank: TermBank, sort: Sort): ArrayOperators {
  const table = bank.memo(operatorTable);
  let operators = table.get(sort);
  if (operators === undefined) {
    const [index, element] = sort.args;
    const make = (operator: string, domain: readonly Sort[], range: Sort): FunctionSymbol =>
      bank.operator({ theory: ARRAYS, operator, domain, range });
    operators = {
      select: make("select", [sort, index], element),
      store: make("store", [sort, index, element], sort),
      constant: make("const", [element], sort),
    };
    table.set(sort, operators);
  }
  return operators;
}

export function select(bank: TermBank, array: Term, index: Term): Term {
  return bank.apply(arrayOperators(bank, array.sort).select, [array, index]);
}

export function store(bank: TermBank, array: Term, index: Term, element: Term): Term {
  return bank.apply(arrayOperators(bank, array.sort).store, [array, index, element]);
}

export function constantArray(bank: TermBank, sort: Sort, element: Term): Term {
  return bank.apply(arrayOperators(bank, sort).constant, [element]);
}

export function isSelect({ symbol }: Term): boolean {
  return symbol.operator === "select" && symbol.theory === ARRAYS;
}

export function isStore({ symbol }: Term): boolean {
  return symbol.operator === "store" && symbol.theory === ARRAYS;
}

export function isConstantArray({ symbol }: Term): boolean {
  return symbol.operator === "const" && symbol.theory === ARRAYS;
}
