/** Bags in `solver.terms`. */
import { collectionConstructors, traversalConstructors, type Callback } from "@satura/collections";
import { expected, strict, valueMap } from "@satura/kernel";
import type { Bool, Builder, Expression, Operand, Sort, SortOf, SortType } from "@satura/kernel";
import type { Int } from "@satura/theory-arithmetic";
import { bagsOf } from "./bags.js";

/** A `Map` from each element to its count. In a model the counts are positive `bigint`s. */
export type BagOf<E extends SortType> = SortType<
  ["Bag", E],
  ReadonlyMap<E["value"], bigint>,
  ReadonlyMap<Operand<E>, Operand<Int>>
>;

type Bag<E extends SortType> = Expression<BagOf<E>>;
type Other<E extends SortType> = Operand<BagOf<NoInfer<E>>>;
type Operation = <E extends SortType>(first: Bag<E>, ...others: Other<E>[]) => Bag<E>;

const OPERATIONS = {
  unionDisjoint: "union_disjoint",
  unionMax: "union_max",
  interMin: "inter_min",
  differenceSubtract: "difference_subtract",
  differenceRemove: "difference_remove",
} as const;

export interface BagOperators extends Record<keyof typeof OPERATIONS, Operation> {
  /** The bag with these counts; without them, the empty one. */
  of<E extends SortType>(sort: SortOf<BagOf<E>>, counts?: BagOf<NoInfer<E>>["literal"]): Bag<E>;
  count<E extends SortType>(element: Operand<NoInfer<E>>, bag: Bag<E>): Expression<Int>;
  member<E extends SortType>(element: Operand<NoInfer<E>>, bag: Bag<E>): Expression<Bool>;
  subbag<E extends SortType>(part: Bag<E>, whole: Other<E>): Expression<Bool>;
  /** Each element once. */
  setof<E extends SortType>(bag: Bag<E>): Bag<E>;
  card<E extends SortType>(bag: Bag<E>): Expression<Int>;
  choose<E extends SortType>(bag: Bag<E>): Expression<E>;
  /** The counts of elements with one image add up. */
  map<E extends SortType, R extends SortType>(
    bag: Bag<E>,
    image: Callback<E, Expression<R>>,
  ): Bag<R>;
  filter<E extends SortType>(bag: Bag<E>, test: Callback<E>): Bag<E>;
  every<E extends SortType>(bag: Bag<E>, test: Callback<E>): Expression<Bool>;
  some<E extends SortType>(bag: Bag<E>, test: Callback<E>): Expression<Bool>;
  /** Each copy of an element comes by itself, in no particular order. */
  fold<E extends SortType, R extends SortType>(
    bag: Bag<E>,
    step: (element: Expression<E>, sofar: Expression<R>) => Expression<R>,
    initial: Operand<R>,
  ): Expression<R>;
}

export interface BagTerms {
  bagOf<E extends SortType>(element: SortOf<E>): SortOf<BagOf<E>>;
  readonly bag: BagOperators;
}

export const builder: Builder<BagTerms> = {
  constructors(context) {
    const make = collectionConstructors(context, bagsOf(context.bank));
    const names = {
      ...OPERATIONS,
      subbag: "subbag",
      setof: "setof",
      card: "card",
      choose: "choose",
    };
    const bag = strict<object>({
      ...Object.fromEntries(
        Object.entries(names).map(([key, name]) => [key, make.uniform(`bag.${name}`)]),
      ),
      ...traversalConstructors(context, bagsOf(context.bank)),
      of(sort: Sort, counts: unknown) {
        if (counts !== undefined && !(counts instanceof Map))
          throw expected("a Map of counts", counts);
        return context.operand(counts ?? new Map(), make.sort(sort));
      },
      count: make.reading("bag.count"),
      member: make.reading("bag.member"),
    });
    return strict<object>({
      bagOf: (element: Sort) => context.sort("Bag", [element]),
      bag,
    }) as BagTerms;
  },

  partsOf(value) {
    const parts = [];
    let rest = value;
    for (; rest.symbol.operator === "union_disjoint"; rest = rest.args[1])
      parts.push(...rest.args[0].args);
    return [...parts, ...rest.args];
  },

  toJavaScript: (_, parts) =>
    valueMap(
      Array.from({ length: parts.length / 2 }, (_, i) => [parts[2 * i], parts[2 * i + 1]] as const),
    ),

  fromJavaScript(literal, sort, bank, context) {
    if (!(literal instanceof Map)) return undefined;
    const c = bagsOf(bank);
    const units = [...(literal as Map<unknown, unknown>)].map(([element, count]) =>
      c.copies(context.operand(element, sort.args[0]), context.operand(count, c.arithmetic.int)),
    );
    return c.joinAll(sort, units);
  },
};
