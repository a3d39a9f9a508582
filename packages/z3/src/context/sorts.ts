/** `Int`, `BitVec`, `Array` and the like: how a context makes sorts, constants and values. */
import { assertion } from "@satura/kernel";
import { lacking, Z3Error } from "../errors.js";
import type { Arith, IntNum, RatNum } from "../expressions/arith.js";
import type { ArraySort, SMTArray } from "../expressions/arrays.js";
import { Sort, type Expr, type FuncDecl } from "../expressions/ast.js";
import type { BitVec, BitVecNum, BitVecSort } from "../expressions/bit-vectors.js";
import type { Bool } from "../expressions/bool.js";
import { createDatatypes, Datatype, type DatatypeSort } from "../expressions/datatypes.js";
import type { Coercible, Factory } from "../expressions/factory.js";
import type { FiniteSet, FiniteSetSort } from "../expressions/finite-sets.js";
import type { FP, FPNum, FPSort } from "../expressions/floats.js";
import type { Literal } from "../expressions/literals.js";
import type { Re, ReSort, Seq, SeqSort } from "../expressions/sequences.js";

type Names = string | readonly string[];
type Signature<E extends Expr> = [...Sort[], Sort<E>];

/** A family of sorts, each picked by arguments `Args`. */
interface Family<Args extends unknown[], E extends Expr, S extends Sort> {
  sort(...args: Args): S;
  const(name: string, ...args: Args): E;
  consts(names: Names, ...args: Args): E[];
}

interface Scalars<E extends Expr, Value extends E> extends Family<[], E, Sort<E>> {
  vector(prefix: string, count: number): E[];
  fresh(prefix?: string): E;
  val(value: Literal): Value;
}

interface Functions {
  declare<E extends Expr>(name: string, ...signature: Signature<E>): FuncDecl<E>;
}

export interface SortMakers {
  Sort: { declare(name: string): Sort };
  Function: Functions & { fresh<E extends Expr>(...signature: Signature<E>): FuncDecl<E> };
  RecFunc: Functions & { addDefinition(f: FuncDecl, parameters: Expr[], body: Expr): void };
  Bool: Scalars<Bool, Bool>;
  Int: Scalars<Arith, IntNum>;
  Real: Scalars<Arith, RatNum>;
  BitVec: Family<[number | BitVecSort], BitVec, BitVecSort> & {
    val(value: bigint | number | boolean, bits: number | BitVecSort): BitVecNum;
  };
  Array: {
    sort<E extends Expr>(...signature: Signature<E>): ArraySort<E>;
    const<E extends Expr>(name: string, ...signature: Signature<E>): SMTArray<E>;
    consts<E extends Expr>(names: Names, ...signature: Signature<E>): SMTArray<E>[];
    K<E extends Expr>(domain: Sort, value: E): SMTArray<E>;
    fromFunc<E extends Expr>(f: FuncDecl<E>): SMTArray<E>;
  };
  FiniteSet: Family<[Sort], FiniteSet, FiniteSetSort> & {
    empty(element: Sort): FiniteSet;
    singleton(member: Expr): FiniteSet;
  };
  Set: Family<[Sort], SMTArray<Bool>, ArraySort<Bool>> & {
    empty(sort: Sort): SMTArray<Bool>;
    val(members: Coercible[], sort: Sort): SMTArray<Bool>;
  };
  String: Scalars<Seq, Seq> & Record<"fromCode" | "fromInt", (n: Coercible) => Seq>;
  Seq: { sort(element: Sort): SeqSort; empty(element: Sort): Seq; unit(element: Expr): Seq };
  Re: { sort(of: Sort): ReSort; toRe(text: Seq | string): Re };
  Float: Omit<Family<[FPSort], FP, FPSort>, "sort"> &
    Record<`sort${16 | 32 | 64 | 128}`, () => FPSort> & {
      sort(exponent: number, significand: number): FPSort;
      val(value: number, sort: FPSort): FPNum;
      NaN(sort: FPSort): FPNum;
      inf(sort: FPSort, negative?: boolean): FPNum;
      zero(sort: FPSort, negative?: boolean): FPNum;
    };
  FloatRM: Record<"RNE" | "RNA" | "RTP" | "RTN" | "RTZ", () => Expr> & { sort(): Sort };
  Datatype: ((name: string) => Datatype) & {
    createDatatypes(...group: Datatype[]): DatatypeSort[];
  };
  Const<E extends Expr>(name: string, sort: Sort<E>): E;
  Consts<E extends Expr>(names: Names, sort: Sort<E>): E[];
  FreshConst<E extends Expr>(sort: Sort<E>, prefix?: string): E;
  /** A de Bruijn index. */
  Var<E extends Expr>(index: number, sort: Sort<E>): E;
}

function family<Args extends unknown[], E extends Expr, S extends Sort>(
  factory: Factory,
  sort: (...args: Args) => S,
): Family<Args, E, S> {
  return {
    sort,
    const: (name, ...args) => factory.constant(name, sort(...args)),
    consts: (names, ...args) =>
      (typeof names === "string" ? names.split(" ") : names).map((name) =>
        factory.constant(name, sort(...args)),
      ),
  };
}

function scalars<E extends Expr, Value extends E>(
  factory: Factory,
  sort: () => Sort<E>,
  defaultPrefix: string,
): Scalars<E, Value> {
  return {
    ...family<[], E, Sort<E>>(factory, sort),
    vector: (prefix, count) =>
      Array.from({ length: count }, (_, i) => factory.constant(`${prefix}__${i}`, sort())),
    fresh: (prefix = defaultPrefix) => factory.constant(factory.graph.freshName(prefix), sort()),
    val: (value) => sort().cast(value) as Value,
  };
}

function functions(factory: Factory): Pick<SortMakers, "Function" | "RecFunc"> {
  const { graph } = factory;
  const declare = <E extends Expr>(name: string, ...signature: Signature<E>): FuncDecl<E> => {
    const sorts = signature.map((sort) => factory.own(sort));
    const [domain, range] = [sorts.slice(0, -1), sorts[sorts.length - 1]];
    return factory.declaration(graph.declare(name, domain, range), domain, range);
  };
  const addDefinition = (declaration: FuncDecl, parameters: Expr[], body: Expr): void => {
    const { symbol } = declaration.head;
    if (symbol === undefined || graph.context.definitions.has(symbol)) {
      throw new Z3Error(`${declaration.name()} has a meaning already`);
    }
    const constants = parameters.map((parameter) => factory.from(parameter));
    const equation = declaration.call(...parameters).eq(body).node;
    const bound = constants.map(({ head, sort }) =>
      graph.leaf("bound", graph.bank.freshVariable(sort), head.text),
    );
    const { term } = graph.replace(equation, new Map(constants.map((old, i) => [old, bound[i]])));
    const variables = bound.map((variable) => variable.term);
    const pattern = [graph.bank.apply(symbol, variables)];
    const axiom = graph.bank.quantifier("forall", variables, term, [pattern]);
    graph.context.definitions.set(symbol, assertion(axiom));
  };
  return {
    Function: { declare, fresh: (...signature) => declare(graph.freshName("f"), ...signature) },
    RecFunc: { declare, addDefinition },
  };
}

function floats(factory: Factory): Pick<SortMakers, "Float" | "FloatRM"> {
  const sort = (...bits: number[]): FPSort => factory.sortNamed("FloatingPoint", [], bits);
  const val = (value: number, format: FPSort): FPNum => format.cast(value) as FPNum;
  const mode = (name: string) => (): Expr => factory.apply(`round${name}`, []);
  return {
    Float: {
      ...family<[FPSort], FP, FPSort>(factory, (format) => format),
      sort,
      sort16: () => sort(5, 11),
      sort32: () => sort(8, 24),
      sort64: () => sort(11, 53),
      sort128: () => sort(15, 113),
      val,
      NaN: (format) => val(NaN, format),
      inf: (format, negative) => val(negative === true ? -Infinity : Infinity, format),
      zero: (format, negative) => val(negative === true ? -0 : 0, format),
    },
    FloatRM: {
      sort: () => factory.sortNamed("RoundingMode"),
      RNE: mode("NearestTiesToEven"),
      RNA: mode("NearestTiesToAway"),
      RTP: mode("TowardPositive"),
      RTN: mode("TowardNegative"),
      RTZ: mode("TowardZero"),
    },
  };
}

function arrays(factory: Factory): Pick<SortMakers, "Array" | "Set"> {
  const bool = factory.sort<Sort<Bool>>(factory.graph.bank.bool);
  const sort = <E extends Expr>(...sorts: Sort[]): ArraySort<E> =>
    factory.sortNamed("Array", sorts);
  const K = <E extends Expr>(domain: Sort, value: E | boolean): SMTArray<E> => {
    const node = factory.from(value);
    return factory.apply("const", [node], [], sort(domain, factory.sort(node.sort)).own);
  };
  const fromFunc = (f: FuncDecl): Expr =>
    factory.wrap(
      factory.graph.node(factory.graph.operatorOn("as-array", factory.owned(f).head, f.sorts)),
    );
  return {
    Array: { ...family(factory, sort), K, fromFunc } as SortMakers["Array"],
    Set: {
      ...family(factory, (element: Sort) => sort<Bool>(element, bool)),
      empty: (element) => K<Bool>(element, false),
      val: (members, element) =>
        members.reduce<SMTArray<Bool>>((set, member) => set.add(member), K<Bool>(element, false)),
    },
  };
}

function finiteSets(factory: Factory): SortMakers["FiniteSet"] {
  const sort = (element: Sort): FiniteSetSort => {
    // The first operator on sets decides whether `Set` is finite or an array.
    const sample = factory.constant("member", element);
    return factory.alike("set.singleton", [sample]).sort as FiniteSetSort;
  };
  return {
    ...lacking("range", "FiniteSet."),
    ...family<[Sort], FiniteSet, FiniteSetSort>(factory, sort),
    empty: (element) => factory.apply("set.empty", [], [], sort(element).own),
    singleton: (member) => factory.alike("set.singleton", [member]),
  };
}

function sequences(factory: Factory): Pick<SortMakers, "String" | "Seq" | "Re"> {
  const from =
    (name: string) =>
    (n: Coercible): Seq =>
      factory.apply(name, [factory.cast(n, factory.int)]);
  const sort = (element: Sort): SeqSort => factory.sortNamed("Seq", [element]);
  return {
    String: {
      ...scalars<Seq, Seq>(factory, () => factory.sortNamed("String"), "s"),
      fromCode: from("str.from_code"),
      fromInt: from("str.from_int"),
    },
    Seq: {
      sort,
      empty: (element) => factory.apply("seq.empty", [], [], sort(element).own),
      unit: (element) => factory.alike("seq.unit", [element]),
    },
    Re: {
      sort: (of) => factory.sortNamed("RegEx", [of]),
      toRe: (text) => factory.alike("str.to_re", [text]),
    },
  };
}

export function sortMakers(factory: Factory): SortMakers {
  const { graph } = factory;
  const vectors = (bits: number | BitVecSort): BitVecSort =>
    bits instanceof Sort ? bits : factory.sortNamed("BitVec", [], [bits]);
  const any = family(factory, (sort: Sort) => sort);
  return {
    ...functions(factory),
    ...floats(factory),
    ...arrays(factory),
    ...sequences(factory),
    FiniteSet: finiteSets(factory),
    Sort: { declare: (name) => factory.sort(graph.declareSort(name)) },
    Bool: scalars(factory, () => factory.sort(graph.bank.bool), "b"),
    Int: scalars(factory, () => factory.sort(factory.int), "x"),
    Real: scalars(factory, () => factory.sort(factory.real), "b"),
    BitVec: {
      ...family(factory, vectors),
      val: (value, bits) => vectors(bits).cast(value) as BitVecNum,
    },
    Datatype: Object.assign((name: string) => new Datatype(factory, name), {
      ...lacking("createPolymorphicDatatype", "Datatype."),
      createDatatypes: (...group: Datatype[]) => createDatatypes(factory, group),
    }),
    Const: any.const as SortMakers["Const"],
    Consts: any.consts as SortMakers["Consts"],
    FreshConst: (sort, prefix = "c") => factory.constant(graph.freshName(prefix), sort),
    Var(index, sort) {
      const text = `(:var ${index})`;
      const stand = graph.declare(text, [], factory.own(sort)).build([]);
      return factory.wrap(graph.leaf("bound", stand, text, String(index)));
    },
  };
}
