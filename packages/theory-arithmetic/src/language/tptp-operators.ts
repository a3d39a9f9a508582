/** TPTP's arithmetic, written with the operators of SMT-LIB. */
import { InputError, type Term } from "@satura/kernel";
import { numberOf, operatorOf, Q, THEORY } from "@satura/numbers";
import type { Builder, Operands } from "./operands.js";
import { isIntegral, toInt, toReal } from "./smtlib-operators.js";

type Rounding = (o: Operands, x: Term) => Term;
type Quotient = (o: Operands, a: Term, b: Term) => Term;

const minus: Rounding = (o, x) => o.apply("-", [x]);

const floor: Rounding = (o, x) =>
  x.sort === o.terms.int ? x : o.terms.widen(o.apply("to_int", [x]), x.sort);

const ceiling: Rounding = (o, x) => minus(o, floor(o, minus(o, x)));

function bySign(o: Operands, x: Term, nonNegative: Term, negative: Term): Term {
  const value = numberOf(x);
  if (value !== undefined) return Q.sign(value) >= 0 ? nonNegative : negative;
  return o.terms.bank.ite(o.terms.le(o.numeral(0, x), x), nonNegative, negative);
}

const truncate: Rounding = (o, x) => bySign(o, x, floor(o, x), ceiling(o, x));

/** To the nearest integer, and to the even one on a tie. */
const round: Rounding = (o, x) => {
  if (x.sort === o.terms.int) return x;
  const shifted = o.apply("+", [x, o.numeral(Q.of(1, 2), x)]);
  const half = o.apply("/", [shifted, o.numeral(2, x)]);
  const even = o.apply("*", [o.numeral(2, x), floor(o, half)]);
  return o.terms.bank.ite(o.apply("is_int", [shifted]), even, floor(o, shifted));
};

const euclidean: Quotient = (o, a, b) => {
  if (a.sort === o.terms.int) return o.apply("div", [a, b]);
  const exact = o.apply("/", [a, b]);
  return bySign(o, b, floor(o, exact), ceiling(o, exact));
};

const floored: Quotient = (o, a, b) =>
  bySign(o, b, euclidean(o, a, b), euclidean(o, minus(o, a), minus(o, b)));

const truncated: Quotient = (o, a, b) =>
  bySign(o, a, euclidean(o, a, b), minus(o, euclidean(o, minus(o, a), b)));

/** Each division has its own unspecified result at zero, unrelated to the others'. */
function division(quotient: Quotient, remainder: boolean): Builder {
  return (o) => {
    const { bank, int } = o.terms;
    const [a, b] = o.take(2);
    if (quotient === euclidean && a.sort === int) return o.apply(remainder ? "mod" : "div", [a, b]);
    const whole = quotient(o, a, b);
    const result = remainder ? o.apply("-", [a, o.apply("*", [b, whole])]) : whole;
    if ((numberOf(b) ?? 0) !== 0) return result;
    const atZero = bank.operator({
      theory: THEORY,
      operator: "unspecified",
      name: `${o.name}_by_zero`,
      domain: [a.sort],
      range: a.sort,
    });
    return bank.ite(bank.equal(b, o.numeral(0, b)), bank.apply(atZero, [a]), result);
  };
}

function exactQuotient(o: Operands): Term {
  const args = o.take(2);
  const sort = args[0].sort === o.terms.int ? o.terms.rat : args[0].sort;
  const widened = args.map((arg) => o.terms.widen(arg, sort));
  return o.apply("/", widened);
}

function toRat(o: Operands): Term {
  const [arg] = o.take(1);
  const inner = operatorOf(arg) === "to_real" ? arg.args[0] : arg;
  if (inner.sort === o.terms.real && numberOf(inner) === undefined) {
    throw new InputError(`${o.name} of a real that may be irrational`, "unsupported");
  }
  return o.terms.widen(inner, o.terms.rat);
}

function rounding(how: Rounding): Builder {
  return (o) => how(o, o.take(1)[0]);
}

export const TPTP_OPERATORS: Readonly<Record<string, Builder>> = {
  $sum: (o) => o.apply("+", o.take(2)),
  $difference: (o) => o.apply("-", o.take(2)),
  $uminus: rounding(minus),
  $product: (o) => o.apply("*", o.take(2)),
  $abs: (o) => o.apply("abs", o.take(1)),
  $quotient: exactQuotient,
  $quotient_e: division(euclidean, false),
  $quotient_t: division(truncated, false),
  $quotient_f: division(floored, false),
  $remainder_e: division(euclidean, true),
  $remainder_t: division(truncated, true),
  $remainder_f: division(floored, true),
  $floor: rounding(floor),
  $ceiling: rounding(ceiling),
  $truncate: rounding(truncate),
  $round: rounding(round),
  $less: (o) => o.apply("<", o.take(2)),
  $lesseq: (o) => o.apply("<=", o.take(2)),
  $greater: (o) => o.apply("<", o.take(2).reverse()),
  $greatereq: (o) => o.apply("<=", o.take(2).reverse()),
  $is_int: isIntegral,
  $is_rat: (o) => o.terms.bank.truth(toRat(o).sort === o.terms.rat),
  $to_int: toInt,
  $to_rat: toRat,
  $to_real: toReal,
};
