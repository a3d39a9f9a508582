/** The sorts and operators of arithmetic, and how to build its terms. */
import { LimitReached } from "@satura/kernel";
import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";
import * as Z from "./integer.js";
import * as Q from "./rational.js";
import type { Rational } from "./rational.js";
import type { LinearForm } from "./linear-form.js";

export const THEORY = "arithmetic";

/**
 * `+`, `*` and `-` take any number of arguments; `>` and `>=` are `<` and `<=` turned round.
 * `to_real` embeds a sort in a wider one. `unspecified` is a function that a model may choose.
 */
export type Operator =
  | "+"
  | "-"
  | "*"
  | "/"
  | "div"
  | "mod"
  | "abs"
  | "<="
  | "<"
  | "to_real"
  | "to_int"
  | "is_int"
  | "unspecified";

/** Repeated squaring soon makes numbers that no time limit could interrupt. */
const MAX_NUMERAL_WORDS = 1 << 13;

export function operatorOf(term: Term): Operator | undefined {
  const { theory, kind, operator } = term.symbol;
  return kind === "interpreted" && theory === THEORY ? (operator as Operator) : undefined;
}

/** The number that a numeral denotes. */
export function numberOf(term: Term): Rational | undefined {
  const { theory, kind, data } = term.symbol;
  return kind === "value" && theory === THEORY ? (data as Rational) : undefined;
}

export function isNumeric(sort: Sort): boolean {
  return sort.theory === THEORY;
}

export function isInt(sort: Sort): boolean {
  return sort.theory === THEORY && sort.name === "Int";
}

const noTerms = (): Set<Term> => new Set();
const noIntegers = (): Map<Sort, Map<Z.Integer, Term>> => new Map();

/** Builds terms as they are asked for, without simplifying them. */
export class Arithmetic {
  readonly int: Sort;
  readonly real: Sort;
  /** TPTP's `$rat`. */
  readonly rat: Sort;
  private readonly symbols = new Map<Operator, (FunctionSymbol | undefined)[]>();

  constructor(readonly bank: TermBank) {
    this.int = bank.sort({ theory: THEORY, name: "Int" });
    this.real = bank.sort({ theory: THEORY, name: "Real" });
    this.rat = bank.sort({ theory: THEORY, name: "Rat" });
  }

  /** Ground terms whose head is known to be beyond simplification. */
  get normal(): Set<Term> {
    return this.bank.cache(noTerms);
  }

  numeral(value: Rational, sort: Sort = this.int): Term {
    if (!Q.isInteger(value)) return this.newNumeral(value, sort);
    const integers = this.bank.cache(noIntegers);
    let known = integers.get(sort);
    if (known === undefined) integers.set(sort, (known = new Map<Z.Integer, Term>()));
    let term = known.get(value);
    if (term === undefined) known.set(value, (term = this.newNumeral(value, sort)));
    return term;
  }

  /** The arguments must have one sort, and one that the operator takes. */
  apply(operator: Exclude<Operator, "to_real" | "unspecified">, args: readonly Term[]): Term {
    let bySort = this.symbols.get(operator);
    if (bySort === undefined) this.symbols.set(operator, (bySort = []));
    const { sort } = args[0];
    return this.bank.apply((bySort[sort.id] ??= this.newSymbol(operator, sort)), args);
  }

  le(left: Term, right: Term): Term {
    return this.apply("<=", [left, right]);
  }

  lt(left: Term, right: Term): Term {
    return this.apply("<", [left, right]);
  }

  /** `term` as a member of a sort at least as wide as its own. */
  widen(term: Term, sort: Sort): Term {
    if (term.sort === sort) return term;
    const value = numberOf(term);
    if (value !== undefined) return this.numeral(value, sort);
    const name = sort === this.rat ? "$to_rat" : "to_real";
    const spec = { theory: THEORY, operator: "to_real", name, domain: [term.sort], range: sort };
    return this.bank.apply(this.bank.operator(spec), [term]);
  }

  /** One term for each form: the unknowns oldest first, then the constant. */
  sum(form: LinearForm, sort: Sort): Term {
    const parts = [...form.coefficients.keys()]
      .sort((a, b) => a.id - b.id)
      .map((unknown) => {
        const c = form.coefficient(unknown);
        const term = this.widen(unknown, sort);
        return c === 1 ? term : this.apply("*", [this.numeral(c, sort), term]);
      });
    if (form.constant !== 0 || parts.length === 0) parts.push(this.numeral(form.constant, sort));
    return parts.length === 1 ? parts[0] : this.apply("+", parts);
  }

  private newNumeral(value: Rational, sort: Sort): Term {
    if (Z.words(Q.numerator(value)) + Z.words(Q.denominator(value)) > MAX_NUMERAL_WORDS) {
      throw new LimitReached(
        "memout",
        `a number grew past the limit of ${64 * MAX_NUMERAL_WORDS} bits`,
      );
    }
    return this.bank.value(THEORY, Q.show(value), sort, value);
  }

  private newSymbol(operator: Operator, sort: Sort): FunctionSymbol {
    const variadic = operator === "+" || operator === "-" || operator === "*";
    const unary = variadic || operator === "abs" || operator === "to_int" || operator === "is_int";
    const predicate = operator === "<=" || operator === "<" || operator === "is_int";
    const range = predicate ? this.bank.bool : operator === "to_int" ? this.int : sort;
    const domain = unary ? [sort] : [sort, sort];
    return this.bank.operator({ theory: THEORY, operator, domain, range, variadic });
  }
}

function create(bank: TermBank): Arithmetic {
  return new Arithmetic(bank);
}

export function arithmeticOf(bank: TermBank): Arithmetic {
  return bank.memo(create);
}
