/** The laws of the operators that only strings have. */
import type { Term } from "@satura/kernel";
import { integerOf, WORD_LAWS, type Constructors, type Laws } from "@satura/theory-sequences";
import { STRING_OPERATORS, type StringOperator, type Strings } from "../language/terms.js";

const DIGIT = "(re.range '0 '9)";
const ANYWHERE = "(re.++ re.all y re.all)";
const END = "(str.match_end x y)";
const MATCH = `(extract x t (- ${END} t))`;
const SOLID = "(re.diff y (str.to_re '))";
const PLACE = "(mismatch x y)";
const OFFSET = "(str.match_start (drop x z) y)";

const replaced = (sought: string, rest: (after: string) => string): string =>
  `(ite (< (str.match_start x ${sought}) 0) (= t x)
     (= t (concat (take x (str.match_start x ${sought})) z ${rest(`(drop x (str.match_end x ${sought}))`)})))`;
const shifted = (first: number, last: number, shift: number): string[] => [
  "(= (length t) (length x))",
  `(ite (and (<= ${first} (nth x p)) (<= (nth x p) ${last})) (= (nth t p) (+ (nth x p) ${shift})) (= (nth t p) (nth x p)))`,
];

export const STRING_LAWS: Laws = {
  ...WORD_LAWS,
  nth: ["(ite (and (<= 0 y) (< y (length x))) (and (<= 0 t) (<= t 196607)) (= t -1))"],
  probe: ["(and (<= 0 t) (<= t 196607))"],
  "str.<": [
    `(and (<= 0 ${PLACE}) (<= ${PLACE} (length x)) (<= ${PLACE} (length y)) (= (take x ${PLACE}) (take y ${PLACE})))`,
    `(= t (< (nth x ${PLACE}) (nth y ${PLACE})))`,
    `(=> (= (nth x ${PLACE}) (nth y ${PLACE})) (= ${PLACE} (length x)))`,
    "(=> (= x y) (not t))",
  ],
  "str.<=": ["(= t (not (str.< y x)))"],
  "str.is_digit": [`(= t (str.in_re x ${DIGIT}))`],
  "str.to_code": ["(= t (ite (<= (length x) 1) (nth x 0) -1))"],
  "str.from_code": [
    "(ite (and (<= 0 x) (<= x 196607)) (and (= (length t) 1) (= (nth t 0) x)) (= (length t) 0))",
  ],
  "str.to_int": [
    `(ite (str.in_re x (re.+ ${DIGIT})) (<= 0 t) (= t -1))`,
    "(=> (and (<= 0 t) (<= 0 p) (< p (length x))) (and (<= 48 (nth x p)) (<= (nth x p) 57)))",
  ],
  "str.from_int": [
    `(ite (< x 0) (= (length t) 0) (and (< 0 (length t)) (= (str.to_int t) x)
       (str.in_re t (re.union (str.to_re '0) (re.++ (re.range '1 '9) (re.* ${DIGIT}))))))`,
  ],
  "str.to_lower": shifted(65, 90, 32),
  "str.to_upper": shifted(97, 122, -32),
  "str.replace_re": [replaced("y", (after) => after)],
  "str.replace_re_all": [
    replaced(
      SOLID,
      (after) => `(str.replace_re_all (ite (< (str.match_start x ${SOLID}) 0) ' ${after}) y z)`,
    ),
    "(=> (= (length x) 0) (= t x))",
  ],
  "str.indexof_re": [
    `(= t (ite (and (<= 0 z) (<= z (length x)) (<= 0 ${OFFSET})) (+ z ${OFFSET}) -1))`,
  ],
  "str.match_start": [
    `(ite (< t 0) (and (= t -1) (= ${END} -1) (not (str.in_re x ${ANYWHERE})))
       (and (<= t ${END}) (<= ${END} (length x)) (str.in_re ${MATCH} y)
         (not (str.in_re ${MATCH} (re.++ y (re.+ re.allchar))))))`,
    `(=> (< 0 t) (not (str.in_re (take x t) ${ANYWHERE})))`,
    "(=> (and (<= 0 p) (< p t)) (not (str.in_re (drop x p) (re.++ y re.all))))",
  ],
};

/** In a law, `'ab` is the string "ab". */
export function stringConstructors(strings: Strings): Constructors {
  return (name, args) => {
    if (name.startsWith("'")) return strings.text(name.slice(1));
    return name in STRING_OPERATORS ? strings.makeAll(name as StringOperator, args) : undefined;
  };
}

/** Longer numerals are not spelt out digit by digit. */
const MAX_DIGITS = 100_000;

/** For a number `p`: the numerals of that value, and the value of a numeral of that length. */
export function numeralLaws(s: Strings, t: Term, p: Term): Term[] {
  const { bank } = s;
  const n = integerOf(p) ?? -1n;
  if (n < 0n) return [];
  const [x] = t.args;
  const only = (text: string): Term => s.make("str.to_re", s.text(text));
  const spelt = bank.equal(
    bank.equal(t, p),
    s.member(x, s.make("re.++", s.make("re.*", only("0")), only(`${n}`))),
  );
  if (n > MAX_DIGITS) return [spelt];
  const digit = s.make("re.range", s.text("0"), s.text("9"));
  const isShort = s.member(
    x,
    s.make("re.++", s.make("re.*", only("0")), s.loop(digit, 0, Number(n))),
  );
  const bounded = bank.ite(
    s.lt(t, 10n ** n),
    bank.implies(s.le(0, t), isShort),
    s.lt(n, s.length(x)),
  );
  if (n > 1000n) return [spelt, bounded];
  const digits = Array.from({ length: Number(n) }, (_, i) => s.minus(s.code(x, i), 48));
  const sum = s.int(digits.reduce((value, digit) => value.scale(10).addForm(digit), s.plus()));
  return [
    spelt,
    bounded,
    bank.implies(bank.and([s.le(0, t), ...s.same(s.length(x), n)]), bank.equal(t, sum)),
  ];
}

/** What membership means, by the head of the regular expression. `p` is any place to cut at. */
export function membershipLaws(s: Strings, t: Term, p: Term): Term[] {
  const { bank } = s;
  const [x, language] = t.args;
  const { args } = language;
  const inPart = (i: number): Term => s.member(x, args[i]);
  const means = (formula: Term): Term[] => [bank.equal(t, formula)];
  const counts = s.countsOf(language);
  if (counts !== undefined) {
    const [from, to] = counts;
    const first = from > 0 ? args[0] : s.make("re.diff", args[0], s.make("str.to_re", s.text("")));
    const more =
      to >= Math.max(from, 1) &&
      s.member(x, s.make("re.++", first, s.loop(args[0], Math.max(from - 1, 0), to - 1)));
    return means(bank.or([from > 0 ? bank.false : s.le(s.length(x), 0), more || bank.false]));
  }
  if (language.symbol.connective === "ite") return means(bank.ite(args[0], inPart(1), inPart(2)));
  switch (s.operatorOf(language)) {
    case "str.to_re":
      return means(bank.equal(x, args[0]));
    case "re.union":
      return means(bank.or(args.map((_, i) => inPart(i))));
    case "re.inter":
      return means(bank.and(args.map((_, i) => inPart(i))));
    case "re.diff":
      return means(bank.and(args.map((_, i) => (i > 0 ? bank.not(inPart(i)) : inPart(i)))));
    case "re.comp":
      return means(bank.not(inPart(0)));
    case "re.range": {
      const codes = [args[0], x, args[1]].map((word) => s.make("str.to_code", word));
      return means(bank.and(codes.map((code, i) => s.le(codes[i - 1] ?? 0, code))));
    }
    case "re.++": {
      const [head, tail] = [args[0], s.makeAll("re.++", args.slice(1))];
      const fits = (cut: Term): Term =>
        bank.and([
          s.le(0, cut),
          s.le(cut, s.length(x)),
          s.member(s.take(x, cut), head),
          s.member(s.drop(x, cut), tail),
        ]);
      return [bank.implies(t, fits(s.make("str.cut", x, head, tail))), bank.implies(fits(p), t)];
    }
    default:
      return [];
  }
}
