/** Quotients and remainders by a constant. */
import { transform, type Term, type TermBank } from "@satura/kernel";
import { arithmeticOf, numberOf, operatorOf, Q } from "@satura/numbers";

/** The divisor of a `div` or a `mod`, if it is a positive numeral. */
export function divisorOf(term: Term): bigint | undefined {
  const operator = operatorOf(term);
  const divisor = operator === "div" || operator === "mod" ? numberOf(term.args[1]) : undefined;
  return divisor !== undefined && Q.sign(divisor) > 0 ? BigInt(Q.numerator(divisor)) : undefined;
}

/** Puts `a − c·(a div c)` for each `a mod c`. */
export function withoutRemainders(
  bank: TermBank,
  root: Term,
  images = new Map<Term, Term>(),
): Term {
  const terms = arithmeticOf(bank);
  const unwrap = (term: Term): Term => {
    if (operatorOf(term) !== "mod" || divisorOf(term) === undefined) return term;
    const [dividend, divisor] = term.args;
    return terms.apply("-", [dividend, terms.apply("*", [divisor, terms.apply("div", term.args)])]);
  };
  return transform(bank, root, unwrap, images);
}
