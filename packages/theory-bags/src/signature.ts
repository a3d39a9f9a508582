/** cvc5's names for bags. */
import { checkArguments, type Reader } from "@satura/collections";
import { InputError, type Signature, type Term } from "@satura/kernel";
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
const setOf = reader("c", (c, bag) => c.apply("setof", [bag]));

const READERS = new Map<string, Reader<Bags>>([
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
  names: ["Bag", ...READERS.keys()],

  sort(bank, { name, indices }, args) {
    const isOurs = name === "Bag" && indices.length === 0 && args.length === 1;
    return isOurs ? bagsOf(bank).sort(args[0]) : undefined;
  },

  term: (bank, id, args) =>
    id.indices.length > 0 ? undefined : READERS.get(id.name)?.(bagsOf(bank), id, args),

  print: ({ symbol, sort }, printSort) =>
    symbol.kind === "value" ? `(as bag.empty ${printSort(sort)})` : undefined,
};
