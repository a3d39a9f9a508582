/** Floating-point numbers in `solver.terms`. */
import { expected, InputError, isTerm, strict } from "@satura/kernel";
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
import { realOf } from "./language/evaluate.js";
import { Q, type Ratio, type Real } from "@satura/theory-arithmetic";
import { isVectorSort, type BitVector } from "@satura/theory-bitvectors";
import { bitsOfDouble, doubleOfBits } from "./ieee/doubles.js";
import { BINARY64, Mode, MODE_NAMES, type Format, type ModeName } from "./ieee/format.js";
import { convert } from "./ieee/operations.js";
import { floatsOf, formatOf, isFloatSort, isModeSort } from "./language/floats.js";

/**
 * A literal is rounded to the nearest number of the format, as `Math.fround` does. Models give a
 * `number`, with `NaN` and `-0`, or a `Ratio` for a value of a wider format that no double has.
 */
export type Float<E extends number = number, P extends number = number> = SortType<
  ["FloatingPoint", E, P],
  [E, P] extends [5, 11] | [8, 24] | [11, 53] ? number : number | Ratio,
  number
>;
export type RoundingMode = SortType<"RoundingMode", ModeName, ModeName>;

type Rounding = Operand<RoundingMode>;
/** Numbers with no term beside them are doubles. */
type Double = Float<11, 53>;
type Value<F extends Float> = Expression<F> | number;

type Unary = <F extends Float = Double>(x: Value<F>) => Expression<F>;
type Binary = <F extends Float = Double>(x: Value<F>, y: Value<F>) => Expression<F>;
type RoundedUnary = <F extends Float = Double>(x: Value<F>, mode?: Rounding) => Expression<F>;
type RoundedBinary = <F extends Float = Double>(
  x: Value<F>,
  y: Value<F>,
  mode?: Rounding,
) => Expression<F>;
type Relation = <F extends Float = Double>(...operands: Value<F>[]) => Expression<Bool>;
type Test = (x: Value<Float>) => Expression<Bool>;
type Into<Source> = <F extends Float>(
  result: SortOf<F>,
  x: Source,
  mode?: Rounding,
) => Expression<F>;
type ToVector = <W extends number>(
  result: SortOf<BitVector<W>>,
  x: Value<Float>,
  mode?: Rounding,
) => Expression<BitVector<W>>;

const RELATIONS = ["eq", "lt", "leq", "gt", "geq"] as const;
const TESTS = [
  "isNormal",
  "isSubnormal",
  "isZero",
  "isInfinite",
  "isNaN",
  "isNegative",
  "isPositive",
] as const;

/** SMT-LIB's operators without their `fp.`. A mode comes last, and is `"RNE"` unless given. */
export interface FloatOperators
  extends
    Record<"abs" | "neg", Unary>,
    Record<"rem" | "min" | "max", Binary>,
    Record<"sqrt" | "roundToIntegral", RoundedUnary>,
    Record<"add" | "sub" | "mul" | "div", RoundedBinary>,
    Record<(typeof RELATIONS)[number], Relation>,
    Record<(typeof TESTS)[number], Test> {
  fma<F extends Float = Double>(
    x: Value<F>,
    y: Value<F>,
    z: Value<F>,
    mode?: Rounding,
  ): Expression<F>;
  readonly convert: Into<Value<Float>>;
  readonly fromReal: Into<Operand<Real>>;
  readonly fromUbv: Into<Expression<BitVector<number>>>;
  readonly fromSbv: Into<Expression<BitVector<number>>>;
  fromBits<F extends Float>(result: SortOf<F>, bits: Expression<BitVector<number>>): Expression<F>;
  toReal(x: Value<Float>): Expression<Real>;
  /** These two round toward zero unless a mode is given, as casts do. */
  readonly toUbv: ToVector;
  readonly toSbv: ToVector;
  toBits<W extends number>(result: SortOf<BitVector<W>>, x: Value<Float>): Expression<BitVector<W>>;
}

export interface FloatTerms {
  readonly Float16: SortOf<Float<5, 11>>;
  readonly Float32: SortOf<Float<8, 24>>;
  readonly Float64: SortOf<Double>;
  readonly Float128: SortOf<Float<15, 113>>;
  readonly RoundingMode: SortOf<RoundingMode>;
  /** `precision` counts the hidden bit. */
  floatingPoint<E extends number, P extends number>(
    exponentBits: E,
    precision: P,
  ): SortOf<Float<E, P>>;
  readonly fp: FloatOperators;
}

export const builder: Builder<FloatTerms> = {
  constructors(context) {
    const sorts = ["Float16", "Float32", "Float64", "Float128", "RoundingMode"].map(
      (name) => [name, context.sort(name)] as const,
    );
    const numbers = (operands: readonly unknown[]): Term[] =>
      context.alike(operands, context.sort("Float64"));
    const rounding = (mode: unknown = "RNE"): Term =>
      context.operand(mode, context.sort("RoundingMode"));
    const indices = (sort: Sort, fits: (sort: Sort) => boolean, what: string): number[] => {
      if (fits(context.own(sort))) return sort.indices.map(Number);
      throw expected(`a sort of ${what}`, sort);
    };
    const format = (sort: Sort): number[] => indices(sort, isFloatSort, "floating-point numbers");
    const plain =
      (name: string) =>
      (...operands: unknown[]) =>
        context.apply(`fp.${name}`, numbers(operands));
    const rounded =
      (name: string, count: number) =>
      (...operands: unknown[]) => {
        if (operands.length > count + 1)
          throw new InputError(`too many arguments (${operands.length})`);
        return context.apply(`fp.${name}`, [
          rounding(operands[count]),
          ...numbers(operands.slice(0, count)),
        ]);
      };
    const into =
      (name: string, source: (x: unknown) => Term) => (result: Sort, x: unknown, mode: unknown) =>
        context.apply(name, [rounding(mode), source(x)], format(result));
    const only =
      (fits: (sort: Sort) => boolean, what: string) =>
      (x: unknown): Term => {
        if (isTerm(x) && fits(x.sort)) return x;
        throw expected(what, x);
      };
    const vector = only(isVectorSort, "a bit-vector");
    const toVector = (name: string) => (result: Sort, x: unknown, mode: unknown) =>
      context.apply(
        name,
        [rounding(mode ?? "RTZ"), ...numbers([x])],
        indices(result, isVectorSort, "bit-vectors"),
      );
    const plainNames = ["abs", "neg", "rem", "min", "max", ...RELATIONS, ...TESTS];
    const arities = { sqrt: 1, roundToIntegral: 1, add: 2, sub: 2, mul: 2, div: 2, fma: 3 };
    const fp = strict<object>({
      ...Object.fromEntries(plainNames.map((name) => [name, plain(name)])),
      ...Object.fromEntries(
        Object.entries(arities).map(([name, count]) => [name, rounded(name, count)]),
      ),
      convert: into("to_fp", (x) => only(isFloatSort, "a floating-point number")(numbers([x])[0])),
      fromReal: into("to_fp", (x) => context.operand(x, context.sort("Real"))),
      fromUbv: into("to_fp_unsigned", vector),
      fromSbv: into("to_fp", vector),
      fromBits: (result: Sort, bits: Term) => context.apply("to_fp", [bits], format(result)),
      toReal: plain("to_real"),
      toUbv: toVector("fp.to_ubv"),
      toSbv: toVector("fp.to_sbv"),
      toBits: (result: Sort, x: unknown) =>
        context.operand(plain("to_ieee_bv")(x), context.own(result)),
    });
    return strict<object>({
      ...Object.fromEntries(sorts),
      floatingPoint: (exponentBits: number, precision: number) =>
        context.sort("FloatingPoint", [], [exponentBits, precision]),
      fp,
    }) as FloatTerms;
  },

  toJavaScript(value) {
    const pattern = value.symbol.data as bigint;
    if (isModeSort(value.sort)) return MODE_NAMES[Number(pattern)];
    const format = formatOf(value);
    const double = convert(BINARY64, Mode.RNE, format, pattern);
    if (convert(format, Mode.RNE, BINARY64, double) === pattern) return doubleOfBits(double);
    const real = realOf(format, pattern);
    return { numerator: BigInt(Q.numerator(real)), denominator: BigInt(Q.denominator(real)) };
  },

  fromJavaScript(literal, sort, bank) {
    const f = floatsOf(bank);
    if (isModeSort(sort)) {
      return MODE_NAMES.includes(literal as ModeName)
        ? f.mode(Mode[literal as ModeName])
        : undefined;
    }
    if (typeof literal !== "number") return undefined;
    return f.value(sort, convert(sort.data as Format, Mode.RNE, BINARY64, bitsOfDouble(literal)));
  },
};
