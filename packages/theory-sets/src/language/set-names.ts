/** cvc5's names for finite sets. */
import { checkArguments, traversalReaders, type Reader } from "@satura/collections";
import { InputError, type Identifier, type Sort, type Term } from "@satura/kernel";
import { readComprehension } from "./comprehensions.js";
import type { Sets } from "./sets.js";

export type Readers = Readonly<Record<string, Reader<Sets>>>;

export const reader =
  (shape: string, build: (c: Sets, args: Term[]) => Term): Reader<Sets> =>
  (c, id, args) =>
    build(c, checkArguments(c, id, args, shape));

function sortGiven(c: Sets, { name, as }: Identifier, args: readonly Term[]): Sort {
  if (as !== undefined && c.isSort(as) && args.length === 0) return as;
  throw new InputError(`write (as ${name} (Set Element))`);
}

export const union = reader("c+", (c, sets) => (sets.length === 1 ? sets[0] : c.union(sets)));
export const inter = reader("c+", (c, sets) => sets.reduce((a, b) => c.apply("inter", [a, b])));
export const minus = reader("cc", (c, [a, b]) => c.difference(a, b));
export const subset = reader("cc", (c, sets) => c.apply("subset", sets, c.bank.bool));

/** These have both meanings, and choose the finite one. */
export const COMMON: Readers = {
  "set.empty": (c, id, args) => c.empty(sortGiven(c, id, args)),
  "set.singleton": reader("e", (c, [element]) => c.unit(element)),
  "set.insert": reader("e+c", (c, args) =>
    c.join(c.enumeration(args[args.length - 1].sort, args.slice(0, -1)), args[args.length - 1]),
  ),
  "set.member": reader("ec", (c, [element, set]) => c.at(element, set)),
  "set.union": union,
  "set.inter": inter,
  "set.minus": minus,
  "set.subset": subset,
  "set.is_empty": reader("c", (c, [set]) => c.isEmpty(set)),
  "set.is_singleton": reader("c", (c, sets) => c.apply("is_singleton", sets, c.bank.bool)),
  "set.choose": reader("c", (c, [set]) => c.choose(set)),
  "set.witness": reader("cc", (c, [left, right]) => c.witness(left, right)),
  "set.outside": reader("e+", (c, elements) => c.outside(elements)),
};

/** These take indices. */
export const INDEXED_SETS: Readers = {
  ...traversalReaders("set"),
  "set.comprehension": readComprehension,
  "set.region"(c, id, args) {
    const [inside, outside] = id.indices.map(Number);
    if (!(inside >= 1 && outside >= 0 && inside + outside <= args.length)) {
      throw new InputError("set.region takes the counts of the sets that it is in and out of");
    }
    const all = checkArguments(c, id, args, "c".repeat(inside + outside).padEnd(args.length, "e"));
    return c.region(
      all.slice(0, inside),
      all.slice(inside, inside + outside),
      all.slice(inside + outside),
    );
  },
};

export const FINITE_SETS: Readers = {
  "set.card": reader("c", (c, [set]) => c.card(set)),
  "set.absent": reader("c", (c, [set]) => c.absent(set)),
  "set.universe": (c, id, args) => c.universe(sortGiven(c, id, args)),
  "set.universe_of": reader("c", (c, [set]) => c.universe(set.sort)),
  "set.complement": reader("c", (c, [set]) => c.difference(c.universe(set.sort), set)),
  "set.another"(c, id, args) {
    const [set, ...known] = checkArguments(c, id, args, args.length > 1 ? "ce+" : "c");
    return c.another(set, known);
  },
};
