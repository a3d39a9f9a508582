/** Datatypes in `solver.terms`. */
import { InputError } from "@satura/kernel";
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
import { asConstructor, constructorsOf, datatypeSort, type Constructor } from "./datatype.js";
import { declareDatatypes } from "./declare.js";

/** The fields of each constructor. `"self"` stands for the datatype that is being declared. */
type Shape = Readonly<Record<string, Readonly<Record<string, SortOf<SortType> | "self">>>>;

/** A value: the name of its constructor as `kind`, and its fields. */
export type DatatypeValue<D extends Shape> = {
  [C in keyof D]: { readonly kind: C } & {
    readonly [F in keyof D[C]]: D[C][F] extends SortOf<infer S> ? S["value"] : DatatypeValue<D>;
  };
}[keyof D];

export type Datatype<Name extends string, D extends Shape> = SortType<
  ["datatype", Name],
  DatatypeValue<D>,
  never
>;

type FieldType<Field, Self> = Field extends SortOf<infer S> ? S : Self;

export interface DatatypeHandle<Self extends SortType, D extends Shape> {
  readonly sort: SortOf<Self>;
  make<C extends keyof D>(
    kind: C,
    fields: { readonly [F in keyof D[C]]: Operand<FieldType<D[C][F], Self> & SortType> },
  ): Expression<Self>;
  is(kind: keyof D, term: Expression<Self>): Expression<Bool>;
  /** Any value of its sort if `term` was made by another constructor. */
  get<C extends keyof D, F extends keyof D[C]>(
    kind: C,
    field: F,
    term: Expression<Self>,
  ): Expression<FieldType<D[C][F], Self> & SortType>;
}

export interface DatatypeTerms {
  declareDatatype<Name extends string, const D extends Shape>(
    name: Name,
    constructors: D,
  ): DatatypeHandle<Datatype<Name, D>, D>;
}

export const builder: Builder<DatatypeTerms> = {
  constructors: (context) => ({
    declareDatatype<Name extends string, const D extends Shape>(name: Name, shape: D) {
      const { bank } = context;
      const constructors = Object.entries(shape).map(([kind, fields]) => ({
        name: kind,
        fields: Object.entries(fields).map(([field, range]) => ({
          name: field,
          sort: (): Sort => (range === "self" ? self() : context.own(range)),
        })),
      }));
      const declaration = { name, arity: 0, constructors };
      const self = (): Sort => datatypeSort(bank, declaration, []);
      declareDatatypes(bank, [declaration]).validate();

      const sort = self();
      const named = <T>(
        items: readonly T[],
        nameOf: (item: T) => string,
        wanted: PropertyKey,
      ): T => {
        const found = items.find((item) => nameOf(item) === wanted);
        if (found === undefined) throw new InputError(`${name} has no ${String(wanted)}`);
        return found;
      };
      const of = (kind: PropertyKey): Constructor =>
        named(constructorsOf(sort), ({ symbol }) => symbol.name, kind);
      const make = (kind: PropertyKey, fields: Readonly<Record<string, unknown>>): Term =>
        bank.apply(
          of(kind).symbol,
          of(kind).selectors.map((field) => context.operand(fields[field.name], field.range)),
        );
      const is = (kind: PropertyKey, term: Term): Term =>
        bank.apply(of(kind).tester, [context.operand(term, sort)]);
      const get = (kind: PropertyKey, field: PropertyKey, term: Term): Term =>
        bank.apply(
          named(of(kind).selectors, (selector) => selector.name, field),
          [context.operand(term, sort)],
        );
      return { sort, make, is, get } as unknown as DatatypeHandle<Datatype<Name, D>, D>;
    },
  }),

  toJavaScript({ symbol }, args) {
    const { selectors } = asConstructor(symbol) as Constructor;
    return {
      ...Object.fromEntries(selectors.map(({ name }, i) => [name, args[i]])),
      kind: symbol.name,
    };
  },
};
