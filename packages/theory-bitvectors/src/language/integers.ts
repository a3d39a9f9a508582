/** Conversions between vectors and integers. */
import { LimitReached, type Term, type TermBank } from "@satura/kernel";
import { arithmeticOf, isInt, Q, type Rational } from "@satura/theory-arithmetic";
import { allOnes, isValue, lowOf, numberOf, operatorOf, widthOf, type Vectors } from "./vectors.js";

/** A conversion needs a numeral for each bit, so their total length grows with the square. */
export const MAX_CONVERTED_WIDTH = 4096;

export function isInteger(term: Term): boolean {
  return isInt(term.sort);
}

export function integerOf(value: Term): bigint {
  return BigInt(Q.numerator(value.symbol.data as Rational));
}

export function integerValue(bank: TermBank, number: bigint): Term {
  return arithmeticOf(bank).numeral(Q.of(number));
}

export function toNatural(v: Vectors, x: Term): Term {
  return v.apply("bv2nat", [x], arithmeticOf(v.bank).int);
}

export function toSignedInteger(v: Vectors, x: Term): Term {
  const { bank } = v;
  const arithmetic = arithmeticOf(bank);
  const [n, size] = [natural(v, x), 1n << BigInt(widthOf(x))];
  const isLow = arithmetic.lt(n, integerValue(bank, size / 2n));
  return bank.ite(isLow, n, arithmetic.apply("-", [n, integerValue(bank, size)]));
}

export function fromInteger(v: Vectors, n: Term, width: number): Term {
  return v.apply("int2bv", [n], v.sort(width), [width]);
}

function weight(v: Vectors, x: Term, position: number, amount: bigint): Term {
  return v.bank.ite(v.isSet(x, position), integerValue(v.bank, amount), integerValue(v.bank, 0n));
}

function wrapped({ bank }: Vectors, n: Term, width: number): Term {
  return arithmeticOf(bank).apply("mod", [n, integerValue(bank, 1n << BigInt(width))]);
}

function between({ bank }: Vectors, term: Term, most: bigint): Term[] {
  const arithmetic = arithmeticOf(bank);
  return [
    arithmetic.le(integerValue(bank, 0n), term),
    arithmetic.le(term, integerValue(bank, most)),
  ];
}

/** What is known of a conversion from its width alone. */
export function range(v: Vectors, conversion: Term): Term[] {
  const [arg] = conversion.args;
  const isInward = operatorOf(conversion) === "int2bv";
  const width = widthOf(isInward ? conversion : arg);
  if (width > MAX_CONVERTED_WIDTH) {
    const message = `a conversion of ${width} bits is above the limit of ${MAX_CONVERTED_WIDTH}`;
    throw new LimitReached("memout", message);
  }
  if (!isInward) return between(v, conversion, allOnes(width));
  return [v.bank.equal(toNatural(v, conversion), wrapped(v, arg, width))];
}

/** The formulas that tie the integer of a vector to its bits. */
export function sumOfBits(v: Vectors, x: Term): Term[] {
  const { bank } = v;
  const amounts = Array.from({ length: widthOf(x) }, (_, i) => 1n << BigInt(i));
  const weights = amounts.map((amount, i) => weight(v, x, i, amount));
  const sum = arithmeticOf(bank).apply("+", [integerValue(bank, 0n), ...weights]);
  // The bounds spare the search a case split on each bit.
  return [
    bank.equal(toNatural(v, x), sum),
    ...weights.flatMap((term, i) => between(v, term, amounts[i])),
  ];
}

function natural(v: Vectors, x: Term): Term {
  const number = numberOf(x);
  return number === undefined ? toNatural(v, x) : integerValue(v.bank, number);
}

/** That an equation or a comparison of vectors is the same as that of their integers. */
export function inIntegers(v: Vectors, atom: Term): Term {
  const { bank } = v;
  const operator = operatorOf(atom);
  const [x, y] = atom.args.map((side) =>
    (operator === "bvslt" ? toSignedInteger : natural)(v, side),
  );
  return bank.equal(atom, operator ? arithmeticOf(bank).lt(x, y) : bank.equal(x, y));
}

function linearMeaning(v: Vectors, x: Term): Term | undefined {
  const { bank } = v;
  const arithmetic = arithmeticOf(bank);
  const width = widthOf(x);
  const number = (n: bigint): Term => integerValue(bank, n);
  const power = (exponent: number): Term => number(1n << BigInt(exponent));
  const operands = (): Term[] => x.args.map((arg) => natural(v, arg));
  if (x.symbol.connective === "ite") {
    return bank.ite(x.args[0], natural(v, x.args[1]), natural(v, x.args[2]));
  }
  const operator = operatorOf(x);
  switch (operator) {
    case "bvnot":
      return arithmetic.apply("-", [number(allOnes(width)), ...operands()]);
    case "bvneg":
      return wrapped(v, arithmetic.apply("-", operands()), width);
    case "bvadd":
      return wrapped(v, arithmetic.apply("+", operands()), width);
    case "bvmul":
      if (x.args.filter((arg) => !isValue(arg)).length > 1) return undefined;
      return wrapped(v, arithmetic.apply("*", operands()), width);
    case "bvudiv":
    case "bvurem":
      if ((numberOf(x.args[1]) ?? 0n) === 0n) return undefined;
      return arithmetic.apply(operator === "bvudiv" ? "div" : "mod", operands());
    case "concat":
      return operands().reduce((high, low, i) =>
        arithmetic.apply("+", [arithmetic.apply("*", [power(widthOf(x.args[i])), high]), low]),
      );
    case "sign_extend":
      return wrapped(v, toSignedInteger(v, x.args[0]), width);
    case "extract":
      if (widthOf(x.args[0]) > MAX_CONVERTED_WIDTH) return undefined;
      return wrapped(v, arithmetic.apply("div", [...operands(), power(lowOf(x))]), width);
    default:
      return undefined;
  }
}

/** The integer of a vector in terms of its operands' integers, where that is linear. */
export function unfolding(v: Vectors, x: Term): Term | undefined {
  const meaning = linearMeaning(v, x);
  return meaning && v.bank.equal(toNatural(v, x), meaning);
}

/** Cancels a conversion against its inverse. */
export function simplifyConversion(v: Vectors, term: Term): Term | undefined {
  const [inner] = term.args;
  if (operatorOf(inner) === "int2bv") return wrapped(v, inner.args[0], widthOf(inner));
  if (operatorOf(inner) !== "bv2nat") return undefined;
  const extra = widthOf(term) - widthOf(inner.args[0]);
  return extra < 0 ? v.slice(inner.args[0], 0, widthOf(term)) : v.zeroExtend(inner.args[0], extra);
}
