import { subterms, type Term, type TermBank } from "@satura/kernel";
import { InputError } from "@satura/kernel";

/**
 * Formulas that say that `terms` have these `values`. The elements of a declared sort have no
 * names outside a model, so for those they say which of the terms are equal.
 */
export function pinned(bank: TermBank, terms: readonly Term[], values: readonly Term[]): Term[] {
  const isElement = ({ sort }: Term): boolean => sort.theory === "" && sort !== bank.bool;
  return terms.flatMap((term, i) => {
    if (isElement(term)) {
      return terms.slice(0, i).flatMap((other, k) => {
        if (other.sort !== term.sort) return [];
        return values[k] === values[i] ? bank.equal(term, other) : bank.distinct([term, other]);
      });
    }
    if (![...subterms([values[i]])].some(isElement)) return bank.equal(term, values[i]);
    throw new InputError(
      "cannot enumerate structures over a declared sort; list their parts instead",
    );
  });
}
