/** SMT-LIB's Ints, Reals and Reals_Ints. Integers are converted where reals are expected. */
import { InputError, type Term } from "@satura/kernel";
import { numberOf, Q } from "@satura/numbers";
import type { Builder, Operands } from "./operands.js";

const MAX_EXPONENT = 1000;

function variadic(operator: "+" | "*"): Builder {
  return (o) => {
    const args = o.take(1, Infinity);
    return args.length === 1 ? args[0] : o.apply(operator, args);
  };
}

function chain(operator: "<" | "<=", turned: boolean): Builder {
  return (o) => {
    const args = o.take(2, Infinity);
    const link = (next: Term, i: number): Term =>
      o.apply(operator, turned ? [next, args[i]] : [args[i], next]);
    return o.terms.bank.and(args.slice(1).map(link));
  };
}

function divide(o: Operands): Term {
  const args = o.take(2, Infinity);
  const sort = args[0].sort === o.terms.int ? o.terms.real : args[0].sort;
  return args.map((arg) => o.terms.widen(arg, sort)).reduce((a, b) => o.apply("/", [a, b]));
}

function power(o: Operands): Term {
  const [base, exponent] = o.take(2);
  const times = numberOf(exponent);
  if (typeof times !== "number" || times < 1 || times > MAX_EXPONENT) {
    throw new InputError(
      `${o.name} needs a numeral from 1 to ${MAX_EXPONENT} as exponent`,
      "unsupported",
    );
  }
  return times === 1 ? base : o.apply("*", new Array<Term>(times).fill(base));
}

/** The `**` of Ints, by which anything to the power 0 is 1. */
function wholePower(o: Operands): Term {
  const [base, exponent] = o.take(2, 2, o.terms.int);
  return numberOf(exponent) === 0 ? o.numeral(1, base) : power(o);
}

/** Z3's `rem`, which has the sign of the divisor. */
function remainder(o: Operands): Term {
  const [dividend, divisor] = o.take(2, 2, o.terms.int);
  const { bank } = o.terms;
  const size = o.apply("mod", [dividend, divisor]);
  const known = numberOf(divisor);
  if (known !== undefined) return Q.sign(known) < 0 ? o.apply("-", [size]) : size;
  return bank.ite(o.apply("<", [divisor, o.numeral(0, divisor)]), o.apply("-", [size]), size);
}

export function toInt(o: Operands): Term {
  const [arg] = o.take(1);
  return arg.sort === o.terms.int ? arg : o.apply("to_int", [arg]);
}

export function isIntegral(o: Operands): Term {
  const [arg] = o.take(1);
  return arg.sort === o.terms.int ? o.terms.bank.true : o.apply("is_int", [arg]);
}

export function toReal(o: Operands): Term {
  return o.terms.widen(o.take(1)[0], o.terms.real);
}

export const SMTLIB_OPERATORS: Readonly<Record<string, Builder>> = {
  "+": variadic("+"),
  "*": variadic("*"),
  "-": (o) => o.apply("-", o.take(1, Infinity)),
  // The negation of SMT-LIB 1, which Z3 still reads.
  "~": (o) => o.apply("-", o.take(1)),
  "/": divide,
  "^": power,
  "**": wholePower,
  div: (o) => o.take(2, Infinity, o.terms.int).reduce((a, b) => o.apply("div", [a, b])),
  mod: (o) => o.apply("mod", o.take(2, 2, o.terms.int)),
  rem: remainder,
  abs: (o) => o.apply("abs", o.take(1)),
  "<=": chain("<=", false),
  "<": chain("<", false),
  ">=": chain("<=", true),
  ">": chain("<", true),
  to_real: toReal,
  to_int: toInt,
  is_int: isIntegral,
};
