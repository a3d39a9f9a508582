import { applyChecked, InputError, postorder, showSort, withArgs } from "@satura/kernel";
import type { Identifier, Signature, Term } from "@satura/kernel";
import {
  applyWordOperator,
  integerOf,
  wordNames,
  wordOperatorNamed,
} from "@satura/theory-sequences";
import { CHARACTERS } from "../regex/char-set.js";
import { parseLiteral } from "./literals.js";
import { STRING_OPERATORS, stringsOf, type StringOperator, type Strings } from "./terms.js";

/** The names before SMT-LIB 2.6, and Z3's. */
const ALIASES: ReadonlyMap<string, StringOperator> = new Map<string, StringOperator>([
  ["str.in.re", "str.in_re"],
  ["seq.in.re", "str.in_re"],
  ["str.to.re", "str.to_re"],
  ["seq.to.re", "str.to_re"],
  ["str.in-re", "str.in_re"],
  ["str.to-re", "str.to_re"],
  ["str.to.int", "str.to_int"],
  ["str.to-int", "str.to_int"],
  ["int.to.str", "str.from_int"],
  ["str.from-int", "str.from_int"],
  ["str.tolower", "str.to_lower"],
  ["str.toupper", "str.to_upper"],
  ["re.nostr", "re.none"],
  ["re.empty", "re.none"],
  ["re.full", "re.all"],
  ["re.complement", "re.comp"],
]);

function countOf(name: string, text: string): string {
  if (!/^\d+$/.test(text)) throw new InputError(`${name} counts with numerals, not ${text}`);
  if (Number.isSafeInteger(Number(text))) return String(Number(text));
  throw new InputError(`${name} counts up to ${Number.MAX_SAFE_INTEGER} at most`, "unsupported");
}

/** Older files give the counts as arguments, and may leave out the upper one. */
function repetition(strings: Strings, { name, indices }: Identifier, args: readonly Term[]): Term {
  const texts = [...indices, ...args.slice(1).map((arg) => String(integerOf(arg) ?? "a term"))];
  if (texts.length === 0 || texts.length > (name === "re.^" ? 1 : 2)) {
    throw new InputError(`write ${name === "re.^" ? "((_ re.^ n) r)" : "((_ re.loop from to) r)"}`);
  }
  const symbol = strings.stringSymbol(
    name as StringOperator,
    texts.map((text) => countOf(name, text)),
  );
  return applyChecked(strings.bank, symbol, args.slice(0, 1));
}

function character(strings: Strings, [text, ...rest]: readonly string[]): Term {
  const code = Number(text.replace(/^#/, "0"));
  if (rest.length === 0 && Number.isInteger(code) && code >= 0 && code < CHARACTERS)
    return strings.literal([code]);
  throw new InputError("char takes one code up to #x2FFFF");
}

/** Z3's language of the reversed words. */
function reversal(strings: Strings, args: readonly Term[]): Term {
  if (args.length !== 1 || args[0].sort !== strings.regLan)
    throw new InputError("re.reverse takes one regular expression");
  const images = new Map<Term, Term>();
  const reverse = (term: Term): Term => {
    const operator = strings.operatorOf(term);
    const parts = term.args.map((arg) => images.get(arg) ?? arg);
    if (operator === "" && term.symbol.connective !== "ite")
      throw new InputError("re.reverse needs an expression, not an unknown one", "unsupported");
    if (operator === "re.++") parts.reverse();
    if (operator !== "str.to_re") return withArgs(strings.bank, term, parts);
    const letters = strings.lettersOf(parts[0]);
    const word = letters
      ? strings.literal(letters.toReversed())
      : strings.apply("reverse", parts[0]);
    return strings.make(operator, word);
  };
  postorder(
    args[0],
    (term) => images.has(term) || term.sort !== strings.regLan,
    (term) => images.set(term, reverse(term)),
  );
  return images.get(args[0]) as Term;
}

function apply(strings: Strings, operator: StringOperator, args: readonly Term[]): Term {
  const { bank } = strings;
  const symbol = strings.stringSymbol(operator);
  if ((operator === "str.<" || operator === "str.<=") && args.length > 2) {
    return bank.and(args.slice(1).map((right, i) => applyChecked(bank, symbol, [args[i], right])));
  }
  if (!symbol.variadic || args.length === 0) return applyChecked(bank, symbol, args);
  const stranger = args.find(({ sort }) => sort !== strings.regLan);
  if (stranger === undefined) return strings.makeAll(operator, args);
  throw new InputError(`${operator} takes regular expressions, not ${showSort(stranger.sort)}`);
}

export const signature: Signature = {
  names: [
    "String",
    "RegLan",
    "str.substr",
    ...Object.values(wordNames("str.")),
    ...Object.keys(STRING_OPERATORS),
  ],

  sort(bank, { name, indices }, args) {
    if (indices.length > 0 || !/^(?:String|RegLan|RegEx)$/.test(name)) return undefined;
    const { string, regLan } = stringsOf(bank);
    if (name !== "RegEx") return args.length > 0 ? undefined : name === "String" ? string : regLan;
    if (args.length === 1 && args[0] === string) return regLan;
    throw new InputError("regular expressions are over strings only", "unsupported");
  },

  literal: (bank, kind, text) =>
    kind === "string" ? stringsOf(bank).literal(parseLiteral(text)) : undefined,

  print: ({ symbol }) => (symbol.kind === "value" ? symbol.name : undefined),

  term(bank, id, args) {
    const { name, indices, as } = id;
    if (!/^(?:(?:str|seq|re|int)\.|char$)/.test(name)) return undefined;
    const strings = stringsOf(bank);
    if (name === "re.loop" || name === "re.^") return repetition(strings, id, args);
    if (indices.length > 0)
      return name === "char" && args.length === 0 ? character(strings, indices) : undefined;
    if (name === "re.reverse") return reversal(strings, args);
    if (name === "seq.empty")
      return as === strings.string && args.length === 0 ? strings.literal([]) : undefined;
    const own = Object.hasOwn(STRING_OPERATORS, name)
      ? (name as StringOperator)
      : ALIASES.get(name);
    if (own !== undefined) return apply(strings, own, args);
    const shared =
      name === "str.code_at" ? "nth" : name.endsWith(".nth") ? undefined : wordOperatorNamed(name);
    if (shared === undefined) return undefined;
    if (args.at(0)?.sort === strings.string) return applyWordOperator(strings, shared, args);
    if (name.startsWith("seq.")) return undefined;
    throw new InputError(
      `${name} needs a string${args.length === 0 ? "" : `, not ${showSort(args[0].sort)}`}`,
    );
  },
};
