/** Which class stands for a sort, and which for its expressions. */
import type { Sort as KernelSort, TermBank } from "@satura/kernel";
import { isDatatypeSort } from "@satura/theory-datatypes";
import type { Node } from "../graph/node.js";
import { Arith, IntNum, RatNum } from "./arith.js";
import { ArraySort, SMTArray } from "./arrays.js";
import { Expr, type Sort } from "./ast.js";
import { BitVec, BitVecNum, BitVecSort } from "./bit-vectors.js";
import { Lambda, Quantifier } from "./binders.js";
import { Bool } from "./bool.js";
import { DatatypeSort } from "./datatypes.js";
import type { Factory } from "./factory.js";
import { FiniteSet, FiniteSetSort } from "./finite-sets.js";
import { FP, FPNum, FPSort } from "./floats.js";
import { Re, ReSort, Seq, SeqSort } from "./sequences.js";

type ExprClass = new (factory: Factory, node: Node) => Expr;

interface Classes {
  readonly sort?: new (factory: Factory, own: KernelSort) => Sort;
  readonly plain: ExprClass;
  readonly value?: ExprClass;
  readonly binder?: ExprClass;
}

const BY_NAME: ReadonlyMap<string, Classes> = new Map<string, Classes>([
  ["Int", { plain: Arith, value: IntNum }],
  ["Real", { plain: Arith, value: RatNum }],
  ["BitVec", { sort: BitVecSort, plain: BitVec, value: BitVecNum }],
  ["Array", { sort: ArraySort, plain: SMTArray, binder: Lambda }],
  ["Set", { sort: FiniteSetSort, plain: FiniteSet }],
  ["FloatingPoint", { sort: FPSort, plain: FP, value: FPNum }],
  ["String", { sort: SeqSort, plain: Seq }],
  ["Seq", { sort: SeqSort, plain: Seq }],
  ["RegLan", { sort: ReSort, plain: Re }],
]);

export function classesOf(sort: KernelSort, bank: TermBank): Classes {
  if (sort === bank.bool) return { plain: Bool, binder: Quantifier };
  if (isDatatypeSort(sort)) return { sort: DatatypeSort, plain: Expr };
  return (sort.theory === "" ? undefined : BY_NAME.get(sort.name)) ?? { plain: Expr };
}
