/** Irrational numbers as values of sort Real, written as Z3 writes them. */
import type { Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, irrationalOf, numberOf, POLYNOMIAL_SOLVER, Q } from "@satura/numbers";
import type { Irrational, Operator, Ratio, Rational } from "@satura/numbers";
import { Effort, unlessExhausted } from "./algebra/effort.js";
import type { Univariate } from "./algebra/univariate.js";
import {
  approximate,
  compare,
  endsOf,
  floor,
  isIrrational,
  partsOf,
  type Algebraic,
} from "./reals/algebraic.js";
import { isolateRoots } from "./reals/isolation.js";
import * as E from "./reals/exact.js";
import type { Exact } from "./reals/exact.js";

export const THEORY = POLYNOMIAL_SOLVER.theory;

/** Evaluation has no budget, so each operation gets about a second. */
export const STEPS_PER_OPERATION = 10_000_000;

function show(polynomial: Univariate): string {
  const summands = polynomial.flatMap((c, i) => {
    const numeral = c < 0n ? `(- ${-c})` : `${c}`;
    const power = i === 1 ? "x" : `(^ x ${i})`;
    return c === 0n ? [] : i === 0 ? numeral : c === 1n ? power : `(* ${numeral} ${power})`;
  });
  return `(+ ${summands.reverse().join(" ")})`;
}

function compute(
  effort: Effort,
  operator: Operator,
  args: readonly Exact[],
): Exact | boolean | undefined {
  const [a, b] = args;
  const minus = (x: Exact, y: Exact): Exact => E.add(effort, x, E.negate(y));
  switch (operator) {
    case "+":
      return args.reduce((x, y) => E.add(effort, x, y));
    case "-":
      return args.length === 1 ? E.negate(a) : args.reduce(minus);
    case "*":
      return args.reduce((x, y) => E.multiply(effort, x, y));
    case "/":
      return b === 0 ? undefined : E.multiply(effort, a, E.invert(effort, b));
    case "abs":
      return E.signOf(effort, a) < 0 ? E.negate(a) : a;
    case "to_int":
      return Q.of(floor(effort, E.toReal(effort, a)));
    case "is_int":
      return false;
    default:
      return undefined;
  }
}

class AlgebraicValue implements Irrational {
  constructor(
    readonly root: Algebraic,
    /** The field in which it was last met, which is likely to hold what it will be combined with. */
    public exact: Exact,
  ) {}

  approximate(): Ratio {
    const { polynomial, index } = this.root;
    const [numerator, denominator] = partsOf(approximate(new Effort(), this.root, 60n));
    return { numerator, denominator, root: { coefficients: [...polynomial], index: index + 1 } };
  }

  definition(bank: TermBank, term: Term): Term {
    const terms = arithmeticOf(bank);
    const numeral = (value: Rational): Term => terms.numeral(value, term.sort);
    const { polynomial, index } = this.root;
    // The interval is isolated afresh, so that a proof's checker comes to the same one.
    const [low, high] = endsOf(isolateRoots(new Effort(), polynomial)[index]).map(numeral);
    const sum = polynomial
      .map((c) => numeral(Q.of(c)))
      .reduceRight((rest, c) => terms.apply("+", [terms.apply("*", [rest, term]), c]));
    return bank.and([bank.equal(sum, numeral(0)), terms.lt(low, term), terms.lt(term, high)]);
  }

  evaluate(bank: TermBank, term: Term, values: readonly Term[]): Term | undefined {
    const effort = new Effort(STEPS_PER_OPERATION);
    const operator = term.symbol.operator as Operator;
    return unlessExhausted(() => {
      if (operator === "<" || operator === "<=") {
        const [a, b] = values.map((value) => numberOf(value) ?? own(value).root);
        return bank.truth(compare(effort, a, b) < Number(operator === "<="));
      }
      const result = compute(effort, operator, values.map(exactValue));
      if (result === undefined) return undefined;
      return typeof result === "boolean"
        ? bank.truth(result)
        : termOf(bank, effort, result, term.sort);
    });
  }
}

function own(value: Term): AlgebraicValue {
  return irrationalOf(value) as AlgebraicValue;
}

/** The number that a value of a numeric sort is. */
export function exactValue(value: Term): Exact {
  return numberOf(value) ?? own(value).exact;
}

/** The one term for a number. */
export function termOf(bank: TermBank, effort: Effort, exact: Exact, sort: Sort): Term {
  const root = E.toReal(effort, exact);
  if (!isIrrational(root)) return arithmeticOf(bank).numeral(root, sort);
  const name = `(root-obj ${show(root.polynomial)} ${root.index + 1})`;
  const term = bank.value(THEORY, name, sort, new AlgebraicValue(root, exact));
  own(term).exact = exact;
  return term;
}
