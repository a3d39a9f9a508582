/**
 * A finite value lists its elements. Under Z3's meaning, a value may also be the complement of a
 * finite one, unless its sort is small enough to list.
 */
import { unfoldTraversal } from "@satura/collections";
import { append, isFiniteSize, LimitReached, sizePower } from "@satura/kernel";
import type { SemanticHooks, Sort, Term, Values } from "@satura/kernel";
import { arrayValue, isStore } from "@satura/theory-arrays";
import { meaningOf, setsOf, type Sets } from "./sets.js";

const MAX_LISTED_SORT = 4096;
export const MAX_ELEMENTS = 2 ** 20;

/** It holds the `exceptions`, or if it `isCofinite`, everything else. */
interface Extension {
  readonly isCofinite: boolean;
  readonly exceptions: ReadonlySet<Term>;
}

export function tooLarge(): LimitReached {
  return new LimitReached(
    "memout",
    `a set of more than ${MAX_ELEMENTS} elements is too large to list`,
  );
}

export function setValue(values: Values, sort: Sort, { isCofinite, exceptions }: Extension): Term {
  const c = setsOf(values.bank);
  const listing = (elements: Iterable<Term>): Term =>
    c.value(sort, new Map([...elements].map((it) => [it, 1n])));
  const size = values.cardinality(sort.args[0]);
  if (isCofinite && size <= MAX_LISTED_SORT) {
    const all = Array.from({ length: size }, (_, i) => values.valueAt(sort.args[0], i));
    return listing(all.filter((element) => !exceptions.has(element)));
  }
  // From half of its sort on, a set would have two forms.
  if (meaningOf(sort) === "arrays" && size > MAX_LISTED_SORT && 2 * exceptions.size >= size) {
    throw new LimitReached("memout", "a set lists half of a large sort");
  }
  return isCofinite ? c.complement(listing(exceptions)) : listing(exceptions);
}

function extensionOf(c: Sets, value: Term): Extension {
  const isCofinite = c.operatorOf(value) === "complement";
  return {
    isCofinite,
    exceptions: new Set(c.weightsOf(isCofinite ? value.args[0] : value).keys()),
  };
}

function extensionOfArray(value: Term): Extension {
  const exceptions = new Set<Term>();
  let array = value;
  for (; isStore(array); array = array.args[0]) exceptions.add(array.args[1]);
  return { isCofinite: array.args[0].symbol.data === true, exceptions };
}

const holds = (set: Extension, element: Term): boolean =>
  set.exceptions.has(element) !== set.isCofinite;

function combined(c: Sets, operation: Term, operands: readonly Extension[]): Extension {
  const combine = c.combination(operation) as (weights: readonly bigint[]) => bigint;
  const elements = new Set(operands.flatMap(({ exceptions }) => [...exceptions]));
  const isCofinite = combine(operands.map((it) => BigInt(it.isCofinite))) === 1n;
  if (c.operatorOf(operation) === "union" && !isCofinite)
    return { isCofinite, exceptions: elements };
  const isIn = (element: Term): boolean =>
    combine(operands.map((it) => BigInt(holds(it, element)))) === 1n;
  return { isCofinite, exceptions: new Set([...elements].filter((it) => isIn(it) !== isCofinite)) };
}

type Row = readonly Term[];

function joined(left: readonly Row[], right: readonly Row[]): Row[] {
  const byFirst = new Map<Term, Row[]>();
  for (const [first, ...rest] of right) append(byFirst, first, rest);
  return left.flatMap((row) =>
    (byFirst.get(row[row.length - 1]) ?? []).map((rest) => [...row.slice(0, -1), ...rest]),
  );
}

function closure(pairs: readonly Row[]): Row[] {
  const successors = new Map<Term, Term[]>();
  for (const [from, to] of pairs) append(successors, from, to);
  return [...successors].flatMap(([from, next]) => {
    const reached = new Set(next);
    for (const node of reached) for (const to of successors.get(node) ?? []) reached.add(to);
    return [...reached].map((to) => [from, to]);
  });
}

function relation(operator: string | undefined, [left, right]: readonly Row[][]): Row[] {
  if (operator === "transpose") return left.map((row) => row.toReversed());
  if (operator === "iden") return left.map(([only]) => [only, only]);
  if (operator === "tclosure") return closure(left);
  if (operator === "join") return joined(left, right);
  if (left.length * right.length > MAX_ELEMENTS) throw tooLarge();
  return left.flatMap((row) => right.map((other) => [...row, ...other]));
}

function evaluate(term: Term, args: readonly Term[], values: Values): Term | undefined {
  const { bank } = values;
  const c = setsOf(bank);
  const operator = c.operatorOf(term);
  const operands = (count = args.length): Extension[] =>
    args.slice(0, count).map((arg) => extensionOf(c, arg));
  const only = (): Term | undefined =>
    c.operatorOf(args[0]) === "unit" ? args[0].args[0] : undefined;
  const isListing =
    operator === "union" && args.length === 2 && c.operatorOf(args[1]) !== "complement";
  if (isListing && c.isInOrder(args[0], args[1])) return c.join(args[0], args[1]);
  if (c.combination(term) !== undefined)
    return setValue(values, term.sort, combined(c, term, operands()));
  switch (operator) {
    case "at": {
      const isCofinite = c.operatorOf(args[1]) === "complement";
      return bank.truth(
        c.weightsOf(isCofinite ? args[1].args[0] : args[1]).has(args[0]) !== isCofinite,
      );
    }
    case "unit":
      return c.unit(args[0]);
    case "subset":
      return bank.truth(
        evaluate(c.difference(args[0], args[1]), args, values) === c.empty(args[0].sort),
      );
    case "card":
      return c.number(c.weightsOf(args[0]).size);
    case "is_singleton":
      return bank.truth(only() !== undefined);
    case "choose":
      return only();
    case "from_array":
      return setValue(values, term.sort, extensionOfArray(args[0]));
    case "to_array": {
      const { isCofinite, exceptions } = extensionOf(c, args[0]);
      const cells = new Map([...exceptions].map((it) => [it, bank.truth(!isCofinite)]));
      return arrayValue(values, term.sort, bank.truth(isCofinite), cells);
    }
    case "region": {
      const [inside, outside] = term.symbol.indices.map(Number);
      const sets = operands(inside + outside);
      const named = new Set(args.slice(sets.length));
      const isIn = (it: Term): boolean =>
        !named.has(it) && sets.every((set, i) => holds(set, it) === i < inside);
      return c.number([...sets[0].exceptions].filter(isIn).length);
    }
    case "transpose":
    case "iden":
    case "tclosure":
    case "join":
    case "product": {
      const tables = operands().map(({ exceptions }) => [...exceptions].map((it) => it.args));
      // A search that leaves out datatypes has bare elements in place of tuples.
      if (tables.some((table) => table.some((row) => row.length === 0))) return undefined;
      const rows = relation(operator, tables);
      const exceptions = new Set(rows.map((row) => c.tuples.make(row)));
      return setValue(values, term.sort, { isCofinite: false, exceptions });
    }
    default:
      return undefined;
  }
}

export const semantics: SemanticHooks = {
  size(sort, parts) {
    const elements = parts.size(sort.args[0]);
    const meaning = meaningOf(sort);
    if (isFiniteSize(elements) || meaning === "arrays") return sizePower(2n, elements);
    return meaning === "finite" ? elements : "unknown";
  },

  /** The binary digits of the index tell which of the first elements are in. */
  valueAt(sort, index, values) {
    const digits = [...BigInt(index).toString(2)].reverse();
    const elements = digits.flatMap((digit, i) =>
      digit === "1" ? values.valueAt(sort.args[0], i) : [],
    );
    return setValue(values, sort, { isCofinite: false, exceptions: new Set(elements) });
  },

  evaluate,

  unfold: (term, args, bank) => unfoldTraversal(setsOf(bank), term, args),

  leavesOpen: ({ symbol: { operator } }, [set]) =>
    operator === "universe_of" ||
    operator === "comprehension" ||
    (operator === "choose" && set.args.length === 0),
};
