/** The facts that say of a string that it is in a known regular language, by class. */
import { append, type Lit, type Term } from "@satura/kernel";
import type { Fact, Situation } from "@satura/theory-sequences";
import type { Regex } from "../regex/regex.js";
import type { Context } from "./context.js";

/** The root of a class is in `regex`, because of `reasons`. */
export interface Membership {
  readonly word: Term;
  readonly regex: Regex;
  readonly reasons: readonly Lit[];
}

export interface Stated extends Membership {
  readonly fact: Fact;
}

export function membershipsOf(
  { strings, languages }: Context,
  { facts, classes, integer }: Situation,
): Map<Term, Stated[]> {
  const { regexes } = languages;
  const byClass = new Map<Term, Stated[]>();
  const add = (fact: Fact, subject: Term, language: Regex, extra: readonly Lit[] = []): void => {
    const word = classes.find(subject);
    const regex = fact.value ? language : regexes.complement(language);
    append(byClass, word, {
      fact,
      word,
      regex,
      reasons: [fact.lit, ...extra, ...classes.explain(subject, word)],
    });
  };
  /** Reads a fact about `subject` and `other`, if that is equal to a literal. */
  const compare = (
    fact: Fact,
    subject: Term,
    other: Term,
    language: (word: Regex) => Regex,
  ): boolean => {
    const literal = classes.find(other);
    const letters = strings.lettersOf(literal);
    if (letters)
      add(fact, subject, language(regexes.word(letters)), classes.explain(other, literal));
    return letters !== undefined;
  };
  for (const fact of facts) {
    const { atom, value } = fact;
    const [x, y] = atom.args;
    const operator = strings.operatorOf(atom);
    const language = operator === "str.in_re" ? languages.constant(y) : undefined;
    if (language !== undefined) add(fact, x, language);
    else if (operator === "contains") compare(fact, x, y, (word) => regexes.containing(word));
    else if (!value && atom.symbol.connective === "=" && x.sort === strings.string) {
      if (integer(strings.length(x)) !== integer(strings.length(y))) continue;
      if (!compare(fact, x, y, (word) => word)) compare(fact, y, x, (word) => word);
    }
  }
  return byClass;
}

export function conjoin(
  { languages }: Context,
  word: Term,
  parts: readonly Membership[],
): Membership {
  const { regexes } = languages;
  return {
    word,
    regex: regexes.inter(parts.map(({ regex }) => regex)),
    reasons: [...new Set(parts.flatMap(({ reasons }) => reasons))],
  };
}

/** Drops, one at a time, the items that `suffices` can do without. */
export function minimise<T>(
  items: readonly T[],
  suffices: (rest: readonly T[]) => boolean,
): readonly T[] {
  let needed = items;
  for (const item of items.length > 1 ? items.toReversed() : []) {
    const rest = needed.filter((other) => other !== item);
    if (rest.length > 0 && suffices(rest)) needed = rest;
  }
  return needed;
}
