/** `div` and `mod` by a number are linear in the quotient, whose remainder lies between two bounds. */
import type { Term, TermBank } from "@satura/kernel";
import { arithmeticOf, linearize, LinearForm, numberOf, operatorOf, Q } from "@satura/numbers";
import type { Comparison, Rational } from "@satura/numbers";

/** Of a `div` or `mod` by a number other than zero. */
export function divisorOf(term: Term): Rational | undefined {
  const operator = operatorOf(term);
  const divisor = operator === "div" || operator === "mod" ? numberOf(term.args[1]) : undefined;
  return divisor === 0 ? undefined : divisor;
}

/** Rewrites `comparisons` over the constants that `name` gives, and appends the remainders' bounds. */
export function nameQuotients(
  bank: TermBank,
  comparisons: Comparison[],
  name: (division: Term) => Term,
  isWanted: (unknown: Term) => boolean = () => true,
): void {
  const terms = arithmeticOf(bank);
  const quotients = new Map<Term, Term>();
  for (const { form } of comparisons) {
    for (const [unknown] of form.coefficients) {
      const divisor = divisorOf(unknown);
      if (divisor === undefined || !isWanted(unknown)) continue;
      const division = terms.apply("div", unknown.args);
      const quotient = quotients.get(division) ?? name(division);
      const rest = linearize(unknown.args[0]).add(quotient, Q.neg(divisor));
      form.substitute(unknown, unknown === division ? new LinearForm().add(quotient) : rest);
      if (quotients.has(division)) continue;
      quotients.set(division, quotient);
      const above = rest.clone().addConstant(Q.sub(1, Q.abs(divisor)));
      comparisons.push({ form: rest.scale(-1), relation: "<=" }, { form: above, relation: "<=" });
    }
  }
}
