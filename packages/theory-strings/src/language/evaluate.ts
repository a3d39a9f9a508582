/** The meaning of the operators that only strings have. */
import { LimitReached, type SemanticHooks, type Term } from "@satura/kernel";
import {
  commonPrefix,
  compute,
  evaluate,
  integerOf,
  resultTerm,
  splice,
} from "@satura/theory-sequences";
import type { Operands, Result, Word } from "@satura/theory-sequences";
import { CHARACTERS } from "../regex/char-set.js";
import type { Derivatives } from "../regex/derivatives.js";
import type { Regex } from "../regex/regex.js";
import { languagesOf } from "./languages.js";
import { stringsOf, type Strings } from "./terms.js";

export interface StringOperands extends Operands {
  regex(term: Term): Regex;
}

export const ZERO = 48;
export const NINE = 57;
const MAX_DIGITS = 100_000;

/** The letters that a change of case moves, and how far. As in cvc5, they are ASCII's. */
export const CASES: Readonly<
  Partial<Record<string, { first: number; last: number; shift: number }>>
> = {
  "str.to_lower": { first: 65, last: 90, shift: 32 },
  "str.to_upper": { first: 97, last: 122, shift: -32 },
};

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function precedes(left: Word, right: Word): boolean {
  const place = commonPrefix(left, right);
  return (left[place] ?? -1) < (right[place] ?? -1);
}

function toInteger(word: Word): bigint {
  if (word.length === 0 || !word.every(isDigit)) return -1n;
  if (word.length <= MAX_DIGITS) return BigInt(word.map((code) => code - ZERO).join(""));
  throw new LimitReached("memout", `a numeral grew past the limit of ${MAX_DIGITS} digits`);
}

/** The shortest of the leftmost matches from `from` on, as `[start, end)`. */
function firstMatch(
  regexes: Derivatives,
  word: Word,
  regex: Regex,
  from = 0,
): [number, number] | undefined {
  // A state that failed at a position fails there for every later start too.
  const failed = new Set<number>();
  for (let start = from; start >= 0 && start <= word.length; start++) {
    for (
      let end = start, state = regex;
      state !== regexes.none;
      state = regexes.derive(state, word[end++])
    ) {
      if (state.nullable) return [start, end];
      if (end === word.length || failed.size === failed.add(state.id * word.length + end).size)
        break;
    }
  }
  return undefined;
}

function* allMatches(regexes: Derivatives, word: Word, regex: Regex): Iterable<[number, number]> {
  const solid = regexes.inter([regex, regexes.complement(regexes.epsilon)]);
  for (
    let span = firstMatch(regexes, word, solid);
    span;
    span = firstMatch(regexes, word, solid, span[1])
  ) {
    yield span;
  }
}

export function cutOf(regexes: Derivatives, word: Word, head: Regex, tail: Regex): number {
  for (let cut = 0, state = head; ; state = regexes.derive(state, word[cut++])) {
    if (state.nullable && regexes.matches(tail, word.slice(cut))) return cut;
    if (cut === word.length) return -1;
  }
}

export function computeString(
  regexes: Derivatives,
  term: Term,
  args: readonly Term[],
  operands: StringOperands,
): Result | undefined {
  const { operator } = term.symbol;
  const word = (i: number): Word => operands.word(args[i]);
  const regex = (i: number): Regex => operands.regex(args[i]);
  const change = CASES[operator];
  if (change !== undefined) {
    return word(0).map((code) =>
      code >= change.first && code <= change.last ? code + change.shift : code,
    );
  }
  switch (operator) {
    case "str.<":
      return precedes(word(0), word(1));
    case "str.<=":
      return !precedes(word(1), word(0));
    case "str.is_digit":
      return word(0).length === 1 && isDigit(word(0)[0]);
    case "str.to_code":
      return BigInt(word(0).length === 1 ? word(0)[0] : -1);
    case "str.from_code": {
      const code = Number(operands.integer(args[0]));
      return code >= 0 && code < CHARACTERS ? [code] : [];
    }
    case "str.to_int":
      return toInteger(word(0));
    case "str.from_int": {
      const value = operands.integer(args[0]);
      return value < 0n ? [] : Array.from(String(value), (digit) => digit.charCodeAt(0));
    }
    case "str.in_re":
      return regexes.matches(regex(1), word(0));
    case "str.replace_re": {
      const span = firstMatch(regexes, word(0), regex(1));
      return splice(word(0), span ? [span] : [], word(2));
    }
    case "str.replace_re_all":
      return splice(word(0), allMatches(regexes, word(0), regex(1)), word(2));
    case "str.indexof_re":
      return BigInt(
        firstMatch(regexes, word(0), regex(1), Number(operands.integer(args[2])))?.[0] ?? -1,
      );
    case "str.match_start":
    case "str.match_end":
      return BigInt(
        firstMatch(regexes, word(0), regex(1))?.[operator === "str.match_end" ? 1 : 0] ?? -1,
      );
    case "str.cut":
      return BigInt(cutOf(regexes, word(0), regex(1), regex(2)));
    default:
      return compute(operator, args, operands);
  }
}

/** Applies the head of `term` to values, or to regular expressions that are written out. */
export function evaluateString(strings: Strings, term: Term, args: readonly Term[]): Term {
  const languages = languagesOf(strings.bank);
  if (term.sort === strings.regLan) {
    return languages.canonical(languages.constant(strings.bank.apply(term.symbol, args)) as Regex);
  }
  const operands: StringOperands = {
    word: (value) => strings.lettersOf(value) as Word,
    integer: (value) => integerOf(value) as bigint,
    regex: (value) => languages.constant(value) as Regex,
  };
  const result = computeString(languages.regexes, term, args, operands);
  if (result !== undefined) return resultTerm(strings, result, term);
  return (
    evaluate(strings, term, args, operands) ?? strings.int(term.symbol.operator === "nth" ? -1 : 0)
  );
}

export const semantics: SemanticHooks = {
  isTotal: true,
  size: () => "countable",
  evaluate: (term, args, { bank }) => evaluateString(stringsOf(bank), term, args),

  /** The empty string, then "a" to "z", "aa" and so on; as languages, each of those alone. */
  valueAt(sort, position, { bank }) {
    const strings = stringsOf(bank);
    const letters: number[] = [];
    for (let rest = position; rest > 0; rest = Math.floor((rest - 1) / 26))
      letters.unshift(97 + ((rest - 1) % 26));
    const languages = languagesOf(bank);
    return sort === strings.string
      ? strings.literal(letters)
      : languages.canonical(languages.regexes.word(letters));
  },

  takesAsWritten: (argument, bank) =>
    argument.sort === stringsOf(bank).regLan && languagesOf(bank).constant(argument) !== undefined,
};
