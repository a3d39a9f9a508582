/** Strings and regular expressions in `solver.terms`. */
import { expected, showTerm, strict } from "@satura/kernel";
import type {
  Bool,
  Builder,
  Expression,
  Operand,
  SortOf,
  SortType,
  Term,
  TermContext,
} from "@satura/kernel";
import type { Int } from "@satura/theory-arithmetic";
import { Atoms } from "./javascript/characters.js";
import { translate } from "./javascript/translate.js";
import { languagesOf } from "./language/languages.js";
import { stringsOf, type StringOperator } from "./language/terms.js";

export type Str = SortType<"String", string, string>;
/** A `RegExp` stands for the strings that pass its `test`. A model gives SMT-LIB text. */
export type RegLan = SortType<"RegLan", string, RegExp>;

type Text = Operand<Str>;
type Language = Operand<RegLan>;

/** A name that JavaScript's strings have too differs from theirs only as its comment says. */
export interface StringOperations {
  length(text: Text): Expression<Int>;
  concat(...parts: Text[]): Expression<Str>;
  charAt(text: Text, index: Operand<Int>): Expression<Str>;
  /** -1 out of range. */
  charCodeAt(text: Text, index: Operand<Int>): Expression<Int>;
  /** Empty for a code out of range. */
  fromCharCode(code: Operand<Int>): Expression<Str>;
  /** At most `length` characters from `start` on; empty for a negative `start`. */
  extract(text: Text, start: Operand<Int>, length: Operand<Int>): Expression<Str>;
  includes(text: Text, part: Text): Expression<Bool>;
  startsWith(text: Text, prefix: Text): Expression<Bool>;
  endsWith(text: Text, suffix: Text): Expression<Bool>;
  /** -1 for a `start` out of range. */
  indexOf(text: Text, part: Text, start?: Operand<Int>): Expression<Int>;
  lastIndexOf(text: Text, part: Text): Expression<Int>;
  /** `$` in the replacement is an ordinary character. */
  replace(text: Text, part: Text, replacement: Text): Expression<Str>;
  /** Likewise; and an empty `part` leaves the text as it is. */
  replaceAll(text: Text, part: Text, replacement: Text): Expression<Str>;
  reverse(text: Text): Expression<Str>;
  /** By character codes, as `<` and `<=` compare. */
  lt(left: Text, right: Text): Expression<Bool>;
  le(left: Text, right: Text): Expression<Bool>;
  /** -1 unless the text is one or more decimal digits. */
  toInt(text: Text): Expression<Int>;
  /** Empty for a negative number. */
  fromInt(value: Operand<Int>): Expression<Str>;
  /** For a `RegExp`, what its `test` says. */
  matches(text: Text, language: Language): Expression<Bool>;
}

export interface LanguageOperations {
  /** Just this string. */
  only(text: Text): Expression<RegLan>;
  range(first: Text, last: Text): Expression<RegLan>;
  concat(...parts: Language[]): Expression<RegLan>;
  union(...options: Language[]): Expression<RegLan>;
  intersection(...demands: Language[]): Expression<RegLan>;
  complement(language: Language): Expression<RegLan>;
  /** Without `to`, any number of times from `from` on. */
  repeat(language: Language, from: number, to?: number): Expression<RegLan>;
}

export interface StringTerms {
  readonly String: SortOf<Str>;
  readonly RegLan: SortOf<RegLan>;
  readonly str: StringOperations;
  readonly re: LanguageOperations;
}

const newAtoms = (): Atoms => new Atoms();

function constructors(context: TermContext): StringTerms {
  const strings = stringsOf(context.bank);
  const text = (operand: unknown): Term => context.operand(operand, strings.string);
  const int = (operand: unknown): Term => context.operand(operand, strings.arithmetic.int);
  const language = (operand: unknown): Term => context.operand(operand, strings.regLan);
  const apply = <S extends SortType>(name: string, ...args: Term[]): Expression<S> =>
    context.apply(name, args);
  const variadic =
    (name: StringOperator) =>
    (...operands: unknown[]): Expression<RegLan> =>
      context.apply(name, operands.map(language));
  const count = (value: number): number => {
    if (Number.isSafeInteger(value) && value >= 0) return value;
    throw expected("a count", value);
  };
  return {
    String: context.sort("String"),
    RegLan: context.sort("RegLan"),
    str: strict<StringOperations>({
      length: (x) => apply("str.len", text(x)),
      concat: (...parts) => context.apply("str.++", (parts.length > 0 ? parts : [""]).map(text)),
      charAt: (x, index) => apply("str.at", text(x), int(index)),
      charCodeAt: (x, index) => apply("str.to_code", apply("str.at", text(x), int(index))),
      fromCharCode: (code) => apply("str.from_code", int(code)),
      extract: (x, start, length) => apply("str.substr", text(x), int(start), int(length)),
      includes: (x, y) => apply("str.contains", text(x), text(y)),
      startsWith: (x, y) => apply("str.prefixof", text(y), text(x)),
      endsWith: (x, y) => apply("str.suffixof", text(y), text(x)),
      indexOf: (x, y, start) => apply("str.indexof", text(x), text(y), int(start ?? 0)),
      lastIndexOf: (x, y) => apply("str.last_indexof", text(x), text(y)),
      replace: (x, y, z) => apply("str.replace", text(x), text(y), text(z)),
      replaceAll: (x, y, z) => apply("str.replace_all", text(x), text(y), text(z)),
      reverse: (x) => apply("str.rev", text(x)),
      lt: (x, y) => apply("str.<", text(x), text(y)),
      le: (x, y) => apply("str.<=", text(x), text(y)),
      toInt: (x) => apply("str.to_int", text(x)),
      fromInt: (value) => apply("str.from_int", int(value)),
      matches: (x, pattern) => apply("str.in_re", text(x), language(pattern)),
    }),
    re: strict<LanguageOperations>({
      only: (x) => apply("str.to_re", text(x)),
      range: (first, last) => apply("re.range", text(first), text(last)),
      concat: variadic("re.++"),
      union: variadic("re.union"),
      intersection: variadic("re.inter"),
      complement: (x) => apply("re.comp", language(x)),
      repeat: (x, from, to) =>
        strings.loop(
          language(x),
          count(from),
          to === undefined ? Infinity : count(to),
        ) as Expression<RegLan>,
    }),
  };
}

export const builder: Builder<StringTerms> = {
  constructors,

  sortOf: (literal, context) =>
    typeof literal === "string" ? stringsOf(context.bank).string : undefined,

  partsOf: () => [],

  toJavaScript(value) {
    if (value.symbol.kind !== "value") return showTerm(value, Infinity);
    return (value.symbol.data as number[]).map((code) => String.fromCodePoint(code)).join("");
  },

  fromJavaScript(literal, sort, bank) {
    const strings = stringsOf(bank);
    if (sort === strings.string)
      return typeof literal === "string" ? strings.text(literal) : undefined;
    if (!(literal instanceof RegExp)) return undefined;
    const languages = languagesOf(bank);
    return languages.termOf(translate(languages.regexes, bank.memo(newAtoms), literal));
  },
};
