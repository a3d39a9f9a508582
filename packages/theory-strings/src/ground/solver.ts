/** The solver for words, with regular languages and the operators that only strings have. */
import type { GroundHost, Lit, Sort, Term } from "@satura/kernel";
import { Argument, Classes, commonPrefix, WordSolver } from "@satura/theory-sequences";
import type {
  Amount,
  Candidate,
  Clash,
  Fact,
  Result,
  Situation,
  Word,
} from "@satura/theory-sequences";
import { CASES, computeString, cutOf } from "../language/evaluate.js";
import { languagesOf, type Languages } from "../language/languages.js";
import { stringsOf, type Strings } from "../language/terms.js";
import type { Regex } from "../regex/regex.js";
import { Explorer } from "../regex/search.js";
import { StringReductions } from "./reductions.js";
import { RegularConstraints } from "./regular.js";

const LAZY_OPERATORS = [
  "str.to_int",
  "str.from_int",
  "str.to_lower",
  "str.to_upper",
  "str.replace_re",
  "str.replace_re_all",
  "str.match_start",
  "str.match_end",
];

/** So many values of a numeral are tried before arithmetic gets its digits. */
const MAX_SPELLINGS = 3;
const MAX_SUMMED_DIGITS = 1000;

export class StringSolver extends WordSolver {
  declare protected readonly reductions: StringReductions;
  private readonly strings: Strings;
  private readonly languages: Languages;
  private readonly explorer: Explorer;
  private readonly regular: RegularConstraints;
  private readonly spellings = new Map<Term, number>();
  /** The classes of terms of sort RegLan. */
  private languageClasses = new Classes([]);

  constructor(host: GroundHost) {
    const strings = stringsOf(host.bank);
    super(host, strings, (lemmas) => new StringReductions(strings, lemmas));
    this.strings = strings;
    this.languages = languagesOf(host.bank);
    this.explorer = new Explorer(this.languages.regexes, host.budget);
    this.regular = new RegularConstraints(
      { strings, languages: this.languages, explorer: this.explorer, lemmas: this.lemmas },
      this.reductions,
    );
    for (const operator of LAZY_OPERATORS) this.lazyOperators.add(operator);
  }

  override addTerm(term: Term, lit: Lit): void {
    // Facts about languages alone are checked along with the strings, so there must be one.
    if (term.sort === this.strings.regLan) super.addTerm(this.strings.literal([]), -1);
    super.addTerm(term, lit);
  }

  override currentValue(term: Term): Term {
    if (term.sort === this.strings.string) return super.currentValue(term);
    const word = (part: Term): Word => this.strings.lettersOf(super.currentValue(part)) as Word;
    word(this.strings.literal([]));
    return this.languages.canonical(this.languageOf(term, word));
  }

  protected override homeOf(): Sort {
    return this.strings.string;
  }

  protected override prune(situation: Situation): void {
    const before = this.lemmas.count;
    super.prune(situation);
    this.languageClasses = new Classes(
      situation.facts.filter(({ atom, value }) => value && this.comparesLanguages(atom)),
    );
    if (this.lemmas.count === before) this.regular.prune(situation);
  }

  protected override generalise(candidate: Candidate, clashes: readonly Clash[]): void {
    if (!this.regular.approximate(candidate)) super.generalise(candidate, clashes);
  }

  protected override fill(candidate: Candidate): boolean {
    return this.regular.fill(candidate);
  }

  protected override spareLetter(_sort: Sort, count: number): number {
    return (count % 52 < 26 ? 97 : 65) + (count % 26);
  }

  protected override compute(term: Term, candidate: Candidate): Result | undefined {
    const regex = (language: Term): Regex => this.languageOf(language, candidate.word);
    if (!this.comparesLanguages(term))
      return computeString(this.languages.regexes, term, term.args, { ...candidate, regex });
    return this.languages.areEquivalent(regex(term.args[0]), regex(term.args[1]), this.explorer);
  }

  protected override isFixed(term: Term, candidate: Candidate): boolean {
    return term.sort === this.strings.regLan
      ? this.languages.constant(term) !== undefined
      : super.isFixed(term, candidate);
  }

  protected override reduce(term: Term, candidate: Candidate): void {
    const { strings, reductions, lemmas } = this;
    const before = lemmas.count;
    const operator = strings.operatorOf(term);
    reductions.reduce(term);
    if (lemmas.count > before) return;
    if (operator === "str.to_int") this.mendNumeral(term, candidate);
    else if (operator === "str.match_start")
      reductions.leftmost(term, Number(this.compute(term, candidate)));
    else if (operator in CASES) {
      const position = commonPrefix(this.compute(term, candidate) as Word, candidate.word(term));
      const argument = new Argument(candidate.layout);
      const trace = argument.trace(term, position) ?? argument.trace(term.args[0], position);
      reductions.convert(term, strings.int(trace?.position ?? position));
    }
  }

  protected override mendFact(fact: Fact, candidate: Candidate): void {
    const operator = this.strings.operatorOf(fact.atom);
    if (operator === "str.<") this.reductions.compare(fact);
    else if (operator === "str.in_re") this.mendMembership(fact, candidate);
    else if (this.comparesLanguages(fact.atom)) this.mendComparison(fact);
    else super.mendFact(fact, candidate);
  }

  private comparesLanguages(atom: Term): boolean {
    return atom.symbol.connective === "=" && atom.args[0].sort === this.strings.regLan;
  }

  /** A term of its class that is written out, or else any that is an expression. */
  private definitionOf(language: Term): Term | undefined {
    const members = this.languageClasses.members(language);
    return (
      members.find((member) => this.languages.constant(member) !== undefined) ??
      members.find((member) => this.strings.operatorOf(member) !== "")
    );
  }

  /** An unknown language that nothing defines is taken to be empty. */
  private languageOf(term: Term, word: (term: Term) => Word): Regex {
    const { languages } = this;
    const { none } = languages.regexes;
    const unknown = (part: Term): Regex => {
      const definition = this.definitionOf(part);
      const inner = (leaf: Term): Regex =>
        languages.constant(this.definitionOf(leaf) ?? leaf) ?? none;
      return (definition && languages.valueOf(definition, { word, unknown: inner })) ?? none;
    };
    return languages.valueOf(term, { word, unknown }) as Regex;
  }

  private mendNumeral(term: Term, candidate: Candidate): void {
    const { reductions, lemmas } = this;
    const before = lemmas.count;
    const [value, { length }] = [candidate.integer(term), candidate.word(term.args[0])];
    if (value < 0n) return;
    const actual = this.compute(term, candidate) as bigint;
    const tries = this.spellings.get(term) ?? 0;
    this.spellings.set(term, tries + 1);
    if (String(value).length > length) reductions.boundValue(term, String(value).length - 1);
    else if (String(actual).length > String(value).length)
      reductions.boundDigits(term, String(value).length);
    if (lemmas.count === before && tries < MAX_SPELLINGS) reductions.spell(term, value);
    if (lemmas.count === before && length <= MAX_SUMMED_DIGITS) reductions.sumDigits(term, length);
  }

  private mendMembership(fact: Fact, candidate: Candidate): void {
    const { strings, reductions } = this;
    const [word, language] = fact.atom.args;
    const operator = strings.operatorOf(language);
    const counts = strings.countsOf(language);
    if (counts !== undefined) reductions.unroll(fact, ...counts);
    else if (operator === "re.++") {
      const [head, tail] = [language.args[0], strings.makeAll("re.++", language.args.slice(1))];
      const cut = fact.value
        ? strings.make("str.cut", word, head, tail)
        : strings.int(this.cutOf(word, head, tail, candidate));
      reductions.divide(fact, head, tail, cut);
    } else if (operator === "") {
      const definition = this.definitionOf(language);
      if (definition === undefined) return;
      const member = strings.member(word, definition);
      const reasons = [fact.lit, ...this.languageClasses.explain(language, definition)];
      this.lemmas.add(
        "congruence",
        reasons,
        [fact.value ? member : strings.bank.not(member)],
        [fact.atom, member],
      );
    }
  }

  /** Where a word divides into two languages, by the strings beside the cut if there are any. */
  private cutOf(word: Term, head: Term, tail: Term, candidate: Candidate): Amount {
    const { strings, languages } = this;
    const isWord = (language: Term): boolean => strings.operatorOf(language) === "str.to_re";
    if (isWord(head)) return strings.length(head.args[0]);
    if (isWord(tail)) return strings.minus(strings.length(word), strings.length(tail.args[0]));
    const [first, second] = [head, tail].map((part) => this.languageOf(part, candidate.word));
    const cut = cutOf(languages.regexes, candidate.word(word), first, second);
    const next =
      strings.operatorOf(tail) === "re.++" && isWord(tail.args[0])
        ? tail.args[0].args[0]
        : undefined;
    return next && candidate.word(next).length > 0
      ? this.locate(word, next, cut, candidate.layout)
      : cut;
  }

  private mendComparison({ lit, atom, value }: Fact): void {
    const { languageClasses: classes, languages, lemmas } = this;
    const [x, y] = atom.args;
    if (!value && classes.find(x) === classes.find(y))
      return lemmas.add("equality", [lit, ...classes.explain(x, y)], []);
    const sides = atom.args.map((side) =>
      languages.constant(side) ? side : (this.definitionOf(side) ?? side),
    );
    const [left, right] = sides.map((side) => languages.constant(side));
    if (!left || !right || languages.areEquivalent(left, right, this.explorer) !== !value) return;
    lemmas.add(
      "languages",
      [lit, ...classes.explain(x, sides[0]), ...classes.explain(y, sides[1])],
      [],
      sides,
    );
  }
}
