/** Finite sets, tuples and relations in `solver.terms`. */
import { collectionConstructors, traversalConstructors, type Callback } from "@satura/collections";
import { expected, isTerm, strict, valueSet } from "@satura/kernel";
import type {
  Bool,
  Builder,
  Expression,
  Operand,
  Sort,
  SortOf,
  SortType,
  Term,
} from "@satura/kernel";
import type { Int } from "@satura/theory-arithmetic";
import { setsOf } from "./language/sets.js";

/** A JavaScript `Set`. A model's finds a member that is an object by its content. */
export type SetOf<E extends SortType> = SortType<
  ["Set", E],
  ReadonlySet<E["value"]>,
  ReadonlySet<Operand<E>>
>;

/** Models give an array. As a member of a set, it may be written as one too. */
export type TupleOf<Parts extends readonly SortType[]> = SortType<
  ["Tuple", Parts],
  { readonly [I in keyof Parts]: Parts[I]["value"] },
  { readonly [I in keyof Parts]: Operand<Parts[I]> }
>;

type Of<E extends SortType> = Expression<SetOf<E>>;
type Other<E extends SortType> = Operand<SetOf<NoInfer<E>>>;
type Operation = <E extends SortType>(first: Of<E>, ...others: Other<E>[]) => Of<E>;
type Columns = readonly SortType[];
type Relation<Parts extends Columns> = Of<TupleOf<Parts>>;
type Reversed<Parts extends Columns> = Parts extends readonly [
  infer First extends SortType,
  ...infer Rest extends Columns,
]
  ? [...Reversed<Rest>, First]
  : [];

export interface SetOperators extends Record<"union" | "inter" | "minus", Operation> {
  /** The set of these elements; without any, the empty one. */
  of<E extends SortType>(sort: SortOf<SetOf<E>>, ...elements: Operand<NoInfer<E>>[]): Of<E>;
  member<E extends SortType>(element: Operand<NoInfer<E>>, set: Of<E>): Expression<Bool>;
  insert<E extends SortType>(element: Operand<NoInfer<E>>, set: Of<E>): Of<E>;
  subset<E extends SortType>(part: Of<E>, whole: Other<E>): Expression<Bool>;
  subset<E extends SortType>(part: Other<E>, whole: Of<E>): Expression<Bool>;
  card<E extends SortType>(set: Of<E>): Expression<Int>;
  choose<E extends SortType>(set: Of<E>): Expression<E>;
  isEmpty<E extends SortType>(set: Of<E>): Expression<Bool>;
  isSingleton<E extends SortType>(set: Of<E>): Expression<Bool>;
  map<E extends SortType, R extends SortType>(set: Of<E>, image: Callback<E, Expression<R>>): Of<R>;
  filter<E extends SortType>(set: Of<E>, test: Callback<E>): Of<E>;
  every<E extends SortType>(set: Of<E>, test: Callback<E>): Expression<Bool>;
  some<E extends SortType>(set: Of<E>, test: Callback<E>): Expression<Bool>;
  /** The members come in no particular order. */
  fold<E extends SortType, R extends SortType>(
    set: Of<E>,
    step: (element: Expression<E>, sofar: Expression<R>) => Expression<R>,
    initial: Operand<R>,
  ): Expression<R>;
}

export interface RelationOperators {
  transpose<P extends Columns>(relation: Relation<P>): Relation<Reversed<P>>;
  product<P extends Columns, R extends Columns>(
    left: Relation<P>,
    right: Relation<R>,
  ): Relation<[...P, ...R]>;
  join<P extends Columns, Middle extends SortType, R extends Columns>(
    left: Relation<[...P, Middle]>,
    right: Relation<[Middle, ...R]>,
  ): Relation<[...P, ...R]>;
  tclosure<E extends SortType>(relation: Relation<[E, E]>): Relation<[E, E]>;
  iden<E extends SortType>(relation: Relation<[E]>): Relation<[E, E]>;
  /** The first components that are paired with at least `count` others. */
  joinImage<E extends SortType, R extends SortType>(
    relation: Relation<[E, R]>,
    count: number,
  ): Relation<[E]>;
}

export interface SetTerms {
  setOf<E extends SortType>(element: SortOf<E>): SortOf<SetOf<E>>;
  tupleOf<Parts extends Columns>(
    ...parts: { [I in keyof Parts]: SortOf<Parts[I]> }
  ): SortOf<TupleOf<Parts>>;
  tuple<Parts extends Columns>(
    sort: SortOf<TupleOf<Parts>>,
    ...components: NoInfer<TupleOf<Parts>["literal"]>
  ): Expression<TupleOf<Parts>>;
  component<Parts extends Columns, I extends number>(
    tuple: Expression<TupleOf<Parts>>,
    index: I,
  ): Expression<Parts[I]>;
  readonly set: SetOperators;
  readonly rel: RelationOperators;
}

export const builder: Builder<SetTerms> = {
  constructors(context) {
    const c = setsOf(context.bank);
    const make = collectionConstructors(context, c);
    const named = (prefix: string, names: readonly string[]): object =>
      Object.fromEntries(
        names.map((name) => [
          name,
          make.uniform(`${prefix}.${name.replace(/[A-Z]/, (it) => `_${it.toLowerCase()}`)}`),
        ]),
      );
    const binary = (name: string) => (left: Term, right: Term) =>
      context.apply(name, [left, right]);
    const set = strict<object>({
      ...named("set", [
        "union",
        "inter",
        "minus",
        "subset",
        "card",
        "choose",
        "isEmpty",
        "isSingleton",
      ]),
      ...traversalConstructors(context, c),
      of: (...[sort, ...elements]: [Sort, ...unknown[]]) =>
        context.operand(new Set(elements), make.sort(sort)),
      member: make.reading("set.member"),
      insert: make.reading("set.insert"),
    });
    const rel = strict<object>({
      ...named("rel", ["transpose", "tclosure", "iden"]),
      product: binary("rel.product"),
      join: binary("rel.join"),
      joinImage: (relation: Term, count: unknown) =>
        context.apply("rel.join_image", [relation, context.operand(count, c.arithmetic.int)]),
    });
    return strict<object>({
      setOf(element: Sort) {
        const sort = context.sort("Set", [element]);
        c.settle("finite", "setOf", true);
        return sort;
      },
      tupleOf: (...parts: Sort[]) => c.tuples.sort(parts.map((part) => context.own(part))),
      tuple(...[sort, ...components]: [Sort, ...unknown[]]) {
        if (!c.tuples.isSort(context.own(sort))) throw expected("a sort of tuples", sort);
        return context.operand(components, sort);
      },
      component(tuple: Term, index: number) {
        if (!isTerm(tuple)) throw expected("a tuple", tuple);
        return context.apply("tuple.select", [tuple], [index]);
      },
      set,
      rel,
    }) as SetTerms;
  },

  partsOf(value) {
    const members: Term[] = [];
    let rest = value.symbol.operator === "complement" ? value.args[0] : value;
    for (; rest.symbol.operator === "union"; rest = rest.args[1])
      members.push(rest.args[0].args[0]);
    return [...members, ...rest.args];
  },

  toJavaScript: ({ symbol }, members) =>
    symbol.operator === "complement" ? { allBut: valueSet(members) } : valueSet(members),

  fromJavaScript(literal, sort, bank, context) {
    if (!(literal instanceof Set)) return undefined;
    return setsOf(bank).enumeration(
      sort,
      [...(literal as Set<unknown>)].map((it) => context.operand(it, sort.args[0])),
    );
  },
};
