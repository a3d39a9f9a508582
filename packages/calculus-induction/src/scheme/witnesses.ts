/**
 * Witnesses for an existential claim, which no trigger finds. In a step of an induction the witness
 * is mostly the hypothesis's own, an end of its range, a part of the subject, or the subject with
 * the hypothesis's witness in place of a part.
 */
import { boundariesIn } from "@satura/calculus-instantiation";
import { binderOf, isConstant } from "@satura/kernel";
import type { Sort, Term, TermBank } from "@satura/kernel";
import { openQuantifier, tuples, type QuantifierModule } from "@satura/kernel/calculus";
import { isInt } from "@satura/theory-arithmetic";
import { constructorsOf, isDatatypeSort } from "@satura/theory-datatypes";
import { atomOf, isUniversal } from "../definitions/laws.js";

const MAX_TUPLES = 150;

function constantsOf(sort: Sort, terms: ReadonlySet<Term>): Term[] {
  return [...terms].filter((term) => term.sort === sort && isConstant(term) && term.symbol.fresh);
}

function structuresOf(bank: TermBank, sort: Sort, terms: ReadonlySet<Term>): Term[] {
  const constants = constantsOf(sort, terms);
  const built = constructorsOf(sort).flatMap(({ symbol, selectors }) => {
    if (selectors.length === 0) return [bank.apply(symbol, [])];
    return constants.flatMap((subject) => {
      const parts = selectors.map((selector) => bank.apply(selector, [subject]));
      return parts.flatMap((part, i) => {
        if (part.sort !== sort || !terms.has(part)) return [];
        const others = constants.filter((other) => other !== subject);
        return [part, ...others.map((other) => bank.apply(symbol, parts.with(i, other)))];
      });
    });
  });
  return [...built, ...constants];
}

export const witnesses: QuantifierModule = {
  name: "witnesses",
  start({ bank, registry, budget }) {
    const boundaries = new Map<Term, Map<Term, Term[]>>();
    return {
      *eager({ terms, quantifiers }) {
        if (budget.shouldYield) yield;
        const atHand = new Set(terms);
        return quantifiers.filter(isUniversal).flatMap((literal) => {
          const claim = atomOf(literal);
          const { variables, body, patterns } = binderOf(claim);
          if (patterns.length === 0 && !boundaries.has(claim))
            boundaries.set(
              claim,
              boundariesIn(registry, [body], (term) => term),
            );
          const ends = boundaries.get(claim);
          const lists = variables.map((variable) => {
            const { sort } = variable;
            const own = isInt(sort) ? ends?.get(variable) : undefined;
            if (own !== undefined) return [...new Set([...own, ...constantsOf(sort, atHand)])];
            return isDatatypeSort(sort) && claim !== literal
              ? structuresOf(bank, sort, atHand)
              : [];
          });
          const count = lists.reduce((product, { length }) => product * length, 1);
          if (count > MAX_TUPLES) return [];
          budget.spend(20 * count);
          return [...tuples(lists)].map(
            (each) => openQuantifier(bank, "instance", claim, each).step,
          );
        });
      },
    };
  },
};
