/** Conversions between vectors and integers. */
import { LimitReached, type Term, type TermBank } from "@satura/kernel";
import { arithmeticOf, isInt, Q, type Rational } from "@satura/theory-arithmetic";
import { allOnes, operatorOf, widthOf, type Vectors } from "./vectors.js";

/** A conversion needs a numeral for each bit, so their total length grows with the square. */
const MAX_CONVERTED_WIDTH = 4096;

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
  const wrap = weight(v, x, widthOf(x) - 1, 1n << BigInt(widthOf(x)));
  return arithmeticOf(v.bank).apply("-", [toNatural(v, x), wrap]);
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

/** The formulas that tie a conversion to the bits of its vector. */
export function conversionLemmas(v: Vectors, conversion: Term): Term[] {
  const { bank } = v;
  const arithmetic = arithmeticOf(bank);
  const [arg] = conversion.args;
  if (operatorOf(conversion) === "int2bv") {
    return [bank.equal(toNatural(v, conversion), wrapped(v, arg, widthOf(conversion)))];
  }
  if (widthOf(arg) > MAX_CONVERTED_WIDTH) {
    const message = `a conversion of ${widthOf(arg)} bits is above the limit of ${MAX_CONVERTED_WIDTH}`;
    throw new LimitReached("memout", message);
  }
  const zero = integerValue(bank, 0n);
  const amounts = Array.from({ length: widthOf(arg) }, (_, i) => 1n << BigInt(i));
  const weights = amounts.map((amount, i) => weight(v, arg, i, amount));
  // The bounds spare the search a case split on each bit.
  const bounds = (term: Term, most: bigint): Term[] => [
    arithmetic.le(zero, term),
    arithmetic.le(term, integerValue(bank, most)),
  ];
  return [
    bank.equal(conversion, arithmetic.apply("+", [zero, ...weights])),
    ...bounds(conversion, allOnes(widthOf(arg))),
    ...weights.flatMap((term, i) => bounds(term, amounts[i])),
  ];
}

/** Cancels a conversion against its inverse. */
export function simplifyConversion(v: Vectors, term: Term): Term | undefined {
  const [inner] = term.args;
  if (operatorOf(inner) === "int2bv") return wrapped(v, inner.args[0], widthOf(inner));
  if (operatorOf(inner) !== "bv2nat") return undefined;
  const extra = widthOf(term) - widthOf(inner.args[0]);
  return extra < 0 ? v.slice(inner.args[0], 0, widthOf(term)) : v.zeroExtend(inner.args[0], extra);
}
