/** For instantiation: the operand that gives an application a wanted value, where any does. */
import type { Term } from "@satura/kernel";
import { inverse as reciprocal } from "./polynomial.js";
import { lowOf, numberOf, operatorOf, widthOf, type Vectors } from "../language/vectors.js";

/** A constant is an odd number, which has a reciprocal, times a power of two. */
function quotient(v: Vectors, target: Term, divisor: Term): Term {
  const width = widthOf(target);
  const number = numberOf(divisor) ?? 0n;
  if (number === 0n) return v.binary("bvudiv", target, divisor);
  const power = number & -number;
  const shifted = v.binary("bvudiv", target, v.value(power, width));
  return v.variadic("bvmul", [v.value(reciprocal(number / power, width), width), shifted]);
}

export function inverse(v: Vectors, term: Term, position: number, target: Term): Term | undefined {
  const operand = term.args[position];
  const others = term.args.toSpliced(position, 1);
  const width = widthOf(operand);
  const operator = operatorOf(term);
  switch (operator) {
    case "bvnot":
    case "bvneg":
    case "bvxor":
      return v.bank.apply(term.symbol, term.args.with(position, target));
    case "bvadd":
      return v.variadic("bvadd", [target, ...others.map((other) => v.negate(other))]);
    case "bvmul":
      return quotient(v, target, v.variadic("bvmul", others));
    case "bvand":
    case "bvor":
      return target;
    case "bvudiv":
      return position === 0
        ? v.variadic("bvmul", [target, others[0]])
        : v.binary("bvudiv", others[0], target);
    case "bvurem":
      return position === 0 ? target : undefined;
    case "bvshl":
    case "bvlshr":
    case "bvashr":
      if (position > 0) return undefined;
      return v.binary(operator === "bvshl" ? "bvlshr" : "bvshl", target, others[0]);
    case "sign_extend":
      return v.slice(target, 0, width);
    case "concat": {
      const low = term.args.slice(position + 1).reduce((sum, part) => sum + widthOf(part), 0);
      return v.slice(target, low, width);
    }
    case "extract": {
      const [low, high] = [lowOf(term), lowOf(term) + widthOf(term)];
      const above = high < width ? [v.slice(operand, high, width - high)] : [];
      return v.concat([...above, target, ...(low > 0 ? [v.slice(operand, 0, low)] : [])]);
    }
    default:
      return undefined;
  }
}
