/** What the operators that only strings have mean, as clauses. */
import type { Term } from "@satura/kernel";
import { Reductions, type Fact, type Lemmas } from "@satura/theory-sequences";
import { CASES, NINE, ZERO } from "../language/evaluate.js";
import { expandString } from "../language/rewrite.js";
import type { Strings } from "../language/terms.js";
import { CHARACTERS } from "../regex/char-set.js";

export class StringReductions extends Reductions {
  constructor(
    private readonly strings: Strings,
    lemmas: Lemmas,
  ) {
    super(strings, lemmas);
  }

  override introduce(term: Term): void {
    super.introduce(term);
    const { strings: s, lemmas } = this;
    const [x, i] = term.args;
    switch (s.operatorOf(term)) {
      case "nth":
        lemmas.define(term, [], s.le(-1, term), s.lt(term, CHARACTERS));
        lemmas.define(term, [s.le(0, i), s.lt(i, s.length(x))], s.le(0, term));
        return lemmas.define(term, [s.le(0, term)], s.le(0, i), s.lt(i, s.length(x)));
      case "probe":
        return lemmas.define(term, [], s.le(0, term), s.lt(term, CHARACTERS));
      case "str.from_code": {
        const isCode = [s.le(0, x), s.lt(x, CHARACTERS)];
        lemmas.define(term, [], s.le(s.length(term), 1));
        lemmas.define(term, [s.lt(0, s.length(term))], ...isCode);
        return lemmas.define(term, isCode, ...s.same(s.code(term, 0), x));
      }
      case "str.from_int":
        lemmas.define(term, [s.lt(x, 0)], s.le(s.length(term), 0));
        return lemmas.define(term, [s.le(0, x)], s.lt(0, s.length(term)));
      case "str.to_int":
      case "str.match_start":
        return lemmas.define(term, [], s.le(-1, term));
      case "str.replace_re_all":
        return lemmas.define(term, [s.le(s.length(x), 0)], s.le(s.length(term), 0));
      case "str.to_lower":
      case "str.to_upper":
        return lemmas.define(term, [], ...s.same(s.length(term), s.length(x)));
    }
  }

  override reduce(term: Term): void {
    const { strings: s, lemmas } = this;
    const { bank } = s;
    const [x, language, z] = term.args;
    const operator = s.operatorOf(term);
    switch (operator) {
      case "str.to_int": {
        const isNumeral = s.member(x, s.make("re.+", this.digits(ZERO)));
        lemmas.define(term, [s.le(0, term)], isNumeral);
        return lemmas.define(term, [s.lt(term, 0)], bank.not(isNumeral));
      }
      case "str.from_int": {
        const positive = s.make("re.++", this.digits(ZERO + 1), s.make("re.*", this.digits(ZERO)));
        const isShortest = s.member(term, s.make("re.union", this.only("0"), positive));
        return lemmas.define(
          term,
          [s.le(0, x)],
          isShortest,
          ...s.same(s.make("str.to_int", term), x),
        );
      }
      case "str.replace_re":
      case "str.replace_re_all": {
        const isOnce = operator === "str.replace_re";
        const sought = isOnce ? language : s.make("re.diff", language, this.only(""));
        const start = s.make("str.match_start", x, sought);
        const rest = s.drop(x, s.make("str.match_end", x, sought));
        const tail = isOnce
          ? rest
          : s.make(operator, bank.ite(s.lt(start, 0), s.literal([]), rest), language, z);
        if (!isOnce) this.deepen(s.lt(start, 0));
        lemmas.define(term, [s.lt(start, 0)], bank.equal(term, x));
        return lemmas.define(
          term,
          [s.le(0, start)],
          bank.equal(term, s.concat([s.take(x, start), z, tail])),
        );
      }
      case "str.match_start":
      case "str.match_end":
        return this.reduceMatch(x, language);
      default:
        return super.reduce(term);
    }
  }

  /** No match starts at `position` if the leftmost one starts later. */
  leftmost(term: Term, position: number): void {
    const { strings: s } = this;
    const [x, language] = term.args;
    const start = s.make("str.match_start", x, language);
    const matches = s.member(s.drop(x, position), s.make("re.++", language, s.make("re.all")));
    this.instance(start, position, [s.lt(position, start)], s.bank.not(matches));
  }

  /** The numerals of one value. */
  spell(term: Term, value: bigint): void {
    const { strings: s } = this;
    const numerals = s.make("re.++", s.make("re.*", this.only("0")), this.only(String(value)));
    const member = s.member(term.args[0], numerals);
    this.instance(term, value, s.same(term, value), member);
    this.instance(term, value, [member], ...s.same(term, value));
  }

  /** The value of a numeral of one length. */
  sumDigits(term: Term, length: number): void {
    const { strings: s } = this;
    const [x] = term.args;
    const premises = [s.le(0, term), ...s.same(s.length(x), length)];
    const sum = s.plus(0);
    for (let i = 0; i < length; i++) {
      sum.scale(10).addForm(s.minus(s.code(x, i), ZERO));
      const isInside = [s.le(0, term), s.lt(i, s.length(x))];
      this.instance(term, i, isInside, s.le(ZERO, s.code(x, i)), s.le(s.code(x, i), NINE));
    }
    this.instance(term, length, premises, ...s.same(term, sum));
  }

  /** A short numeral has a small value. */
  boundValue(term: Term, length: number): void {
    const { strings: s } = this;
    this.instance(
      term,
      length,
      [s.le(s.length(term.args[0]), length)],
      s.lt(term, 10n ** BigInt(length)),
    );
  }

  /** A small value has a short numeral, but for leading zeros. */
  boundDigits(term: Term, digits: number): void {
    const { strings: s } = this;
    const short = s.make(
      "re.++",
      s.make("re.*", this.only("0")),
      s.loop(this.digits(ZERO), 0, digits),
    );
    this.instance(
      term,
      digits,
      [s.le(0, term), s.lt(term, 10n ** BigInt(digits))],
      s.member(term.args[0], short),
    );
  }

  /** A change of case at one position. */
  convert(term: Term, position: Term): void {
    const { strings: s } = this;
    const { first, last, shift } = CASES[term.symbol.operator] as NonNullable<
      (typeof CASES)[string]
    >;
    const [before, after] = [s.code(term.args[0], position), s.code(term, position)];
    const moves = [s.le(first, before), s.le(before, last)];
    this.instance(term, position, moves, ...s.same(after, s.plus(before, shift)));
    for (const bound of moves)
      this.instance(term, position, [s.bank.negate(bound)], ...s.same(after, before));
  }

  /** Two strings compare as their codes do after their common prefix. */
  compare({ lit, atom, value }: Fact): void {
    const { strings: s, lemmas } = this;
    const [x, y] = atom.args;
    const place = s.apply("mismatch", x, y);
    const [a, b] = [s.code(x, place), s.code(y, place)];
    const isCommon = [s.le(0, place), s.le(place, s.length(x)), s.le(place, s.length(y))];
    lemmas.define(atom, [lit], ...isCommon, s.bank.equal(s.take(x, place), s.take(y, place)));
    lemmas.define(atom, [lit], value ? s.lt(a, b) : s.le(b, a));
    if (!value) lemmas.define(atom, [lit, s.le(a, b)], s.le(s.length(x), place));
  }

  /** One step of membership in a repetition that is not written out. */
  unroll({ lit, atom, value }: Fact, from: number, to: number): void {
    const { strings: s } = this;
    const { bank } = s;
    const [x, { args }] = atom.args;
    const first = from === 0 ? s.make("re.diff", args[0], this.only("")) : args[0];
    const options = from === 0 ? [s.le(s.length(x), 0)] : [];
    if (to > 0 && from <= to) {
      options.push(
        s.member(x, s.make("re.++", first, s.loop(args[0], Math.max(from - 1, 0), to - 1))),
      );
    }
    this.lemmas.define(atom, [lit], value ? bank.or(options) : bank.negate(bank.or(options)));
  }

  /** Membership in a concatenation that is not written out: at some cut, or not at `cut`. */
  divide({ lit, atom, value }: Fact, head: Term, tail: Term, cut: Term): void {
    const { strings: s, lemmas } = this;
    const [x] = atom.args;
    const fits = [
      s.le(0, cut),
      s.le(cut, s.length(x)),
      s.member(s.take(x, cut), head),
      s.member(s.drop(x, cut), tail),
    ];
    if (value) lemmas.define(atom, [lit], ...fits);
    else lemmas.add("definition", [lit, ...fits], [], [atom, cut]);
  }

  protected override expand(term: Term): Term | undefined {
    return expandString(this.strings, term) ?? super.expand(term);
  }

  private instance(
    subject: Term,
    at: Term | number | bigint,
    premises: readonly Term[],
    ...consequences: Term[]
  ): void {
    const certificate = [subject, this.strings.int(at)];
    for (const each of consequences) this.lemmas.add("definition", premises, [each], certificate);
  }

  private reduceMatch(x: Term, language: Term): void {
    const { strings: s, lemmas } = this;
    const { bank } = s;
    const [start, end] = [
      s.make("str.match_start", x, language),
      s.make("str.match_end", x, language),
    ];
    const anywhere = s.make("re.++", s.make("re.all"), language, s.make("re.all"));
    const longer = s.make("re.++", language, s.make("re.+", s.make("re.allchar")));
    const match = s.apply("extract", x, start, s.minus(end, start));
    lemmas.define(start, [s.lt(start, 0)], bank.not(s.member(x, anywhere)), ...s.same(end, -1));
    lemmas.define(start, [s.lt(0, start)], bank.not(s.member(s.take(x, start), anywhere)));
    const isMatch = [s.member(match, language), bank.not(s.member(match, longer))];
    lemmas.define(start, [s.le(0, start)], s.le(start, end), s.le(end, s.length(x)), ...isMatch);
  }

  private digits(least: number): Term {
    const { strings: s } = this;
    return s.make("re.range", s.literal([least]), s.literal([NINE]));
  }

  private only(text: string): Term {
    return this.strings.make("str.to_re", this.strings.text(text));
  }
}
