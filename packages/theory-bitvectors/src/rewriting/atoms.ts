/** Equations and comparisons. Single bits become formulas, which the search can see through. */
import type { Term } from "@satura/kernel";
import { allOnes, isValue, numberOf, operatorOf, widthOf } from "../language/vectors.js";
import type { Vectors } from "../language/vectors.js";
import { boundaries, slices } from "./bitwise.js";
import { expandDifference, inverse } from "./polynomial.js";

function isArithmetic(term: Term): boolean {
  const operator = operatorOf(term);
  return ["bvadd", "bvmul", "bvneg", "bvshl"].includes(operator ?? "");
}

function bitAsFormula(v: Vectors, bit: Term): Term | undefined {
  const { bank } = v;
  if (bit.symbol.connective === "ite") {
    return bank.ite(bit.args[0], v.isSet(bit.args[1], 0), v.isSet(bit.args[2], 0));
  }
  const operands = (): Term[] => bit.args.map((arg) => v.isSet(arg, 0));
  switch (operatorOf(bit)) {
    case "bvnot":
      return bank.not(operands()[0]);
    case "bvand":
    case "bvmul":
      return bank.and(operands());
    case "bvor":
      return bank.or(operands());
    case "bvxor":
    case "bvadd":
      return operands().reduce((a, b) => bank.not(bank.equal(a, b)));
    default:
      return undefined;
  }
}

function equationWithValue(v: Vectors, x: Term, value: Term): Term | undefined {
  const { bank } = v;
  const width = widthOf(x);
  const number = numberOf(value) as bigint;
  if (width === 1) return number === 0n ? bank.not(v.isSet(x, 0)) : bitAsFormula(v, x);
  const each = (): Term => bank.and(x.args.map((arg) => bank.equal(arg, value)));
  if (x.symbol.connective === "ite") {
    const [condition, then, otherwise] = x.args;
    if (!isValue(then) && !isValue(otherwise)) return undefined;
    return bank.ite(condition, bank.equal(then, value), bank.equal(otherwise, value));
  }
  switch (operatorOf(x)) {
    case "bvnot":
      return bank.equal(x.args[0], v.value(~number, width));
    case "bvor":
      return number === 0n ? each() : undefined;
    case "bvand":
      return number === allOnes(width) ? each() : undefined;
    case "bvxor": {
      if (x.args.length !== 2 || (number !== 0n && !x.args.some(isValue))) return undefined;
      const [a, b] = isValue(x.args[0]) ? [x.args[1], x.args[0]] : x.args;
      return bank.equal(a, v.variadic("bvxor", [b, value]));
    }
    case "sign_extend": {
      const inner = widthOf(x.args[0]);
      const fits = BigInt.asIntN(inner, number) === BigInt.asIntN(width, number);
      return fits ? bank.equal(x.args[0], v.value(number, inner)) : bank.false;
    }
    default:
      return undefined;
  }
}

/** Rewrites an equation only when nearly everything cancels, so that shared circuits stay shared. */
function cancel(v: Vectors, left: Term, right: Term): Term | undefined {
  const width = widthOf(left);
  const difference = expandDifference(v, left, right);
  const one = v.value(1n, width);
  const constant = difference.get(one) ?? 0n;
  difference.delete(one);
  if (difference.size === 0) return v.bank.truth(constant === 0n);
  const coefficients = [...difference.values()];
  const common = coefficients.reduce((a, b) => a | b);
  if (constant % (common & -common) !== 0n) return v.bank.false;
  const [x, y] = difference.keys();
  if (difference.size > 2 || coefficients[0] % 2n === 0n || isArithmetic(x)) return undefined;
  if (difference.size === 1) {
    return v.bank.equal(x, v.value(-constant * inverse(coefficients[0], width), width));
  }
  const areOpposite = BigInt.asUintN(width, coefficients[0] + coefficients[1]) === 0n;
  return areOpposite && constant === 0n && !isArithmetic(y) ? v.bank.equal(x, y) : undefined;
}

/** Gathers the constants of two sums on one side, and leaves an `ite` on its own if it can. */
function withOneConstant(v: Vectors, left: Term, right: Term): Term | undefined {
  const hasConstant = (sum: Term): boolean => operatorOf(sum) === "bvadd" && sum.args.some(isValue);
  if (!hasConstant(left) || !hasConstant(right)) return undefined;
  const isBare = left.args.length === 2 && left.args.some((arg) => arg.symbol.connective === "ite");
  const [from, to] = isBare ? [left, right] : [right, left];
  const place = from.args.findIndex(isValue);
  const moved = v.value(-(numberOf(from.args[place]) as bigint), widthOf(from));
  const rest = v.variadic("bvadd", from.args.toSpliced(place, 1));
  return v.bank.equal(rest, v.variadic("bvadd", [...to.args, moved]));
}

export function simplifyEquation(v: Vectors, left: Term, right: Term): Term | undefined {
  const { bank } = v;
  if (left === right || (isValue(left) && isValue(right))) return bank.truth(left === right);
  const [x, y] = isValue(left) ? [right, left] : [left, right];
  const operator = operatorOf(x);
  if (operator === "concat" && (isValue(y) || operatorOf(y) === "concat")) {
    return bank.and(slices(v, [x, y], boundaries([x, y])).map(([a, b]) => bank.equal(a, b)));
  }
  if (x.symbol === y.symbol && (operator === "bvnot" || operator === "sign_extend")) {
    return bank.equal(x.args[0], y.args[0]);
  }
  if (widthOf(x) === 1 && !isValue(y)) return bank.equal(v.isSet(x, 0), v.isSet(y, 0));
  if (widthOf(x) > 1 && (isArithmetic(x) || isArithmetic(y)))
    return cancel(v, x, y) ?? withOneConstant(v, x, y);
  if (isValue(y)) return equationWithValue(v, x, y);
  const complements = (a: Term, b: Term): boolean => operatorOf(a) === "bvnot" && a.args[0] === b;
  return complements(x, y) || complements(y, x) ? bank.false : undefined;
}

/** An upper bound of an unsigned term, from its head alone. */
function greatest(term: Term): bigint {
  const number = numberOf(term);
  if (number !== undefined) return number;
  const operator = operatorOf(term);
  const divisor = operator === "bvurem" ? numberOf(term.args[1]) : undefined;
  if (divisor !== undefined && divisor > 0n) return divisor - 1n;
  if (operator !== "concat") return allOnes(widthOf(term));
  return term.args.reduce(
    (high, part) => (high << BigInt(widthOf(part))) | (numberOf(part) ?? allOnes(widthOf(part))),
    0n,
  );
}

export function simplifyComparison(v: Vectors, term: Term): Term | undefined {
  const { bank } = v;
  const [x, y] = term.args;
  if (x === y) return bank.false;
  const width = widthOf(x);
  const signed = operatorOf(term) === "bvslt";
  if (width === 1) {
    return bank.and([bank.not(v.isSet(signed ? y : x, 0)), v.isSet(signed ? x : y, 0)]);
  }
  // Flipping the sign bit turns the signed order into the unsigned one.
  const bias = signed ? 1n << BigInt(width - 1) : 0n;
  const [lower, upper] = [x, y].map((side) => {
    const number = numberOf(side);
    return number === undefined ? undefined : number ^ bias;
  });
  const top = allOnes(width);
  if (upper === 0n || lower === top) return bank.false;
  if (lower === 0n || upper === top) return bank.not(bank.equal(x, y));
  if (upper === 1n) return bank.equal(x, v.value(bias, width));
  if (lower === top - 1n) return bank.equal(y, v.value(top ^ bias, width));
  if (signed) return upper === bias ? v.isSet(x, width - 1) : undefined;
  if (upper !== undefined && greatest(x) < upper) return bank.true;
  if (lower !== undefined && lower >= greatest(y)) return bank.false;
  const dividesBy = operatorOf(x) === "bvurem" && x.args[1] === y;
  return dividesBy ? bank.not(bank.equal(y, v.zero(width))) : undefined;
}
