/**
 * Every lemma is an instance of a law: a schema of axioms, filled in with some terms. The step
 * names the law and lists the terms, so checking it takes no search.
 */
import type { Step, Term } from "@satura/kernel";
import type { Collections } from "./collections.js";
import { filtered, traversalLaws, traversedSize } from "./traversals/laws.js";

/** The instance for a collection or an application and further terms; `undefined` if they misfit. */
export type Law<C extends Collections> = (
  c: C,
  subject: Term,
  others: readonly Term[],
) => Term | undefined;

export type Laws<C extends Collections> = Readonly<Record<string, Law<C>>>;

const areElements = (c: Collections, { sort }: Term, terms: readonly Term[]): boolean =>
  c.isSort(sort) && terms.every((term) => term.sort === sort.args[0]);

export const commonLaws: Laws<Collections> = {
  ...traversalLaws,

  definition(c, collection, elements) {
    if (elements.length !== 1 || !areElements(c, collection, elements)) return undefined;
    const meaning = c.definition(elements[0], collection) ?? filtered(c, elements[0], collection);
    return meaning && c.bank.equal(c.at(elements[0], collection), meaning);
  },

  extensionality(c, left, others) {
    const { bank } = c;
    const right = others.at(0);
    if (!c.isSort(left.sort) || right?.sort !== left.sort) return undefined;
    const witness = c.witness(left, right);
    const agree = bank.equal(c.at(witness, left), c.at(witness, right));
    return bank.implies(agree, bank.equal(left, right));
  },

  /** The predicates and `choose`, by the other operators. */
  expansion(c, term) {
    const { bank } = c;
    const [collection, other] = term.args;
    switch (c.operatorOf(term)) {
      case "subset":
        return bank.equal(term, c.isEmpty(c.difference(collection, other)));
      case "is_singleton":
        return bank.equal(term, bank.equal(collection, c.unit(c.choose(collection), 1n)));
      case "choose":
        return bank.or([c.isEmpty(collection), c.has(term, collection)]);
      default:
        return undefined;
    }
  },

  size(c, collection) {
    if (!c.isSort(collection.sort)) return undefined;
    const isNatural = c.arithmetic.le(c.number(0), c.card(collection));
    return c.bank.and([isNatural, ...c.sizeLaws(collection), ...traversedSize(c, collection)]);
  },

  /** A collection is at least as large as its known elements, and if larger has another. */
  counting(c, collection, known) {
    if (!areElements(c, collection, known)) return undefined;
    const { bank, arithmetic } = c;
    const total = c.sumOverDistinct(known, (element) => c.weight(element, collection));
    const another = c.another(collection, known);
    const isNew = known.map((element) => bank.not(bank.equal(element, another)));
    return bank.and([
      arithmetic.le(total, c.card(collection)),
      bank.or([
        arithmetic.le(c.card(collection), total),
        bank.and([c.has(another, collection), ...isNew]),
      ]),
    ]);
  },
};

export function checkLaw<C extends Collections>(c: C, laws: Laws<C>, step: Step): boolean {
  const { rule, certificate, formula } = step;
  if (!Object.hasOwn(laws, rule) || certificate.length === 0) return false;
  return laws[rule](c, certificate[0], certificate.slice(1)) === formula;
}
