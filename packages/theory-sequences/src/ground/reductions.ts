/**
 * What the operators mean, as clauses. Lengths are stated when a term arrives. A search or a
 * replacement is reduced to equations only once a candidate model gets it wrong.
 * Reynolds, Woo, Barrett, Brumley, Liang and Tinelli, "Scaling up DPLL(T) string solvers using
 * context-dependent simplification", 2017.
 */
import type { Term } from "@satura/kernel";
import { compareToZero, LinearForm } from "@satura/numbers";
import { expand } from "../words/rewrite.js";
import type { Amount, Words } from "../words/words.js";
import type { Fact, Lemmas } from "./lemmas.js";

export class Reductions {
  /** For each step of a recursion so far, that it is the last. */
  private readonly stops = new Set<Term>();

  constructor(
    protected readonly words: Words,
    protected readonly lemmas: Lemmas,
  ) {}

  /** The clauses that come with a term. */
  introduce(term: Term): void {
    const { words, lemmas } = this;
    const [x, i, n] = term.args;
    if (words.isWordSort(term.sort)) this.boundLength(term);
    if (term.symbol.connective === "ite") {
      lemmas.define(term, [x], words.bank.equal(term, i));
      lemmas.define(term, [words.bank.negate(x)], words.bank.equal(term, n));
    }
    switch (words.operatorOf(term)) {
      case "length": {
        const excess = new LinearForm().add(term).addForm(words.length(x), -1);
        const sides = [excess, excess.clone().scale(-1)];
        return lemmas.define(term, [], ...sides.map((side) => this.atMostZero(side)));
      }
      case "extract": {
        const [whole, part] = [words.length(x), words.length(term)];
        const [end, started] = [words.plus(i, n), words.le(0, i)];
        for (const isVoid of [words.lt(i, 0), words.le(n, 0), words.le(whole, i)]) {
          lemmas.define(term, [isVoid], words.le(part, 0));
        }
        lemmas.define(
          term,
          [started, words.lt(0, n), words.le(end, whole)],
          ...words.same(part, n),
        );
        const overhangs = [started, words.lt(i, whole), words.lt(whole, end)];
        return lemmas.define(term, overhangs, ...words.same(words.plus(i, part), whole));
      }
      case "replaceAll": {
        const [before, after, removed, added] = [x, term, i, n].map((word) => words.length(word));
        lemmas.define(term, [words.le(before, 0)], words.le(after, 0));
        lemmas.define(term, [words.le(removed, added)], words.le(before, after));
        return lemmas.define(term, [words.le(added, removed)], words.le(after, before));
      }
      case "indexOf":
      case "lastIndexOf":
        return lemmas.define(term, [], words.le(-1, term), words.le(term, words.length(x)));
      default: {
        const meaning = this.expand(term);
        if (meaning !== undefined) lemmas.define(term, [], words.bank.equal(term, meaning));
      }
    }
  }

  /** The clauses that come with a fact. */
  introduceFact({ lit, atom, value }: Fact): void {
    const { words, lemmas } = this;
    const { bank } = words;
    const meaning = this.expand(atom);
    if (meaning !== undefined)
      return lemmas.define(atom, [lit], value ? meaning : bank.negate(meaning));
    const isEquation = atom.symbol.connective === "=" && words.isWordSort(atom.args[0].sort);
    if (!isEquation && words.operatorOf(atom) !== "contains") return;
    const [left, right] = atom.args.map((side) => words.length(side));
    if (!isEquation) lemmas.define(atom, [lit], value ? words.le(right, left) : words.lt(0, right));
    else if (value) lemmas.define(atom, [lit], ...words.same(left, right));
    else lemmas.define(atom, [lit], words.lt(0, words.plus(left, right)));
  }

  /** Defines an application by others. For `replaceAll` that is one step of its recursion. */
  reduce(term: Term): void {
    const { words, lemmas } = this;
    const { bank } = words;
    const [x, y, z] = term.args;
    const operator = words.operatorOf(term);
    if (operator === "indexOf") return this.reduceIndexOf(term);
    if (operator === "lastIndexOf") {
      const later = words.drop(x, words.plus(term, 1));
      lemmas.define(term, [words.lt(term, 0)], this.lacks(x, y));
      lemmas.define(term, [words.le(0, term)], ...this.occursAt(x, y, term));
      lemmas.define(term, [words.le(words.length(y), 0)], words.le(words.length(x), term));
      lemmas.define(term, [words.le(0, term), words.lt(0, words.length(y))], this.lacks(later, y));
    } else if (operator === "replace" || operator === "replaceAll") {
      const first = words.apply("indexOf", x, y, 0);
      const rest = words.drop(x, words.plus(first, words.length(y)));
      // Where the recursion ends its next step is empty, and so needs no reduction of its own.
      const ends = bank.or([words.lt(first, 0), words.le(words.length(y), 0)]);
      const next = bank.ite(ends, words.literal([], x.sort), rest);
      const tail = operator === "replace" ? rest : words.apply(operator, next, y, z);
      const applies = operator === "replace" ? bank.true : words.lt(0, words.length(y));
      const replaced = words.concat([words.take(x, first), z, tail]);
      lemmas.define(term, [words.lt(first, 0)], bank.equal(term, x));
      lemmas.define(term, [bank.negate(applies)], bank.equal(term, x));
      lemmas.define(term, [words.le(0, first), applies], bank.equal(term, replaced));
      if (operator === "replace") return;
      const isSingle = words.same(words.length(y), 1);
      lemmas.define(term, [...isSingle, this.lacks(z, y)], this.lacks(term, y));
      this.deepen(words.lt(first, 0));
    }
  }

  /** Names the place where a true containment holds, or where two words differ. */
  witness({ lit, atom, value }: Fact): void {
    const { words, lemmas } = this;
    const { bank } = words;
    const [x, y] = atom.args;
    if (value)
      return lemmas.define(atom, [lit], ...this.occursAt(x, y, words.apply("occurrence", x, y)));
    const place = words.apply("mismatch", x, y);
    lemmas.define(
      atom,
      [lit, ...words.same(words.length(x), words.length(y))],
      words.le(0, place),
      words.lt(place, words.length(x)),
      bank.not(bank.equal(words.apply("probe", x, place), words.apply("probe", y, place))),
    );
  }

  /** A word that does not contain another does not have it at `position`. */
  exclude({ lit, atom }: Fact, position: Amount): void {
    const { words } = this;
    const [x, y] = atom.args;
    const there = words.apply("extract", x, position, words.length(y));
    this.lemmas.add(
      "definition",
      [lit],
      [words.bank.not(words.bank.equal(there, y))],
      [atom, there.args[1]],
    );
  }

  /** Has the search try to end each recursion as early as it can. */
  protected deepen(stop: Term): void {
    if (this.stops.size < this.stops.add(stop).size) this.lemmas.steer([...this.stops]);
  }

  protected expand(term: Term): Term | undefined {
    return expand(this.words, term);
  }

  private reduceIndexOf(term: Term): void {
    const { words, lemmas } = this;
    const [x, y, start] = term.args;
    const [found, missing] = [words.le(0, term), words.lt(term, 0)];
    const inRange = [words.le(0, start), words.le(start, words.length(x))];
    const width = words.plus(words.minus(term, start), words.length(y), -1);
    const before = words.apply("extract", x, start, width);
    lemmas.define(term, [found], inRange[0], words.le(start, term), ...this.occursAt(x, y, term));
    lemmas.define(term, [missing, ...inRange], this.lacks(words.drop(x, start), y));
    lemmas.define(term, [found, words.le(words.length(y), 0)], words.le(term, start));
    lemmas.define(term, [found, words.lt(0, words.length(y))], this.lacks(before, y));
  }

  private occursAt(x: Term, y: Term, position: Term): Term[] {
    const { words } = this;
    return [
      words.le(0, position),
      words.le(words.plus(position, words.length(y)), words.length(x)),
      words.bank.equal(words.apply("extract", x, position, words.length(y)), y),
    ];
  }

  private lacks(x: Term, y: Term): Term {
    return this.words.bank.not(this.words.apply("contains", x, y));
  }

  /** `Words.le` takes this bound for granted, so arithmetic has to be told. */
  private boundLength(word: Term): void {
    const length = this.words.apply("length", word);
    if (this.words.length(word).coefficient(length) !== 1) return;
    this.lemmas.define(length, [], this.atMostZero(new LinearForm().add(length, -1)));
  }

  private atMostZero(form: LinearForm): Term {
    return compareToZero(this.words.arithmetic, form, "<=");
  }
}
