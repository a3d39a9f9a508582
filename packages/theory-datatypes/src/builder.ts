/** Datatypes in `solver.terms`. */
import { expectName, expectRecord, InputError, strict } from "@satura/kernel";
import type {
  Bool,
  Builder,
  Expression,
  FunctionSymbol,
  Operand,
  Sort,
  SortOf,
  SortType,
  Term,
  TermContext,
} from "@satura/kernel";
import {
  asConstructor,
  constructorsOf,
  datatypeSort,
  declarationOf,
  type Constructor,
} from "./datatype.js";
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

function fieldsOf(kind: string, fields: Shape[string]): [string, Sort | "self"][] {
  const entries = Object.entries(expectRecord(`the fields of ${kind}`, fields));
  if (!("kind" in fields)) return entries;
  throw new InputError(`${kind} has a field named kind, which holds the constructor's name`);
}

function declare(context: TermContext, name: string, shape: Shape): Sort {
  const { bank } = context;
  const kinds = Object.entries(expectRecord("the constructors", shape));
  const constructors = kinds.map(([kind, fields]) => ({
    name: kind,
    fields: fieldsOf(kind, fields).map(([field, range]) => {
      const sort = range === "self" ? undefined : context.own(range);
      return { name: field, sort: (): Sort => sort ?? self() };
    }),
  }));
  const declaration = { name: expectName(name), arity: 0, constructors };
  const self = (): Sort => datatypeSort(bank, declaration, []);
  declareDatatypes(bank, [declaration]).validate();
  return self();
}

function handleOf(context: TermContext, sort: Sort): object {
  const { bank } = context;
  const absent = (name: string): never => {
    throw new InputError(`${sort.name} has no ${expectName(name)}`);
  };
  const of = (kind: string): Constructor =>
    constructorsOf(sort).find(({ symbol }) => symbol.name === kind) ?? absent(kind);
  const selector = (kind: string, field: string): FunctionSymbol =>
    of(kind).selectors.find(({ name }) => name === field) ?? absent(field);
  return strict({
    sort,
    make(kind: string, given?: Readonly<Record<string, unknown>>): Term {
      const { symbol, selectors } = of(kind);
      const fields = expectRecord(`the fields of ${kind}`, given ?? {});
      for (const field of Object.keys(fields)) selector(kind, field);
      const args = selectors.map(({ name, range }) => {
        if (fields[name] === undefined) throw new InputError(`${kind} needs the field ${name}`);
        return context.operand(fields[name], range);
      });
      return bank.apply(symbol, args);
    },
    is: (kind: string, term: Term): Term =>
      bank.apply(of(kind).tester, [context.operand(term, sort)]),
    get: (kind: string, field: string, term: Term): Term =>
      bank.apply(selector(kind, field), [context.operand(term, sort)]),
  });
}

export const builder: Builder<DatatypeTerms> = {
  constructors: (context) =>
    strict({
      declareDatatype: (name: string, shape: Shape) =>
        handleOf(context, declare(context, name, shape)),
    }) as DatatypeTerms,

  toJavaScript({ symbol, sort }, args) {
    if (declarationOf(sort)?.isTuple === true) return args;
    const { selectors } = asConstructor(symbol) as Constructor;
    return {
      ...Object.fromEntries(selectors.map(({ name }, i) => [name, args[i]])),
      kind: symbol.name,
    };
  },

  fromJavaScript(literal, sort, bank, context) {
    if (declarationOf(sort)?.isTuple !== true || !Array.isArray(literal)) return undefined;
    const [{ symbol }] = constructorsOf(sort);
    const { domain } = symbol;
    if (literal.length !== domain.length) {
      throw new InputError(`expected ${domain.length} components, but got ${literal.length}`);
    }
    return bank.apply(
      symbol,
      domain.map((part, i) => context.operand(literal[i], part)),
    );
  },
};
