/** cvc5's names for bags, and for tables, which are bags of tuples. */
import {
  checkArguments,
  checkCount,
  filter,
  map,
  traversalReaders,
  type Reader,
} from "@satura/collections";
import { InputError, type Signature, type Term } from "@satura/kernel";
import { readEmbedded, resultAt, resultSort } from "@satura/theory-lambdas";
import { columnsOf, tableReaders } from "@satura/theory-sets";
import { bagsOf, type Bags } from "./bags.js";

const reader =
  (shape: string, build: (c: Bags, ...args: Term[]) => Term): Reader<Bags> =>
  (c, id, args) =>
    build(c, ...checkArguments(c, id, args, shape));

const binary =
  (operator: string): Reader<Bags> =>
  (c, id, args) =>
    checkArguments(c, id, args, "cc+").reduce((left, right) => c.apply(operator, [left, right]));

const BINARY = [
  "union_disjoint",
  "union_max",
  "inter_min",
  "difference_subtract",
  "difference_remove",
];
const setOf = reader("c", (c, bag) => c.distinct(bag));

/** The classes of an equivalence, each once. */
const partition: Reader<Bags> = (c, id, args) => {
  const { fun, operands } = readEmbedded(c.bank, id, args, 1);
  const [bag] = checkArguments(c, id, operands, "c");
  const [element] = bag.sort.args;
  if (resultSort(id.name, fun, [element, element]) !== c.bank.bool)
    throw new InputError(`${id.name} expects a relation between elements`);
  return c.distinct(map(c, (x) => filter(c, (y) => resultAt(c.bank, fun, [x, y]), bag), bag));
};

const tables = tableReaders<Bags>({
  product: (c, left, right) => c.product(left, right),
  distinct: (c, bag) => c.distinct(bag),
});

/** These take indices. */
const INDEXED = new Map<string, Reader<Bags>>([
  ...Object.entries(traversalReaders("bag")),
  ...Object.entries(tables).map(([name, read]) => [`table.${name}`, read] as const),
]);

const READERS = new Map<string, Reader<Bags>>([
  ...INDEXED,
  ["bag.partition", partition],
  [
    "table.product",
    (c, id, args) => {
      checkCount(id, args, 2);
      for (const table of args) columnsOf(c, id, table);
      return c.product(args[0], args[1]);
    },
  ],
  [
    "bag.from_set",
    (c, id, args) => {
      const [set] = checkArguments(c.sets, id, args, "c");
      c.sets.settle("finite", id.name, true);
      return c.fromSet(set);
    },
  ],
  [
    "bag.to_set",
    (c, id, args) => {
      const [bag] = checkArguments(c, id, args, "c");
      c.sets.settle("finite", id.name, true);
      return c.toSet(bag);
    },
  ],
  ...BINARY.map((operator) => [`bag.${operator}`, binary(operator)] as const),
  ["bag", reader("ei", (c, element, count) => c.copies(element, count))],
  ["bag.count", reader("ec", (c, element, bag) => c.at(element, bag))],
  ["bag.member", reader("ec", (c, element, bag) => c.has(element, bag))],
  ["bag.subbag", reader("cc", (c, ...args) => c.apply("subset", args, c.bank.bool, "bag.subbag"))],
  ["bag.setof", setOf],
  ["bag.duplicate_removal", setOf],
  ["bag.card", reader("c", (c, bag) => c.card(bag))],
  ["bag.choose", reader("c", (c, bag) => c.choose(bag))],
  ["bag.is_singleton", reader("c", (c, bag) => c.apply("is_singleton", [bag], c.bank.bool))],
  ["bag.witness", reader("cc", (c, left, right) => c.witness(left, right))],
  [
    "bag.another",
    (c, id, args) => {
      const [bag, ...known] = checkArguments(c, id, args, args.length > 1 ? "ce+" : "c");
      return c.another(bag, known);
    },
  ],
  [
    "bag.empty",
    (c, { as }, args) => {
      if (as !== undefined && c.isSort(as) && args.length === 0) return c.empty(as);
      throw new InputError("write the empty bag as (as bag.empty (Bag Element))");
    },
  ],
]);

export const signature: Signature = {
  names: ["Bag", "Table", ...READERS.keys()],

  sort(bank, { name, indices }, args) {
    if (indices.length > 0) return undefined;
    const c = bagsOf(bank);
    if (name === "Table" && args.length > 0) return c.sort(c.sets.tuples.sort(args));
    return name === "Bag" && args.length === 1 ? c.sort(args[0]) : undefined;
  },

  term: (bank, id, args) =>
    (id.indices.length > 0 ? INDEXED : READERS).get(id.name)?.(bagsOf(bank), id, args),

  print: ({ symbol, sort }, printSort) =>
    symbol.kind === "value" ? `(as bag.empty ${printSort(sort)})` : undefined,
};
