/** The laws of filters, maps and folds. */
import { postorder, type Term } from "@satura/kernel";
import { operatorOf } from "@satura/numbers";
import { resultAt } from "@satura/theory-lambdas";
import type { Collections } from "../collections.js";
import type { Laws } from "../laws.js";
import { fold, foldedOver, partsOf, preimage } from "./terms.js";

const areIn = ({ sort }: Term, terms: readonly Term[]): boolean =>
  terms.every((term) => term.sort === sort.args[0]);

/** What `at(element, collection)` equals, if the collection is a filter. */
export function filtered(c: Collections, element: Term, collection: Term): Term | undefined {
  if (c.operatorOf(collection) !== "filter") return undefined;
  const { bank } = c;
  const { fun, source } = partsOf(c, collection);
  const [passes, read] = [resultAt(bank, fun, [element]), c.at(element, source)];
  return c.isIdempotent ? bank.and([read, passes]) : bank.ite(passes, read, c.number(0));
}

/** How the size of a filter or a map follows from that of its source. */
export function traversedSize(c: Collections, collection: Term): Term[] {
  const operator = c.operatorOf(collection);
  if (operator !== "filter" && operator !== "map") return [];
  const [source] = collection.args;
  const [size, whole] = [c.card(collection), c.card(source)];
  if (operator === "map" && !c.isIdempotent) return [c.bank.equal(size, whole)];
  const within = operator === "filter" ? [c.isEmpty(c.difference(collection, source))] : [];
  return [c.arithmetic.le(size, whole), ...within];
}

/** The associative and commutative operator by which a term adds to its argument at `place`. */
function accumulation(c: Collections, term: Term, place: number): string | undefined {
  const [own, numeric] = [c.operatorOf(term), operatorOf(term)];
  const { connective } = term.symbol;
  if (numeric === "-") return place === 0 && term.args.length > 1 ? "+" : undefined;
  if (numeric === "+" || numeric === "*") return numeric;
  if (connective === "and" || connective === "or") return connective;
  return c.symmetricOperators.find((operator) => operator === own);
}

/**
 * Whether a fold is plainly the same in every order: on each branch, its step combines the result
 * so far with terms that do not depend on it, and always by one associative and commutative operator.
 */
export function ignoresOrder(c: Collections, term: Term): boolean {
  const { bank } = c;
  const { fun, source } = partsOf(c, term);
  const [element, sofar] = [source.sort.args[0], term.sort].map((it) => bank.freshVariable(it));
  const step = resultAt(bank, fun, [element, sofar]);
  const depends = new Map([[sofar, true]]);
  const isDependent = (part: Term): boolean => depends.get(part) === true;
  postorder(
    step,
    (part) => depends.has(part),
    (part) => depends.set(part, part.args.some(isDependent)),
  );
  const operators = new Set<string | undefined>();
  const spine = new Set([step]);
  for (const part of spine) {
    if (part === sofar) continue;
    const { args } = part;
    if (part.symbol.connective === "ite" && !isDependent(args[0])) {
      spine.add(args[1]).add(args[2]);
      continue;
    }
    if (args.filter(isDependent).length !== 1) return false;
    const place = args.findIndex(isDependent);
    operators.add(accumulation(c, part, place));
    spine.add(args[place]);
  }
  return operators.size <= 1 && !operators.has(undefined);
}

/** The same fold, of its source less one copy of an element. */
export function foldOfRest(c: Collections, term: Term, element: Term): Term {
  const { fun, source, initial } = partsOf(c, term);
  return fold(c, fun, initial, c.difference(source, c.unit(element, 1n)));
}

/** That a collection is some elements, which in a set must all differ. */
export function consistsOf(c: Collections, collection: Term, elements: readonly Term[]): Term {
  const { bank } = c;
  const units = elements.map((element) => c.unit(element, 1n));
  const isEqual = bank.equal(collection, c.joinAll(collection.sort, units));
  return c.isIdempotent && elements.length > 1
    ? bank.and([isEqual, bank.distinct(elements)])
    : isEqual;
}

export const traversalLaws: Laws<Collections> = {
  /** A map holds the image of each member. */
  image(c, mapped, elements) {
    if (c.operatorOf(mapped) !== "map") return undefined;
    const { fun, source } = partsOf(c, mapped);
    if (elements.length !== 1 || !areIn(source, elements)) return undefined;
    const [read, image] = [
      c.at(elements[0], source),
      c.at(resultAt(c.bank, fun, elements), mapped),
    ];
    return c.isIdempotent ? c.bank.implies(read, image) : c.arithmetic.le(read, image);
  },

  /** An image weighs as much as its known preimages together, or else more, and has another. */
  preimages(c, mapped, [image, ...known]: readonly (Term | undefined)[]) {
    if (c.operatorOf(mapped) !== "map" || image?.sort !== mapped.sort.args[0]) return undefined;
    const { bank, arithmetic } = c;
    const { fun, source } = partsOf(c, mapped);
    const elements = known as Term[];
    if (!areIn(source, elements) || (c.isIdempotent && elements.length > 0)) return undefined;
    const hits = (element: Term): Term => bank.equal(resultAt(bank, fun, [element]), image);
    const another = preimage(c, fun, source, image, elements);
    const isNew = elements.map((element) => bank.not(bank.equal(element, another)));
    const hasAnother = bank.and([c.has(another, source), hits(another), ...isNew]);
    if (elements.length === 0) return bank.implies(c.has(image, mapped), hasAnother);
    const total = c.sumOverDistinct(elements, (element) =>
      bank.ite(hits(element), c.weight(element, source), c.number(0)),
    );
    const weight = c.weight(image, mapped);
    return bank.and([
      arithmetic.le(total, weight),
      bank.or([arithmetic.le(weight, total), hasAnother]),
    ]);
  },

  /**
   * A fold of nothing is its initial value. Otherwise it takes a member, and folds the rest. That is
   * the member of the model's choice, or any that is given if the order cannot matter.
   */
  folding(c, term, elements) {
    if (c.operatorOf(term) !== "fold" || elements.length > 1) return undefined;
    const { bank } = c;
    const { fun, source, initial } = partsOf(c, term);
    if (elements.length === 0) return bank.implies(c.isEmpty(source), bank.equal(term, initial));
    const [element] = elements;
    const isChosen = element === c.another(source, []);
    if (!isChosen && !(areIn(source, elements) && ignoresOrder(c, term))) return undefined;
    const step = bank.equal(term, resultAt(bank, fun, [element, foldOfRest(c, term, element)]));
    const isMember = c.has(element, source);
    return isChosen
      ? bank.or([c.isEmpty(source), bank.and([isMember, step])])
      : bank.implies(isMember, step);
  },

  /** A fold that ignores the order, all at once. */
  listing(c, term, elements) {
    if (c.operatorOf(term) !== "fold" || !ignoresOrder(c, term)) return undefined;
    const { bank } = c;
    const { fun, source, initial } = partsOf(c, term);
    if (!areIn(source, elements)) return undefined;
    const result = foldedOver(c, fun, initial, elements);
    return bank.implies(consistsOf(c, source, elements), bank.equal(term, result));
  },
};
