/** Irrational numbers as values of sort Real, written as Z3 writes them. */
import type { Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, irrationalOf, numberOf, POLYNOMIAL_SOLVER, Q } from "@satura/numbers";
import type { Irrational, Operator, Rational } from "@satura/numbers";
import { Effort, unlessExhausted } from "./algebra/effort.js";
import type { Univariate } from "./algebra/univariate.js";
import { approximate, compare, endsOf, floor, isIrrational, type Algebraic } from "./reals/algebraic.js";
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

function compute(effort: Effort, operator: Operator, args: readonly Exact[]): Exact | boolean | undefined {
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

  get coefficients(): Univariate {
    return this.root.polynomial;
  }

  get index(): number {
    return this.root.index + 1;
  }

  isolate(): readonly [Rational, Rational] {
    return endsOf(isolateRoots(new Effort(), this.coefficients)[this.root.index]);
  }

  approximate(): number {
    return approximate(new Effort(), this.root);
  }

  evaluate(bank: TermBank, term: Term, values: readonly Term[]): Term | undefined {
    const effort = new Effort(STEPS_PER_OPERATION);
    const operator = term.symbol.operator as Operator;
    const own = (value: Term): AlgebraicValue => irrationalOf(value) as AlgebraicValue;
    return unlessExhausted(() => {
      if (operator === "<" || operator === "<=") {
        const [a, b] = values.map((value) => numberOf(value) ?? own(value).root);
        return bank.truth(compare(effort, a, b) < Number(operator === "<="));
      }
      const result = compute(effort, operator, values.map((value) => numberOf(value) ?? own(value).exact));
      if (result === undefined) return undefined;
      return typeof result === "boolean" ? bank.truth(result) : termOf(bank, effort, result, term.sort);
    });
  }
}

/** The one term for a number. */
export function termOf(bank: TermBank, effort: Effort, exact: Exact, sort: Sort): Term {
  const root = E.toReal(effort, exact);
  if (!isIrrational(root)) return arithmeticOf(bank).numeral(root, sort);
  const name = `(root-obj ${show(root.polynomial)} ${root.index + 1})`;
  const term = bank.value(THEORY, name, sort, new AlgebraicValue(root, exact));
  (term.symbol.data as AlgebraicValue).exact = exact;
  return term;
}
