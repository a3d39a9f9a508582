/** The circuit of each operator, from the words of its arguments. A formula's word is one wire. */
import type { Search, Term } from "@satura/kernel";
import { FALSE, widthOf, words, type Wire, type Word } from "@satura/theory-bitvectors";
import { formatOf, isFloatSort, operatorOf, type Operator } from "../language/floats.js";
import * as arithmetic from "./arithmetic.js";
import { not, top, type Logic } from "./logic.js";
import { Float, fromInteger, round, roundToInteger } from "./numbers.js";

/** The arguments of `term` that are floating-point numbers. */
export function operandsOf(logic: Logic, term: Term, args: readonly Word[]): Float[] {
  return term.args.flatMap((arg, i) =>
    isFloatSort(arg.sort) ? new Float(logic, formatOf(arg), args[i]) : [],
  );
}

export function canonical(x: Float): Word {
  return x.logic.choose(x.nan, words.constantWord(x.format.nan, x.format.width), x.word);
}

/** Not for conversions of reals, nor for partial operators. */
export function* circuit(logic: Logic, term: Term, args: readonly Word[]): Search<Word> {
  const [mode, vector] = args;
  const [x, y, z] = operandsOf(logic, term, args);
  const operator = operatorOf(term) as Operator;
  switch (operator) {
    case "fp.abs":
      return x.absolute().word;
    case "fp.neg":
      return x.negated().word;
    case "fp.add":
      return arithmetic.add(mode, x, y);
    case "fp.mul":
      return yield* arithmetic.multiply(mode, x, y);
    case "fp.div":
      return yield* arithmetic.divide(mode, x, y);
    case "fp.fma":
      return yield* arithmetic.fma(mode, x, y, z);
    case "fp.sqrt":
      return yield* arithmetic.sqrt(mode, x);
    case "fp.rem":
      return yield* arithmetic.remainder(x, y);
    case "fp.roundToIntegral":
      return arithmetic.roundToIntegral(mode, x);
    case "from_bits":
      return canonical(new Float(logic, formatOf(term), args[0]));
    case "from_float":
      return round(logic, formatOf(term), mode, x, x.normalised);
    case "from_ubv":
      return fromInteger(logic, formatOf(term), mode, FALSE, vector);
    case "from_sbv": {
      const sign = top(vector);
      return fromInteger(logic, formatOf(term), mode, sign, logic.negateIf(sign, vector));
    }
    case "fp.bits":
      return args[0];
    default:
      return [predicate(operator, x, y)];
  }
}

function predicate(operator: Operator, x: Float, y: Float): Wire {
  switch (operator) {
    case "fp.lt":
      return x.lessThan(y);
    case "fp.leq":
      return x.atMost(y);
    case "fp.eq":
      return x.equals(y);
    case "fp.isNormal":
      return x.normal;
    case "fp.isSubnormal":
      return x.logic.and(x.tiny, not(x.zero));
    case "fp.isZero":
      return x.zero;
    case "fp.isInfinite":
      return x.infinite;
    case "fp.isNaN":
      return x.nan;
    case "fp.isNegative":
      return x.sign;
    case "fp.isPositive":
      return x.logic.and(not(x.sign), not(x.nan));
    default:
      throw new Error(`${operator} has no circuit`);
  }
}

/** `fp.to_ubv` or `fp.to_sbv`: where the result is `defined`, it has `value`. */
export function toVector(
  logic: Logic,
  term: Term,
  args: readonly Word[],
): { defined: Wire; value: Word } {
  const [x] = operandsOf(logic, term, args);
  const [width, isSigned] = [widthOf(term), operatorOf(term) === "fp.to_sbv"];
  const { fits, value: magnitude } = roundToInteger(args[0], x, width);
  const integer = logic.negateIf(x.sign, [...magnitude, FALSE]);
  const excess = integer.slice(isSigned ? width - 1 : width);
  const isInRange = logic.or(not(logic.any(excess)), isSigned ? logic.all(excess) : FALSE);
  return { defined: logic.and(fits, isInRange), value: integer.slice(0, width) };
}
