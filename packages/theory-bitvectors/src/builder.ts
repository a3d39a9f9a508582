/** Bit-vectors in `solver.terms`. */
import { expected, InputError, strict } from "@satura/kernel";
import type { Bool, Builder, Expression, Operand, SortOf, SortType } from "@satura/kernel";
import type { Sort, Term } from "@satura/kernel";
import { isVectorSort, vectorsOf } from "./language/vectors.js";

/** Models give the unsigned number. A literal must fit the width, with or without a sign. */
export type BitVector<Width extends number> = SortType<["BitVec", Width], bigint, number | bigint>;

const UNARY = ["bvnot", "bvneg"] as const;
const REDUCTIONS = ["bvredand", "bvredor"] as const;
const BINARY = [
  ...["bvand", "bvor", "bvxor", "bvnand", "bvnor", "bvxnor", "bvadd", "bvsub", "bvmul"],
  ...["bvshl", "bvlshr", "bvashr", "bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod"],
] as const;
const RELATIONS = [
  ...["bvult", "bvule", "bvugt", "bvuge", "bvslt", "bvsle", "bvsgt", "bvsge"],
  ...["bvuaddo", "bvusubo", "bvumulo", "bvsaddo", "bvssubo", "bvsmulo", "bvsdivo"],
] as const;

const UNSIGNED = /^bvu/;
const SIGNED = /^bvs(?!ub$|hl$)/;

type Vector<W extends number> = Expression<BitVector<W>>;
type Second<W extends number> = Operand<BitVector<NoInfer<W>>>;
type Integer = SortType<"Int", bigint, number | bigint>;

interface Operation {
  <W extends number>(left: Vector<W>, right: Second<W>): Vector<W>;
  <W extends number>(left: number | bigint, right: Vector<W>): Vector<W>;
}

interface Relation {
  <W extends number>(left: Vector<W>, right: Second<W>): Expression<Bool>;
  (left: number | bigint, right: Vector<number>): Expression<Bool>;
}

/** The operators have their SMT-LIB names. Those that change the width take the sort of the result. */
export interface BitVectorTerms
  extends
    Record<(typeof UNARY)[number], <W extends number>(operand: Vector<W>) => Vector<W>>,
    Record<(typeof REDUCTIONS)[number], (operand: Vector<number>) => Vector<1>>,
    Record<(typeof BINARY)[number], Operation>,
    Record<(typeof RELATIONS)[number], Relation> {
  bitVector<W extends number>(width: W): SortOf<BitVector<W>>;
  bvcomp<W extends number>(left: Vector<W>, right: Second<W>): Vector<1>;
  bvnego(operand: Vector<number>): Expression<Bool>;
  /** The bits from number `low` upwards. */
  extract<W extends number>(
    result: SortOf<BitVector<W>>,
    vector: Vector<number>,
    low: number,
  ): Vector<W>;
  concat<W extends number>(result: SortOf<BitVector<W>>, ...highToLow: Vector<number>[]): Vector<W>;
  repeat<W extends number>(result: SortOf<BitVector<W>>, vector: Vector<number>): Vector<W>;
  zeroExtend<W extends number>(result: SortOf<BitVector<W>>, vector: Vector<number>): Vector<W>;
  signExtend<W extends number>(result: SortOf<BitVector<W>>, vector: Vector<number>): Vector<W>;
  rotateLeft<W extends number>(vector: Vector<W>, places: number): Vector<W>;
  rotateRight<W extends number>(vector: Vector<W>, places: number): Vector<W>;
  /** These three need arithmetic. */
  ubvToInt(vector: Vector<number>): Expression<Integer>;
  sbvToInt(vector: Vector<number>): Expression<Integer>;
  intToBv<W extends number>(result: SortOf<BitVector<W>>, integer: Operand<Integer>): Vector<W>;
}

function integerOf(literal: unknown): bigint | undefined {
  const isWhole = typeof literal === "bigint" || Number.isInteger(literal);
  return isWhole ? BigInt(literal as number) : undefined;
}

/** An operator that reads a sign must not take a literal for another number than it is. */
function requireSameNumber(name: string, literal: unknown, width: number): void {
  const number = integerOf(literal);
  if (number === undefined) return;
  const [isSigned, isUnsigned] = [SIGNED.test(name), UNSIGNED.test(name)];
  if (isSigned ? BigInt.asIntN(width, number) === number : !isUnsigned || number >= 0n) return;
  throw new InputError(`${number} does not fit ${width} ${isSigned ? "" : "un"}signed bits`);
}

export const builder: Builder<BitVectorTerms> = {
  constructors(context) {
    const widthOf = (sort: Sort): number => {
      if (isVectorSort(context.own(sort))) return sort.data as number;
      throw expected("a sort of bit-vectors", sort);
    };
    const resize =
      (name: string, index: (from: number, to: number) => number) =>
      (result: Sort, vector: Term): Term => {
        const widths = [widthOf(context.operand(vector).sort), widthOf(result)] as const;
        return context.apply(name, [vector], [index(...widths)]);
      };
    const uniform =
      (name: string) =>
      (...operands: unknown[]): Term => {
        const args = context.alike(operands);
        for (const operand of operands) requireSameNumber(name, operand, widthOf(args[0].sort));
        return context.apply(name, args);
      };
    const names = [...UNARY, ...REDUCTIONS, ...BINARY, ...RELATIONS, "bvcomp", "bvnego"];
    return strict<object>({
      ...Object.fromEntries(names.map((name) => [name, uniform(name)])),
      bitVector: (width: number) => context.sort("BitVec", [], [width]),
      extract(result: Sort, vector: Term, low: number) {
        if (!Number.isInteger(low)) throw expected("the number of the lowest bit", low);
        return context.apply("extract", [vector], [low + widthOf(result) - 1, low]);
      },
      concat: (...[result, ...parts]: [Sort, ...Term[]]) =>
        context.operand(context.apply("concat", parts), context.own(result)),
      repeat: resize("repeat", (from, to) => to / from),
      zeroExtend: resize("zero_extend", (from, to) => to - from),
      signExtend: resize("sign_extend", (from, to) => to - from),
      rotateLeft: (vector: Term, places: number) =>
        context.apply("rotate_left", [vector], [places]),
      rotateRight: (vector: Term, places: number) =>
        context.apply("rotate_right", [vector], [places]),
      ubvToInt: uniform("ubv_to_int"),
      sbvToInt: uniform("sbv_to_int"),
      intToBv: (result: Sort, integer: unknown) =>
        context.apply("int_to_bv", context.alike([integer]), [widthOf(result)]),
    }) as BitVectorTerms;
  },

  toJavaScript: (value) => value.symbol.data,

  fromJavaScript(literal, sort, bank) {
    const [number, width] = [integerOf(literal), sort.data as number];
    if (number === undefined) return undefined;
    const fitted = number < 0n ? BigInt.asIntN(width, number) : BigInt.asUintN(width, number);
    return fitted === number ? vectorsOf(bank).value(number, width) : undefined;
  },
};
