/** Bit-vectors in `solver.terms`. */
import type { Bool, Builder, Expression, Operand, SortOf, SortType, Term } from "@satura/kernel";
import { vectorsOf } from "./language/vectors.js";

/** Models give the unsigned number. A literal is taken modulo 2 to the width. */
export type BitVector<Width extends number> = SortType<["BitVec", Width], bigint, number | bigint>;

const UNARY = ["bvnot", "bvneg"] as const;
const BINARY = [
  ...["bvand", "bvor", "bvxor", "bvadd", "bvsub", "bvmul", "bvshl", "bvlshr", "bvashr"],
  ...["bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod"],
] as const;
const RELATIONS = ["bvult", "bvule", "bvugt", "bvuge", "bvslt", "bvsle", "bvsgt", "bvsge"] as const;

type Vector<W extends number> = Expression<BitVector<W>>;
type Second<W extends number> = Operand<BitVector<NoInfer<W>>>;

/** The operators have their SMT-LIB names. Those that change the width take the sort of the result. */
export interface BitVectorTerms
  extends
    Record<(typeof UNARY)[number], <W extends number>(operand: Vector<W>) => Vector<W>>,
    Record<
      (typeof BINARY)[number],
      <W extends number>(left: Vector<W>, right: Second<W>) => Vector<W>
    >,
    Record<
      (typeof RELATIONS)[number],
      <W extends number>(left: Vector<W>, right: Second<W>) => Expression<Bool>
    > {
  bitVector<W extends number>(width: W): SortOf<BitVector<W>>;
  /** The bits from number `low` upwards. */
  extract<W extends number>(
    result: SortOf<BitVector<W>>,
    vector: Vector<number>,
    low: number,
  ): Vector<W>;
  concat<W extends number>(
    result: SortOf<BitVector<W>>,
    high: Vector<number>,
    low: Vector<number>,
  ): Vector<W>;
  zeroExtend<W extends number>(result: SortOf<BitVector<W>>, vector: Vector<number>): Vector<W>;
  signExtend<W extends number>(result: SortOf<BitVector<W>>, vector: Vector<number>): Vector<W>;
}

export const builder: Builder<BitVectorTerms> = {
  constructors(context) {
    const widthOf = ({ data }: { readonly data: unknown }): number => data as number;
    const extend =
      (name: string) =>
      (result: SortOf<SortType>, vector: Term): Term =>
        context.apply(name, [vector], [widthOf(result) - widthOf(vector.sort)]);
    const uniform = [...UNARY, ...BINARY, ...RELATIONS].map((name) => [
      name,
      (...operands: unknown[]): Term => context.apply(name, context.alike(operands)),
    ]);
    return {
      ...Object.fromEntries(uniform),
      bitVector: (width: number) => context.sort("BitVec", [], [width]),
      extract: (result: SortOf<SortType>, vector: Term, low: number) =>
        context.apply("extract", [vector], [low + widthOf(result) - 1, low]),
      concat: (result: SortOf<SortType>, ...parts: Term[]) =>
        context.operand(context.apply("concat", parts), result),
      zeroExtend: extend("zero_extend"),
      signExtend: extend("sign_extend"),
    } as BitVectorTerms;
  },

  toJavaScript: (value) => value.symbol.data,

  fromJavaScript(literal, sort, bank) {
    if (typeof literal !== "bigint" && !Number.isInteger(literal)) return undefined;
    return vectorsOf(bank).value(BigInt(literal as number), sort.data as number);
  },
};
