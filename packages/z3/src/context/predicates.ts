/** `isBool`, `isIntVal` and the like. */
import { Arith, IntNum, RatNum } from "../expressions/arith.js";
import { ArraySort, SMTArray } from "../expressions/arrays.js";
import { Ast, Expr, FuncDecl, Sort } from "../expressions/ast.js";
import { BitVec, BitVecNum, BitVecSort } from "../expressions/bit-vectors.js";
import { Lambda, Quantifier } from "../expressions/binders.js";
import { Bool } from "../expressions/bool.js";
import { AstVector } from "../expressions/collections.js";
import { FiniteSet, FiniteSetSort } from "../expressions/finite-sets.js";
import { FP, FPNum, FPSort } from "../expressions/floats.js";
import { Seq, SeqSort } from "../expressions/sequences.js";
import { Z3_sort_kind } from "../kinds.js";
import { FuncInterp } from "../solving/func-interp.js";
import { Model } from "../solving/model.js";
import { Goal } from "../tactics/goal.js";
import { Tactic } from "../tactics/tactic.js";

function of<T>(type: abstract new (...args: never[]) => T): (value: unknown) => value is T {
  return (value): value is T => value instanceof type;
}

type Test = (value: unknown) => boolean;

function applies(name: string): Test {
  return (value) =>
    value instanceof Expr &&
    ["operator", "value"].includes(value.node.head.kind) &&
    value.node.head.name === name;
}

function isSortOf(...kinds: number[]): Test {
  return (value) => value instanceof Sort && kinds.includes(value.kind());
}

function hasSort(test: Test): Test {
  return (value) => value instanceof Expr && test(value.sort);
}

const isApp: Test = (value) =>
  value instanceof Expr && !["bound", "binder"].includes(value.node.head.kind);
const isNever: Test = () => false;
const isIntSort = isSortOf(Z3_sort_kind.Z3_INT_SORT);
const isRealSort = isSortOf(Z3_sort_kind.Z3_REAL_SORT);
const isFPRMSort = isSortOf(Z3_sort_kind.Z3_ROUNDING_MODE_SORT);
const isStringSort: Test = (value) => value instanceof SeqSort && value.isString();

export const PREDICATES = {
  isModel: of(Model),
  isAst: of(Ast),
  isSort: of<Sort>(Sort),
  isFuncDecl: of<FuncDecl>(FuncDecl),
  isFuncInterp: of(FuncInterp),
  isAstVector: of<AstVector>(AstVector),
  isExpr: of(Expr),
  isBool: of(Bool),
  isQuantifier: (value: unknown): value is Quantifier =>
    value instanceof Quantifier || value instanceof Lambda,
  isArith: of(Arith),
  isIntVal: of(IntNum),
  isRealVal: of(RatNum),
  isBitVecSort: of(BitVecSort),
  isBitVec: of(BitVec),
  isBitVecVal: of(BitVecNum),
  isArraySort: of<ArraySort>(ArraySort),
  isArray: of<SMTArray>(SMTArray),
  isFPSort: of(FPSort),
  isFP: of(FP),
  isFPVal: of(FPNum),
  isSeqSort: of(SeqSort),
  isSeq: of(Seq),
  isFiniteSetSort: of(FiniteSetSort),
  isFiniteSet: of(FiniteSet),
  isTactic: of(Tactic),
  isGoal: of(Goal),
  /** No call of the API makes a probe, and none here a number of a real closed field. */
  isProbe: isNever,
  isRCFNum: isNever,
  isApp,
  isConst: (value: unknown): boolean => isApp(value) && (value as Expr).numArgs() === 0,
  isVar: (value: unknown): boolean => value instanceof Expr && value.node.head.kind === "bound",
  isAppOf: (value: unknown, kind: number): boolean =>
    isApp(value) && (value as Expr).decl().kind() === kind,
  isTrue: applies("true"),
  isFalse: applies("false"),
  isAnd: applies("and"),
  isOr: applies("or"),
  isImplies: applies("=>"),
  isNot: applies("not"),
  isEq: applies("="),
  isDistinct: applies("distinct"),
  isConstArray: applies("const"),
  isArithSort: isSortOf(Z3_sort_kind.Z3_INT_SORT, Z3_sort_kind.Z3_REAL_SORT),
  isIntSort,
  isRealSort,
  isFPRMSort,
  isStringSort,
  isInt: hasSort(isIntSort),
  isReal: hasSort(isRealSort),
  isFPRM: hasSort(isFPRMSort),
  isString: hasSort(isStringSort),
};
