/** Arithmetic in `solver.terms`. */
import { InputError, strict } from "@satura/kernel";
import type { Bool, Builder, Expression, Operand, SortOf, SortType } from "@satura/kernel";
import { arithmeticOf, isInt, numberOf, Q, type Ratio, type Rational } from "@satura/numbers";

export type Int = SortType<"Int", bigint, number | bigint>;
/** A `number` stands for the decimal that JavaScript prints for it, so 0.1 is one tenth. */
export type Real = SortType<"Real", Ratio, number | bigint | Ratio>;

type Operands<S extends Int | Real> = (Expression<S> | NoInfer<S>["literal"])[];
type Operation = <S extends Int | Real = Int>(...operands: Operands<S>) => Expression<S>;
/** With more than two operands, each is compared with the next. */
type Relation = <S extends Int | Real = Int>(...operands: Operands<S>) => Expression<Bool>;

/** Numbers with no term beside them are integers, unless one has a fraction. */
type NumbersLike<N extends number | bigint> =
  Extract<`${N}`, `${string}.${string}`> extends never ? Int : Real;

export interface ArithmeticTerms {
  readonly Int: SortOf<Int>;
  readonly Real: SortOf<Real>;
  readonly add: Operation;
  /** Negates a single operand. */
  readonly sub: Operation;
  readonly mul: Operation;
  readonly lt: Relation;
  readonly le: Relation;
  readonly gt: Relation;
  readonly ge: Relation;
  divide(dividend: Operand<Real>, divisor: Operand<Real>): Expression<Real>;
  /** Euclidean, as in SMT-LIB: `mod` is never negative. */
  div(dividend: Operand<Int>, divisor: Operand<Int>): Expression<Int>;
  mod(dividend: Operand<Int>, divisor: Operand<Int>): Expression<Int>;
  abs(operand: Operand<Int>): Expression<Int>;
  toReal(operand: Operand<Int>): Expression<Real>;
  isInt(operand: Operand<Real>): Expression<Bool>;
  /** Rounds down. */
  toInt(operand: Operand<Real>): Expression<Int>;
  ite<const A extends number | bigint, const B extends number | bigint>(
    condition: Operand<Bool>,
    then: A,
    otherwise: B,
  ): Expression<NumbersLike<A | B>>;
}

function rationalOf(literal: unknown): Rational | undefined {
  if (typeof literal === "bigint") return Q.of(literal);
  if (typeof literal === "number") {
    if (Number.isSafeInteger(literal)) return Q.of(BigInt(literal));
    const parts = /^(-?\d+)(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(literal));
    if (parts === null) return undefined;
    const [, whole, decimals = "", exponent = "0"] = parts;
    const shift = BigInt(exponent) - BigInt(decimals.length);
    const digits = BigInt(whole + decimals);
    if (shift < 0n) return Q.of(digits, 10n ** -shift);
    if (digits * 10n ** shift === BigInt(literal)) return Q.of(BigInt(literal));
    throw new InputError(`${literal} is too large to be exact as a number; write it as a bigint`);
  }
  const { numerator, denominator, root } = (literal ?? {}) as Partial<Ratio>;
  // An approximation must not pass for the number itself.
  if (root !== undefined) return undefined;
  const isRatio = typeof numerator === "bigint" && typeof denominator === "bigint";
  return isRatio && denominator !== 0n ? Q.of(numerator, denominator) : undefined;
}

export const builder: Builder<ArithmeticTerms> = {
  constructors(context) {
    const [Int, Real] = [context.sort<Int>("Int"), context.sort<Real>("Real")];
    const named =
      (name: string, literals?: SortOf<SortType>) =>
      <S extends SortType>(...operands: unknown[]): Expression<S> =>
        context.apply(name, context.alike(operands, literals));
    const own: Omit<ArithmeticTerms, "ite"> = {
      Int,
      Real,
      add: named("+"),
      sub: named("-"),
      mul: named("*"),
      lt: named("<"),
      le: named("<="),
      gt: named(">"),
      ge: named(">="),
      divide: named("/", Real),
      div: named("div"),
      mod: named("mod"),
      abs: named("abs"),
      toReal: named("to_real"),
      isInt: named("is_int", Real),
      toInt: named("to_int", Real),
    };
    // The core's `ite` does the work, by `sortOf`; only its type is arithmetic's.
    return strict(own) as ArithmeticTerms;
  },

  sortOf(literal, context) {
    const number = rationalOf(literal);
    if (number === undefined) return undefined;
    return context.sort(typeof literal !== "object" && Q.isInteger(number) ? "Int" : "Real");
  },

  toJavaScript(value) {
    const number = numberOf(value) as Rational;
    const [numerator, denominator] = [Q.numerator(number), Q.denominator(number)].map(BigInt);
    return isInt(value.sort) ? numerator : { numerator, denominator };
  },

  fromJavaScript(literal, sort, bank) {
    const number = rationalOf(literal);
    if (number === undefined || (isInt(sort) && !Q.isInteger(number))) return undefined;
    return arithmeticOf(bank).numeral(number, sort);
  },
};
