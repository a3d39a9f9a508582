/** Identities that hold for every number, zeros, infinities and NaN included. */
import type { Term, TermBank } from "@satura/kernel";
import { Mode } from "../ieee/format.js";
import { evaluate } from "./evaluate.js";
import { CLASSES, floatsOf, formatOf, isFloatSort, operatorOf, patternOf } from "./floats.js";
import type { Class, Comparison, Floats } from "./floats.js";

const isValue = (term: Term): boolean => term.symbol.kind === "value";
const isNaNValue = (term: Term): boolean =>
  isFloatSort(term.sort) && patternOf(term) === formatOf(term).nan;
const changesSign = (term: Term): boolean =>
  operatorOf(term) === "fp.neg" || operatorOf(term) === "fp.abs";
const isNumber = (f: Floats, x: Term): Term => f.bank.not(f.test("fp.isNaN", x));

/** The order of the operands of a commutative operator: by age, and a value last. */
function isOutOfOrder(x: Term, y: Term): boolean {
  return isValue(x) === isValue(y) ? x.id > y.id : isValue(x);
}

function simplifyClass(f: Floats, kind: Class, x: Term): Term | undefined {
  if (!changesSign(x)) return undefined;
  const [inner] = x.args;
  if (kind !== "fp.isNegative" && kind !== "fp.isPositive") return f.test(kind, inner);
  if (operatorOf(x) === "fp.abs")
    return kind === "fp.isNegative" ? f.bank.false : isNumber(f, inner);
  return f.test(kind === "fp.isNegative" ? "fp.isPositive" : "fp.isNegative", inner);
}

function simplifyComparison(f: Floats, relation: Comparison, x: Term, y: Term): Term | undefined {
  if (isNaNValue(x) || isNaNValue(y)) return f.bank.false;
  if (x === y) return relation === "fp.lt" ? f.bank.false : isNumber(f, x);
  if (operatorOf(x) === "fp.neg" && operatorOf(y) === "fp.neg") {
    return f.test(relation, y.args[0], x.args[0]);
  }
  if (relation !== "fp.eq") return undefined;
  if (isOutOfOrder(x, y)) return f.test(relation, y, x);
  const constant = patternOf(y);
  if (constant === undefined) return undefined;
  // As an equation, it can be solved for a constant.
  return formatOf(y).isZero(constant) ? f.test("fp.isZero", x) : f.bank.equal(x, y);
}

function simplifyArithmetic(f: Floats, term: Term): Term | undefined {
  const nan = term.args.find(isNaNValue);
  if (nan !== undefined) return nan;
  const operator = operatorOf(term);
  if (operator === "fp.sqrt" || operator === "fp.rem") return undefined;
  const [mode, x, y, ...rest] = term.args;
  if (operator === "fp.roundToIntegral") return operatorOf(x) === operator ? x : undefined;
  if (operator !== "fp.div" && isOutOfOrder(x, y)) {
    return f.bank.apply(term.symbol, [mode, y, x, ...rest]);
  }
  const { one, signBit } = formatOf(term);
  const constant = patternOf(y);
  if (operator === "fp.add") {
    // Only one of the zeros leaves both zeros as they are.
    const neutral = patternOf(mode) === Mode.RTN ? 0n : signBit;
    return isValue(mode) && constant === neutral ? x : undefined;
  }
  if (constant !== one && constant !== (one | signBit)) return undefined;
  const product = constant === one ? x : f.operation("fp.neg", x);
  return operator === "fp.fma" ? f.operation("fp.add", mode, product, rest[0]) : product;
}

function simplifyConversion(f: Floats, term: Term): Term | undefined {
  const [mode, x] = term.args;
  if (x.sort === term.sort) return x;
  const [from, to] = [formatOf(x), formatOf(term)];
  const isExact = to.exponentBits >= from.exponentBits && to.precision >= from.precision;
  if (isExact && patternOf(mode) !== Mode.RNE) {
    return f.convert("from_float", term.sort, f.mode(Mode.RNE), x);
  }
  const wasExact = from.exponentBits >= to.exponentBits && from.precision >= to.precision;
  const isReturn = operatorOf(x) === "from_float" && x.args[1].sort === term.sort;
  return wasExact && isReturn ? x.args[1] : undefined;
}

export function simplify(bank: TermBank, term: Term): Term | undefined {
  const f = floatsOf(bank);
  const operator = operatorOf(term);
  if (operator === undefined) return undefined;
  if (term.args.every(isValue)) return evaluate(bank, term, term.args);
  const [x, y] = term.args;
  switch (operator) {
    case "fp.neg":
      return operatorOf(x) === operator ? x.args[0] : undefined;
    case "fp.abs":
      return changesSign(x) ? f.operation(operator, x.args[0]) : undefined;
    case "fp.lt":
    case "fp.leq":
    case "fp.eq":
      return simplifyComparison(f, operator, x, y);
    case "fp.add":
    case "fp.mul":
    case "fp.div":
    case "fp.fma":
    case "fp.sqrt":
    case "fp.rem":
    case "fp.roundToIntegral":
      return simplifyArithmetic(f, term);
    case "from_float":
      return simplifyConversion(f, term);
    default:
      return CLASSES.includes(operator as Class)
        ? simplifyClass(f, operator as Class, x)
        : undefined;
  }
}
