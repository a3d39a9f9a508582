import { transform, type Term } from "@satura/kernel";
import { isLinearOperation, operatorOf } from "@satura/numbers";
import type { Words } from "../words/words.js";

/**
 * Gives sums, comparisons and the symmetric `mismatch` one spelling. It depends on the age of terms,
 * so a proof that was read back has another than the laws that it is compared with.
 */
export function respeller(words: Words): (term: Term) => Term {
  const { bank, arithmetic } = words;
  const done = new Map<Term, Term>();
  const respell = (term: Term): Term => {
    const [left, right] = term.args;
    const operator = operatorOf(term);
    if (term.symbol.connective === "not") return bank.negate(left);
    if ((operator === "<=" || operator === "<") && left.sort === arithmetic.int) {
      return operator === "<" ? words.lt(left, right) : words.le(left, right);
    }
    if (words.operatorOf(term) === "mismatch" && left.id < right.id)
      return bank.apply(term.symbol, [right, left]);
    const isSum = isLinearOperation(term) || words.operatorOf(term) === "length";
    return isSum && term.sort === arithmetic.int ? words.int(term) : term;
  };
  return (term) => transform(bank, term, respell, done);
}
