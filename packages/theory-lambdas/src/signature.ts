/** Z3's `lambda`, `map` and `as-array`, and its set operations on arrays of truth values. */
import { applyChecked, InputError, isInputError, showSort } from "@satura/kernel";
import type { Identifier, NamedFunction, Signature, Term, TermBank } from "@satura/kernel";
import { isArraySort, select } from "@satura/theory-arrays";
import { Reducer } from "./reduce.js";
import { abstractionOf, bodyAt, lambda, liftedSymbols } from "./terms.js";

type Pointwise = (bank: TermBank, members: readonly Term[]) => Term;

const SET_OPERATIONS: ReadonlyMap<string, readonly [arity: number | undefined, Pointwise]> =
  new Map([
    ["union", [undefined, (bank, members) => bank.or(members)]],
    ["intersection", [undefined, (bank, members) => bank.and(members)]],
    ["complement", [1, (bank, [member]) => bank.not(member)]],
    ["setminus", [2, (bank, [kept, dropped]) => bank.and([kept, bank.not(dropped)])]],
    ["subset", [2, (bank, [small, large]) => bank.implies(small, large)]],
  ]);

function isArray({ sort }: Term): boolean {
  return isArraySort(sort);
}

/** Arrays with several indexes are nested, so this reads one level after another until `apply` fits. */
function mapArrays(bank: TermBank, apply: NamedFunction["apply"], arrays: readonly Term[]): Term {
  const indexes: Term[] = [];
  let complaint = new InputError("map needs arrays with the same index sorts");
  for (let cells = arrays; cells.length > 0 && cells.every(isArray);) {
    const [sort] = cells[0].sort.args;
    if (cells.some((cell) => cell.sort.args[0] !== sort)) break;
    const index = bank.freshVariable(sort);
    indexes.push(index);
    cells = cells.map((cell) => select(bank, cell, index));
    try {
      return lambda(bank, indexes, apply(cells));
    } catch (error) {
      if (!isInputError(error)) throw error;
      complaint = error;
    }
  }
  throw complaint;
}

function asArray(bank: TermBank, { domain, apply }: NamedFunction, args: readonly Term[]): Term {
  if (args.length > 0) throw new InputError("as-array takes no arguments");
  if (domain === undefined || domain.length === 0)
    throw new InputError("as-array needs one declared function with arguments");
  const variables = domain.map((sort) => bank.freshVariable(sort));
  return lambda(bank, variables, apply(variables));
}

function setOperation(bank: TermBank, name: string, sets: readonly Term[]): Term | undefined {
  const [arity, pointwise] = SET_OPERATIONS.get(name) ?? [];
  if (pointwise === undefined || sets.length === 0 || !isArray(sets[0])) return undefined;
  const [{ sort }] = sets;
  if (
    sort.args[1] !== bank.bool ||
    sets.some((set) => set.sort !== sort) ||
    sets.length !== (arity ?? sets.length)
  )
    throw new InputError(
      `${name} takes ${arity ?? "several"} arrays of Bool of one sort, not ${showSort(sort)}`,
    );
  const index = bank.freshVariable(sort.args[0]);
  const body = pointwise(
    bank,
    sets.map((set) => select(bank, set, index)),
  );
  return name === "subset" ? bank.forall([index], body) : lambda(bank, [index], body);
}

/** `(_ lambda 3)`, which is how a proof writes a lifted lambda. */
function lifted(bank: TermBank, { indices }: Identifier, args: readonly Term[]): Term | undefined {
  const symbol = /^\d+$/.test(indices.join())
    ? liftedSymbols(bank).at(Number(indices[0]))
    : undefined;
  return symbol && applyChecked(bank, symbol, args);
}

export const signature: Signature = {
  names: ["map", "as-array"],

  term(bank, id, args) {
    const { name, named, indices } = id;
    if (name === "map" && named && args.every(isArray)) return mapArrays(bank, named.apply, args);
    if (name === "as-array" && named) return asArray(bank, named, args);
    if (name === "lambda") return lifted(bank, id, args);
    return indices.length === 0 ? setOperation(bank, name, args) : undefined;
  },

  bind: (bank, keyword, variables, body) =>
    keyword === "lambda" ? lambda(bank, variables, body) : undefined,

  bindingOf(bank, term) {
    const abstraction = abstractionOf(term.symbol);
    if (abstraction === undefined) return undefined;
    const variable = bank.freshVariable(abstraction.index.sort);
    return { keyword: "lambda", variables: [variable], body: bodyAt(bank, term, variable) };
  },

  normalise: (bank, term, budget) =>
    liftedSymbols(bank).length === 0 ? term : new Reducer(bank, budget).reduce(term),
};
