/** `And`, `If`, `Sum`, `ForAll` and the like: the operators that a context has as functions. */
import { Z3AssertionError } from "../errors.js";
import type { Arith, CoercibleToArith } from "../expressions/arith.js";
import type { SMTArray } from "../expressions/arrays.js";
import type { Expr, FuncDecl, Sort } from "../expressions/ast.js";
import { BitVec, type CoercibleToBitVec } from "../expressions/bit-vectors.js";
import type { Lambda, Quantifier } from "../expressions/binders.js";
import type { Bool } from "../expressions/bool.js";
import { flattened, type AstVector } from "../expressions/collections.js";
import type { Coercible, Factory } from "../expressions/factory.js";
import type { Re, Seq } from "../expressions/sequences.js";
import { isConstant, type Node } from "../graph/node.js";

type Formula = Bool | boolean;
type Named<Names extends string, Type> = Record<Names, Type>;
type Set = SMTArray<Bool>;

interface Numeric {
  (first: Arith, ...rest: CoercibleToArith[]): Arith;
  (first: BitVec, ...rest: CoercibleToBitVec[]): BitVec;
}

const ORDERS = {
  Partial: "partial-order",
  Linear: "linear-order",
  PiecewiseLinear: "piecewise-linear-order",
  Tree: "tree-order",
} as const;

export interface Operations
  extends
    Named<"And" | "Or", (...formulas: (Formula | AstVector<Bool>)[]) => Bool>,
    Named<"Implies" | "Iff" | "Xor", (left: Formula, right: Formula) => Bool>,
    Named<"AtMost" | "AtLeast", (formulas: Bool[], bound: number) => Bool>,
    Named<"PbLe" | "PbGe" | "PbEq", (formulas: Bool[], weights: number[], bound: number) => Bool>,
    Named<"ForAll" | "Exists", (constants: Expr[], body: Bool, weight?: number) => Quantifier>,
    Named<"Sum" | "Sub" | "Product" | "Div" | "Mod" | "Neg", Numeric>,
    Named<"ToReal" | "ToInt" | "Sqrt" | "Cbrt", (operand: CoercibleToArith) => Arith>,
    Named<"LT" | "GT" | "LE" | "GE", (left: Arith, right: CoercibleToArith) => Bool>,
    Named<`${"U" | "S"}${"LT" | "GT" | "LE" | "GE"}`, (a: BitVec, b: CoercibleToBitVec) => Bool>,
    Named<"SetUnion" | "SetIntersect" | "SetDifference" | "SetComplement", (...sets: Set[]) => Set>,
    Named<"SetAdd" | "SetDel", (set: Set, member: Coercible) => Set>,
    Named<"EmptySet" | "FullSet", (sort: Sort) => Set>,
    Named<"Union" | "Intersect" | "ReConcat" | "Diff", (...operands: Re[]) => Re>,
    Named<"Plus" | "Star" | "Option" | "Complement", (operand: Re) => Re>,
    Named<`mk${keyof typeof ORDERS}Order`, (sort: Sort, index: number) => FuncDecl<Bool>>,
    Named<"AllChar" | "Empty" | "Full", (sort: Sort) => Re> {
  Not(formula: Formula): Bool;
  Eq(left: Coercible, right: Coercible): Bool;
  Distinct(...operands: Coercible[]): Bool;
  If(condition: Formula, then: CoercibleToArith, otherwise: CoercibleToArith): Arith;
  If(condition: Formula, then: Formula, otherwise: Formula): Bool;
  If<E extends Expr>(condition: Formula, then: E | Coercible, otherwise: E | Coercible): E;
  Lambda<E extends Expr>(constants: Expr[], body: E): Lambda<E>;
  IsInt(operand: CoercibleToArith): Bool;
  BV2Int(vector: BitVec, isSigned: boolean): Arith;
  Int2BV(integer: CoercibleToArith, bits: number): BitVec;
  BUDiv(left: BitVec, right: CoercibleToBitVec): BitVec;
  Concat(...vectors: BitVec[]): BitVec;
  Extract(high: number, low: number, vector: BitVec): BitVec;
  Select<E extends Expr>(array: SMTArray<E>, ...indices: Coercible[]): E;
  Store<E extends Expr>(array: SMTArray<E>, ...indicesAndValue: Coercible[]): SMTArray<E>;
  isMember(member: Coercible, set: Set): Bool;
  isSubset(left: Set, right: Set): Bool;
  InRe(text: Seq | string, pattern: Re): Bool;
  Range(low: Seq | string, high: Seq | string): Re;
  Loop(pattern: Re, least: number, most?: number): Re;
  Power(pattern: Re, count: number): Re;
  mkTransitiveClosure(relation: FuncDecl): FuncDecl<Bool>;
  mkChar(code: number): Expr;
  mkCharLe(left: Expr, right: Expr): Bool;
  mkCharToInt(character: Expr): Arith;
  mkCharToBV(character: Expr): BitVec;
  mkCharFromBV(vector: BitVec): Expr;
  mkCharIsDigit(character: Expr): Bool;
}

/** The functions that apply one operator to operands of one sort. */
const PLAIN: Readonly<Record<string, string>> = {
  Implies: "=>",
  Iff: "=",
  Xor: "xor",
  Not: "not",
  Eq: "=",
  Distinct: "distinct",
  LT: "<",
  GT: ">",
  LE: "<=",
  GE: ">=",
  ULT: "bvult",
  UGT: "bvugt",
  ULE: "bvule",
  UGE: "bvuge",
  SLT: "bvslt",
  SGT: "bvsgt",
  SLE: "bvsle",
  SGE: "bvsge",
  BUDiv: "bvudiv",
  SetUnion: "union",
  SetIntersect: "intersection",
  SetDifference: "setminus",
  SetComplement: "complement",
  isSubset: "subset",
  Union: "re.union",
  Intersect: "re.inter",
  ReConcat: "re.++",
  Diff: "re.diff",
  Plus: "re.+",
  Star: "re.*",
  Option: "re.opt",
  Complement: "re.comp",
  Range: "re.range",
  mkCharLe: "char.<=",
  mkCharToInt: "char.to_int",
  mkCharToBV: "char.to_bv",
  mkCharFromBV: "char.from_bv",
  mkCharIsDigit: "char.is_digit",
};

function logic(factory: Factory): Partial<Operations> {
  const { graph } = factory;
  const formulas = (given: readonly (Formula | AstVector<Bool>)[]): Node[] =>
    flattened<Formula>(given).map((formula) => factory.formula(formula));
  const binder =
    <E extends Expr>(kind: "forall" | "exists" | "lambda") =>
    (constants: Expr[], body: Coercible): E => {
      const nodes = constants.map((constant) => factory.from(constant));
      if (nodes.length === 0 || !nodes.every(isConstant)) {
        throw new Z3AssertionError("Quantifier variables must be constants");
      }
      return factory.wrap(graph.bind(kind, nodes, factory.from(body)));
    };
  const weighted =
    (name: string) =>
    (given: Bool[], weights: number[], bound: number): Bool =>
      factory.apply(name, formulas(given), [bound, ...weights]);
  return {
    And: (...given) => factory.apply("and", formulas(given)),
    Or: (...given) => factory.apply("or", formulas(given)),
    If: <E extends Expr>(condition: Formula, ...branches: Coercible[]): E =>
      factory.apply("ite", [factory.formula(condition), ...factory.unify(branches)]),
    ForAll: binder("forall"),
    Exists: binder("exists"),
    Lambda: binder<never>("lambda"),
    AtMost: (given, bound) => weighted("at-most")(given, [], bound),
    AtLeast: (given, bound) => weighted("at-least")(given, [], bound),
    PbLe: weighted("pble"),
    PbGe: weighted("pbge"),
    PbEq: weighted("pbeq"),
  };
}

function numbers(factory: Factory): Partial<Operations> {
  const { int, real } = factory;
  const either =
    (integers: string, vectors: string) =>
    <E extends Expr>(...given: Coercible[]): E => {
      const operands = flattened<Coercible>(given);
      if (operands[0] instanceof BitVec) return factory.alike(vectors, operands);
      const [first, ...rest] = factory.unify(operands);
      const nodes = [first, ...rest].map((node) =>
        node.sort === factory.graph.bank.bool ? factory.cast(factory.wrap(node), int) : node,
      );
      return factory.apply(integers === "div" && first.sort === real ? "/" : integers, nodes);
    };
  const minus = either("-", "bvsub");
  const root =
    (degree: number) =>
    (operand: CoercibleToArith): Arith =>
      factory.alike("^", [operand, { numerator: 1, denominator: degree }]);
  return {
    Sum: either("+", "bvadd"),
    Product: either("*", "bvmul"),
    Sub: <E extends Expr>(...operands: Coercible[]) =>
      operands.reduce((left, right) => minus(left, right)) as E,
    Div: either("div", "bvsdiv"),
    Mod: either("mod", "bvsrem"),
    Neg: either("-", "bvneg"),
    Sqrt: root(2),
    Cbrt: root(3),
    ToReal: (operand) => factory.apply("to_real", [factory.cast(operand, int)]),
    ToInt: (operand) => factory.apply("to_int", [factory.cast(operand, real)]),
    IsInt: (operand) => factory.apply("is_int", [factory.cast(operand, real)]),
    BV2Int: (vector, isSigned) => factory.alike(isSigned ? "sbv_to_int" : "ubv_to_int", [vector]),
    Int2BV: (integer, bits) => factory.apply("int_to_bv", [factory.cast(integer, int)], [bits]),
    Concat: (...vectors) =>
      vectors.reduce((high, low) => factory.apply("concat", [high.node, factory.from(low)])),
    Extract: (high, low, vector) => vector.extract(high, low),
  };
}

function collections(factory: Factory): Partial<Operations> {
  const everything =
    (holds: boolean) =>
    (sort: Sort): Set =>
      factory.context.Array.K(sort, factory.context.Bool.val(holds));
  return {
    Select: (array, ...indices) => array.select(...indices),
    Store: (array, ...rest) => array.store(...rest),
    SetAdd: (set, member) => set.add(member),
    SetDel: (set, member) => set.del(member),
    EmptySet: everything(false),
    FullSet: everything(true),
    isMember: (member, set) => set.contains(member),
    InRe: (text, pattern) =>
      factory.apply("str.in_re", [factory.from(text), factory.from(pattern)]),
    Loop: (pattern, least, most) => pattern.loop(least, most),
    Power: (pattern, count) => pattern.power(count),
    mkChar: (code) => factory.fromTerm(factory.apply("Char", [], [code]).node.term),
    mkTransitiveClosure(relation) {
      const { head, sorts } = factory.owned(relation);
      const closure = factory.graph.operatorOn("transitive-closure", head, sorts);
      return factory.declaration(closure, sorts, factory.graph.bank.bool);
    },
    AllChar: () => factory.apply("re.allchar", []),
    Empty: () => factory.apply("re.none", []),
    Full: () => factory.apply("re.all", []),
  };
}

export function operations(factory: Factory): Operations {
  const plain = Object.entries(PLAIN).map(([name, operator]) => [
    name,
    (...operands: Coercible[]): Expr => factory.alike(operator, flattened(operands)),
  ]);
  const orders = Object.entries(ORDERS).map(([name, operator]) => [
    `mk${name}Order`,
    (sort: Sort, index: number): FuncDecl => {
      const [head, own] = [factory.graph.operator(operator, [index]), factory.own(sort)];
      return factory.declaration(head, [own, own], factory.graph.bank.bool);
    },
  ]);
  const rest = { ...logic(factory), ...numbers(factory), ...collections(factory) };
  return { ...Object.fromEntries([...plain, ...orders]), ...rest } as Operations;
}
