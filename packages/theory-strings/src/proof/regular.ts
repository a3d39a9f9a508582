/** The regular languages that a step's assumptions put its strings in. */
import { subterms, type Term } from "@satura/kernel";
import { integerOf, type Assumptions } from "@satura/theory-sequences";
import type { Strings } from "../language/terms.js";
import { Automata, TooLarge, type Language } from "./automata.js";

/** Lengths are tried one by one up to here. */
const MAX_LENGTH = 20_000;

export class Regular {
  readonly automata: Automata;
  private readonly languages = new Map<Term, Language>();

  constructor(
    private readonly strings: Strings,
    private readonly given: Assumptions,
  ) {
    this.automata = new Automata(given.budget);
    for (const [atom, value] of given.values) {
      for (const [word, language] of this.readings(atom))
        this.narrow(word, value ? language : this.automata.not(language));
    }
  }

  of(word: Term): Language {
    const root = this.given.find(word);
    const letters = this.strings.lettersOf(root);
    return (
      this.languages.get(root) ?? (letters ? this.automata.word(letters) : this.automata.everything)
    );
  }

  /** The ways to read an atom as a membership. */
  readings(atom: Term): [Term, Language][] {
    const { strings, automata: a, given } = this;
    const [x, y] = atom.args;
    const operator = atom.symbol.connective ?? strings.operatorOf(atom);
    const against = (
      word: Term,
      other: Term,
      language: (letters: readonly number[]) => Language,
    ): [Term, Language][] => {
      const letters = strings.lettersOf(given.find(other));
      return letters === undefined ? [] : [[word, language(letters)]];
    };
    const exactly = (letters: readonly number[]): Language => a.word(letters);
    const below = (letters: readonly number[]): Language =>
      a.or(
        letters.map((letter, i) =>
          a.then([
            a.word(letters.slice(0, i)),
            a.or([a.empty, a.then([a.range(0, letter - 1), a.everything])]),
          ]),
        ),
      );
    switch (operator) {
      case "str.in_re": {
        const language = a.read(strings, y);
        return language === undefined ? [] : [[x, language]];
      }
      case "=":
        return [
          ...against(x, y, exactly),
          ...against(y, x, exactly),
          ...this.asLoop(x, y),
          ...this.asLoop(y, x),
        ];
      case "contains":
        return against(x, y, (letters) => a.then([a.everything, a.word(letters), a.everything]));
      case "prefix":
        return against(y, x, (letters) => a.then([a.word(letters), a.everything]));
      case "suffix":
        return against(y, x, (letters) => a.then([a.everything, a.word(letters)]));
      case "str.<":
        return [
          ...against(x, y, below),
          ...against(y, x, (letters) => a.not(a.or([below(letters), a.word(letters)]))),
        ];
      default:
        return [];
    }
  }

  /** Narrows the language of each term in turn, or of the string that it is an extract of. */
  derive(terms: readonly Term[]): void {
    const { strings, automata: a } = this;
    for (const term of terms.filter(({ sort }) => sort === strings.string)) {
      const [x, y, z] = term.args;
      const operator = strings.operatorOf(term);
      if (operator === "concat") this.narrow(term, a.then(term.args.map((part) => this.of(part))));
      else if (operator === "extract") {
        this.narrow(term, a.repeat(a.lettersOf(this.of(x)), 0, Infinity));
        const before = integerOf(y) === 0n ? a.empty : a.everything;
        this.narrow(x, a.then([before, this.of(term), a.everything]));
      } else if (
        ["replace", "replaceAll", "str.replace_re", "str.replace_re_all"].includes(operator)
      ) {
        const pattern = operator === "replaceAll" ? this.of(y) : a.everything;
        const letter = a.lettersOf(pattern);
        const isGone =
          letter.kind === "range" && letter.low === letter.high && a.areEqual(pattern, letter);
        const kept = a.and([a.lettersOf(this.of(x)), a.not(isGone ? letter : a.nothing)]);
        this.narrow(term, a.repeat(a.or([kept, this.of(z)]), 0, Infinity));
      }
    }
  }

  /** Whether the bounds rule out the length of every word in the language of `word`. */
  excludesLengths(word: Term): boolean {
    const { strings: s, automata, given } = this;
    if (automata.isEmpty(this.of(word))) return true;
    const size = s.length(word);
    const moduli = [...subterms(given.values.keys())].flatMap((term) => {
      const isResidue =
        term.symbol.theory === s.arithmetic.int.theory &&
        term.symbol.operator === "mod" &&
        term.args[0] === s.int(size);
      const modulus = isResidue ? Number(integerOf(term.args[1]) ?? 0n) : 0;
      return modulus > 0 ? [{ term, modulus }] : [];
    });
    const like = (n: number) =>
      moduli.flatMap(({ term, modulus }) => [
        s.minus(term, n % modulus),
        s.minus(n % modulus, term),
      ]);
    const firstSeen = new Map<string, number>();
    const hasWord: boolean[] = [];
    for (let layer = new Set([this.of(word)]), n = 0; n < MAX_LENGTH; n++) {
      const atLeast = s.minus(size, n);
      if (layer.size === 0 || given.excludes([atLeast])) return true;
      const key = Array.from(layer, ({ id }) => id)
        .sort()
        .join();
      const period = n - (firstSeen.get(key) ?? n);
      firstSeen.set(key, n);
      const span = moduli.reduce((product, { modulus }) => product * modulus, period);
      const isOut = (i: number): boolean =>
        !hasWord[n - period + (i % period)] || given.excludes([atLeast, ...like(n + i)]);
      if (
        period > 0 &&
        span <= MAX_LENGTH &&
        Array.from({ length: span }, (_, i) => i).every(isOut)
      )
        return true;
      hasWord.push([...layer].some(({ hasEmpty }) => hasEmpty));
      if (hasWord[n] && !given.excludes([atLeast, s.minus(n, size), ...like(n)])) return false;
      layer = new Set(
        [...layer].flatMap((state) => Array.from(automata.successors(state), ([, , next]) => next)),
      );
    }
    throw new TooLarge();
  }

  /** The solutions of `u·x = x·v` are `u*·p`, for each way to write `u = p·q` and `v = q·p`. */
  private asLoop(left: Term, right: Term): [Term, Language][] {
    const { strings, automata: a } = this;
    if (
      ![left, right].every(
        (side) => strings.operatorOf(side) === "concat" && side.args.length === 2,
      )
    )
      return [];
    const [u, v] = [strings.lettersOf(left.args[0]), strings.lettersOf(right.args[1])];
    if (left.args[1] !== right.args[0] || !u?.length || u.length !== v?.length) return [];
    const cuts = [...u.keys()].filter((cut) =>
      v.every((letter, i) => letter === u[(cut + i) % u.length]),
    );
    const rest = a.or(cuts.map((cut) => a.word(u.slice(0, cut))));
    return [[left.args[1], a.then([a.repeat(a.word(u), 0, Infinity), rest])]];
  }

  private narrow(word: Term, language: Language): void {
    this.languages.set(this.given.find(word), this.automata.and([this.of(word), language]));
  }
}
