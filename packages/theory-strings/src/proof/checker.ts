/** Checks the steps about regular languages, and leaves the others to the checker for words. */
import type { Budget, Registry, Step, Term } from "@satura/kernel";
import {
  atomsOf,
  integerOf,
  lettersAt,
  readWalks,
  standsAt,
  WordChecker,
} from "@satura/theory-sequences";
import type { Assumptions, Walk } from "@satura/theory-sequences";
import { stringsOf, type Strings } from "../language/terms.js";
import { TooLarge, type Automata, type Language } from "./automata.js";
import { hasSolution, type Cell } from "./rows.js";
import { membershipLaws, numeralLaws, STRING_LAWS, stringConstructors } from "./laws.js";
import { Regular } from "./regular.js";

/** The rules that need automata, which may grow too large for a verdict. */
export const AUTOMATON_RULES = ["regular-length", "window", "split", "layout", "languages"];

const MAX_ROW_LENGTH = 200_000;

export class StringChecker extends WordChecker {
  protected override readonly laws = STRING_LAWS;
  protected override readonly constructors;
  private readonly strings: Strings;

  constructor(registry: Registry) {
    super(stringsOf(registry.bank), registry);
    this.strings = stringsOf(registry.bank);
    this.constructors = stringConstructors(this.strings);
  }

  override check(step: Step, budget?: Budget): boolean | undefined {
    try {
      return super.check(step, budget);
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  protected override checkLemma(
    given: Assumptions,
    rule: string,
    certificate: readonly Term[],
  ): boolean | undefined {
    if (!AUTOMATON_RULES.includes(rule)) return super.checkLemma(given, rule, certificate);
    const { strings } = this;
    const regular = new Regular(strings, given);
    const { automata } = regular;
    if (rule === "languages")
      return certificate.length === 2 && this.refutesComparison(given, automata, certificate);
    const [word] = certificate;
    if (certificate.at(0)?.sort !== strings.string) return false;
    if (rule === "window") return this.checkWindow(given, regular, certificate);
    if (rule === "layout") return this.checkLayout(given, regular, certificate);
    if (rule === "regular-length") {
      regular.derive(certificate.slice(1));
      return regular.excludesLengths(word);
    }
    if (strings.operatorOf(word) !== "concat") return false;
    const parts = [word.args[0], strings.concat(word.args.slice(1))].map((part) =>
      regular.of(part),
    );
    return automata.isEmpty(automata.and([regular.of(word), automata.then(parts)]));
  }

  protected override checkRewrite(given: Assumptions, formula: Term): boolean | undefined {
    if (super.checkRewrite(given, formula) === true) return true;
    if (formula.symbol.connective !== "=") return false;
    const regular = new Regular(this.strings, given);
    return [formula.args, formula.args.toReversed()].some(([left, right]) =>
      this.rewritesTo(given, regular, left, right),
    );
  }

  protected override lawsOf(subject: Term, position: Term): Term[] {
    const { strings } = this;
    const operator = strings.operatorOf(subject);
    if (operator === "str.in_re") return membershipLaws(strings, subject, position);
    return [
      ...super.lawsOf(subject, position),
      ...(operator === "str.to_int" ? numeralLaws(strings, subject, position) : []),
    ];
  }

  private rewritesTo(given: Assumptions, regular: Regular, left: Term, right: Term): boolean {
    const { strings } = this;
    const { bank } = strings;
    const { automata } = regular;
    const [x] = left.args;
    if (strings.operatorOf(left) === "str.to_code" && strings.operatorOf(x) === "extract") {
      return integerOf(x.args[2]) === 1n && right === strings.code(x.args[0], x.args[1]);
    }
    if (left.symbol.connective === "=" && x.sort === strings.regLan)
      return this.refutesComparison(given, automata, left.args);
    const isNegated = right.symbol.connective === "not";
    return regular.readings(left).some(([word, language]) => {
      if (right.symbol.kind === "value")
        return automata.isEmpty(right === bank.true ? automata.not(language) : language);
      return regular.readings(isNegated ? right.args[0] : right).some(([suffix, other]) => {
        const [whole, rest] = [atomsOf(given, word), atomsOf(given, suffix)];
        const prefix = whole.slice(0, Math.max(whole.length - rest.length, 0));
        const isSuffix = rest.every((atom, i) => atom === whole[prefix.length + i]);
        if (!isSuffix || prefix.some(({ sort }) => sort === strings.string)) return false;
        const derivative = prefix.reduce(
          (state, code) => automata.derive(state, strings.letterOf(code)),
          language,
        );
        return automata.areEqual(derivative, isNegated ? automata.not(other) : other);
      });
    });
  }

  private refutesComparison(
    given: Assumptions,
    automata: Automata,
    sides: readonly Term[],
  ): boolean {
    const { strings } = this;
    const [left, right] = sides.map((side) =>
      side.sort === strings.regLan ? automata.read(strings, side) : undefined,
    );
    if (left === undefined || right === undefined) return false;
    return given
      .with([strings.bank.equal(sides[0], sides[1]), automata.areEqual(left, right)])
      .isRefuted();
  }

  /** The characters that may start a walk: a literal's, or the codes that the assumptions allow `element`. */
  private lettersOf(
    given: Assumptions,
    automata: Automata,
    { start }: Walk,
    element: Term,
    claim: Term,
  ): Language | undefined {
    const { strings: s } = this;
    const claimed = claim.sort === s.regLan ? automata.read(s, claim) : undefined;
    if (claimed === undefined) return undefined;
    const stretches = Array.from(
      automata.successors(automata.and([automata.any, automata.not(claimed)])),
    );
    const isPossible = ([first, last]: [number, number, Language]): boolean =>
      standsAt(given, element, start)
        ? !this.refutes(given.about(element), s.le(first, element), s.le(element, last))
        : (lettersAt(given, start)?.some((letter) => first <= letter && letter <= last) ?? true);
    return stretches.filter(([, , next]) => next.hasEmpty).some(isPossible) ? undefined : claimed;
  }

  /** The certificate has the word and a gap (least width, stride); then, for each walk, an element, its characters and a gap. */
  private checkWindow(given: Assumptions, regular: Regular, certificate: readonly Term[]): boolean {
    const { strings: s } = this;
    const { automata } = regular;
    const { subjects = [], walks = [] } = readWalks(given, certificate) ?? {};
    if (subjects.length !== 3 + 4 * walks.length) return false;
    const [word] = subjects;
    const pattern: Language[] = [];
    let next = s.form(0);
    for (let i = 0; i <= walks.length; i++) {
      const walk = walks.at(i);
      const [base, stride] = [1, 2].map((k) => Number(integerOf(subjects[k + 4 * i]) ?? -1n));
      // A count that is rounded would never run down.
      if (![base, stride].every(Number.isSafeInteger)) return false;
      const mark = walk?.end.position ?? s.length(word);
      const width = s.minus(mark, next);
      const isOuter = i === 0 || walk === undefined;
      if (base < 0 || stride < 0 || !((isOuter && base === 0) || given.entails(base, width)))
        return false;
      if (stride !== 1 && !given.equates(stride === 0 ? width : s.residue(width, stride), base))
        return false;
      const skip = (count: number): Language => automata.repeat(automata.any, count, count);
      pattern.push(
        skip(base),
        automata.repeat(stride === 1 ? automata.any : skip(stride), 0, Infinity),
      );
      if (walk === undefined) break;
      const letters = this.lettersOf(
        given,
        automata,
        walk,
        subjects[3 + 4 * i],
        subjects[4 + 4 * i],
      );
      if (letters === undefined || walk.end.word !== word) return false;
      pattern.push(letters);
      next = s.plus(mark, 1);
    }
    return automata.isEmpty(automata.and([regular.of(word), automata.then(pattern)]));
  }

  /**
   * The certificate has rows with their lengths; then, for each walk, the position where it ends,
   * an element, and its characters. Characters of `false` mean that it starts in a row too.
   */
  private checkLayout(given: Assumptions, regular: Regular, certificate: readonly Term[]): boolean {
    const { strings: s } = this;
    const { automata } = regular;
    const { subjects = [], walks = [] } = readWalks(given, certificate) ?? {};
    const claims = subjects.splice(Math.max(subjects.length - 3 * walks.length, 0));
    if (claims.length !== 3 * walks.length || subjects.length % 2 !== 0) return false;
    const rows: { word: Term; cells: Cell[] }[] = [];
    for (let i = 0; i < subjects.length; i += 2) {
      const [word, length] = [subjects[i], Number(integerOf(subjects[i + 1]) ?? -1n)];
      if (word.sort !== s.string || length < 0 || !given.equates(s.length(word), length))
        return false;
      if (length > MAX_ROW_LENGTH) throw new TooLarge();
      rows.push({ word, cells: Array.from({ length }, () => ({ letters: automata.any })) });
    }
    const cellsOf = (word: Term): Cell[] => rows.find((row) => row.word === word)?.cells ?? [];
    for (const [i, walk] of walks.entries()) {
      const [position, element, claim] = claims.slice(3 * i);
      const [cells, index] = [cellsOf(walk.end.word), Number(integerOf(position) ?? -1n)];
      if (!(index in cells) || !given.equates(walk.end.position, index)) return false;
      const letters = this.lettersOf(given, automata, walk, element, claim);
      const shared =
        claim === s.bank.false
          ? cellsOf(walk.start.word)[Number(integerOf(walk.start.position))]
          : undefined;
      if (shared === undefined && letters === undefined) return false;
      cells[index] = shared ?? { letters: letters as Language };
    }
    return (
      rows.length > 0 &&
      !hasSolution(
        automata,
        rows.map(({ word, cells }) => ({ language: regular.of(word), cells })),
      )
    );
  }
}
