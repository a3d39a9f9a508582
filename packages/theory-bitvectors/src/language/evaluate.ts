import type { Term, TermBank } from "@satura/kernel";
import { integerOf, integerValue } from "./integers.js";
import { allOnes, lowOf, operatorOf, vectorsOf, widthOf, type Operator } from "./vectors.js";

/** The result of a core operator on unsigned numbers, before it is cut to the width of `term`. */
export function compute(term: Term, numbers: readonly bigint[]): bigint {
  const [x, y] = numbers;
  const width = widthOf(term.args[0]);
  const signed = (number: bigint): bigint => BigInt.asIntN(width, number);
  switch (operatorOf(term) as Operator) {
    case "bvnot":
      return ~x;
    case "bvneg":
      return -x;
    case "bvand":
      return numbers.reduce((a, b) => a & b);
    case "bvor":
      return numbers.reduce((a, b) => a | b);
    case "bvxor":
      return numbers.reduce((a, b) => a ^ b);
    case "bvadd":
      return numbers.reduce((a, b) => a + b);
    case "bvmul":
      return numbers.reduce((a, b) => BigInt.asUintN(width, a * b));
    case "bvudiv":
      return y === 0n ? allOnes(width) : x / y;
    case "bvurem":
      return y === 0n ? x : x % y;
    case "bvshl":
      return y >= width ? 0n : x << y;
    case "bvlshr":
      return y >= width ? 0n : x >> y;
    case "bvashr":
      return signed(x) >> (y >= width ? BigInt(width) : y);
    case "bvult":
      return BigInt(x < y);
    case "bvslt":
      return BigInt(signed(x) < signed(y));
    case "concat":
      return numbers.reduce((high, low, i) => (high << BigInt(widthOf(term.args[i]))) | low);
    case "extract":
      return x >> BigInt(lowOf(term));
    case "sign_extend":
      return signed(x);
    case "bv2nat":
    case "int2bv":
      return x;
  }
}

export function evaluate(bank: TermBank, term: Term, args: readonly Term[]): Term {
  const operator = operatorOf(term);
  const result = compute(
    term,
    args.map((arg) => (operator === "int2bv" ? integerOf(arg) : (arg.symbol.data as bigint))),
  );
  if (operator === "bv2nat") return integerValue(bank, result);
  if (term.sort === bank.bool) return bank.truth(result === 1n);
  return vectorsOf(bank).value(result, widthOf(term));
}
