/** What the operators mean. A division by zero is left to the model, as SMT-LIB says. */
import type { Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, irrationalOf, numberOf, operatorOf, Q, Z } from "@satura/numbers";
import type { Operator, Rational } from "@satura/numbers";

export function compute(
  operator: Operator,
  args: readonly Rational[],
): Rational | boolean | undefined {
  const [a, b] = args;
  switch (operator) {
    case "+":
      return args.reduce(Q.add);
    case "-":
      return args.length === 1 ? Q.neg(a) : args.reduce(Q.sub);
    case "*":
      return args.reduce(Q.mul);
    case "/":
      return b === 0 ? undefined : Q.div(a, b);
    case "div":
      return b === 0 ? undefined : Z.div(Q.numerator(a), Q.numerator(b));
    case "mod":
      return b === 0 ? undefined : Z.mod(Q.numerator(a), Q.numerator(b));
    case "abs":
      return Q.abs(a);
    case "<=":
      return Q.compare(a, b) <= 0;
    case "<":
      return Q.compare(a, b) < 0;
    case "to_real":
      return a;
    case "to_int":
      return Q.floor(a);
    case "is_int":
      return Q.isInteger(a);
    case "unspecified":
      return undefined;
  }
}

/** The head of `term` applied to `args`, if they are values and the result is specified. */
export function evaluate(bank: TermBank, term: Term, args: readonly Term[]): Term | undefined {
  const operator = operatorOf(term);
  const numbers = args.map(numberOf);
  if (operator === undefined) return undefined;
  if (!numbers.every((n) => n !== undefined))
    return args.map(irrationalOf).find(Boolean)?.evaluate(bank, term, args);
  const result = compute(operator, numbers);
  if (result === undefined) return undefined;
  if (typeof result === "boolean") return bank.truth(result);
  return arithmeticOf(bank).numeral(result, term.sort);
}

export function leavesOpen(term: Term, args: readonly Term[]): boolean {
  const operator = operatorOf(term);
  const isDivision = operator === "/" || operator === "div" || operator === "mod";
  return isDivision ? numberOf(args[1]) === 0 : operator === "unspecified";
}

/** Integers cannot descend for ever from values that are not negative. */
export function precedes(smaller: Term, larger: Term, bank: TermBank): Term | undefined {
  const terms = arithmeticOf(bank);
  if (larger.sort !== terms.int) return undefined;
  const isBounded = terms.apply("<=", [terms.numeral(0, larger.sort), larger]);
  return bank.and([isBounded, terms.apply("<", [smaller, larger])]);
}

/** 0, 1, -1, 2, -2, … */
export function valueAt(bank: TermBank, sort: Sort, index: number): Term {
  return arithmeticOf(bank).numeral(index % 2 === 1 ? (index + 1) / 2 : 0 - index / 2, sort);
}
