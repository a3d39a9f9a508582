import type { Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isInt, numberOf, operatorOf } from "@satura/numbers";

/** For instantiation: the operand that gives a linear application a wanted value, where any does. */
export function inverse(
  term: Term,
  position: number,
  target: Term,
  bank: TermBank,
): Term | undefined {
  const arithmetic = arithmeticOf(bank);
  const others = term.args.toSpliced(position, 1);
  const factor = others.length === 1 ? numberOf(others[0]) : undefined;
  const isScaled = factor !== undefined && factor !== 0;
  switch (operatorOf(term)) {
    case "+":
      return arithmetic.apply("-", [target, ...others]);
    case "-":
      if (position > 0) return arithmetic.apply("-", term.args.with(position, target));
      return arithmetic.apply(others.length === 0 ? "-" : "+", [target, ...others]);
    case "*":
      if (!isScaled) return undefined;
      return arithmetic.apply(isInt(term.sort) ? "div" : "/", [target, ...others]);
    case "div":
    case "/":
      return isScaled && position === 0 ? arithmetic.apply("*", [...others, target]) : undefined;
    default:
      return undefined;
  }
}
