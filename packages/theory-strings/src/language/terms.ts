/** The sorts and terms of strings and regular expressions. A string's elements are its codes. */
import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";
import { integerOf, wordNames, Words, type Amount, type Word } from "@satura/theory-sequences";
import { showLiteral } from "./literals.js";

export const STRINGS = "strings";

/**
 * The operators that sequences lack, with their arguments and result: a string, a regular
 * expression, an integer or a Boolean. `+` repeats an argument. The last three occur in lemmas only.
 */
export const STRING_OPERATORS = {
  "str.<": "ss:b",
  "str.<=": "ss:b",
  "str.is_digit": "s:b",
  "str.to_code": "s:i",
  "str.from_code": "i:s",
  "str.to_int": "s:i",
  "str.from_int": "i:s",
  "str.to_lower": "s:s",
  "str.to_upper": "s:s",
  "str.in_re": "sr:b",
  "str.replace_re": "srs:s",
  "str.replace_re_all": "srs:s",
  "str.indexof_re": "sri:i",
  "str.to_re": "s:r",
  "re.none": ":r",
  "re.all": ":r",
  "re.allchar": ":r",
  "re.range": "ss:r",
  "re.++": "r+:r",
  "re.union": "r+:r",
  "re.inter": "r+:r",
  "re.diff": "r+:r",
  "re.comp": "r:r",
  "re.*": "r:r",
  "re.+": "r:r",
  "re.opt": "r:r",
  "re.loop": "r:r",
  "re.^": "r:r",
  /** The start of the leftmost match, and the end of the shortest one there; -1 without a match. */
  "str.match_start": "sr:i",
  "str.match_end": "sr:i",
  /** The least length of a prefix in the first language that leaves a suffix in the second, or -1. */
  "str.cut": "srr:i",
} as const;

export type StringOperator = keyof typeof STRING_OPERATORS;

export class Strings extends Words {
  readonly string: Sort;
  readonly regLan: Sort;

  constructor(bank: TermBank) {
    super(bank, STRINGS, { ...wordNames("str."), extract: "str.substr", nth: "str.code_at" });
    this.string = bank.sort({ theory: STRINGS, name: "String" });
    this.regLan = bank.sort({ theory: STRINGS, name: "RegLan" });
  }

  isWordSort(sort: Sort): boolean {
    return sort === this.string;
  }

  elementSort(): Sort {
    return this.arithmetic.int;
  }

  literal(word: Word): Term {
    return this.bank.value(STRINGS, showLiteral(word), this.string, word);
  }

  /** One character for each UTF-16 unit. */
  text(text: string): Term {
    return this.literal(Array.from({ length: text.length }, (_, i) => text.charCodeAt(i)));
  }

  lettersOf({ symbol, sort }: Term): Word | undefined {
    return symbol.kind === "value" && sort === this.string ? (symbol.data as Word) : undefined;
  }

  letterOf(code: Term): number {
    return Number(integerOf(code));
  }

  elementOf(letter: number): Term {
    return this.int(letter);
  }

  stringSymbol(operator: StringOperator, indices: readonly string[] = []): FunctionSymbol {
    const sorts: Record<string, Sort> = {
      s: this.string,
      r: this.regLan,
      i: this.arithmetic.int,
      b: this.bank.bool,
    };
    const [domain, range] = STRING_OPERATORS[operator].split(":");
    return this.bank.operator({
      theory: STRINGS,
      operator,
      indices,
      domain: Array.from(domain.replace("+", ""), (kind) => sorts[kind]),
      range: sorts[range],
      variadic: domain.endsWith("+"),
    });
  }

  make(operator: StringOperator, ...args: Term[]): Term {
    return this.makeAll(operator, args);
  }

  makeAll(operator: StringOperator, args: readonly Term[]): Term {
    const symbol = this.stringSymbol(operator);
    return symbol.variadic && args.length === 1 ? args[0] : this.bank.apply(symbol, args);
  }

  loop(body: Term, from: number, to: number): Term {
    if (to === Infinity && from < 2) return this.make(from === 0 ? "re.*" : "re.+", body);
    if (to === Infinity)
      return this.make("re.++", this.loop(body, from, from), this.make("re.*", body));
    if (from === 0 && to === 1) return this.make("re.opt", body);
    return this.bank.apply(this.stringSymbol("re.loop", [String(from), String(to)]), [body]);
  }

  /** The counts of an operator that repeats its argument. */
  countsOf(term: Term): [from: number, to: number] | undefined {
    const [first, second = Infinity] = term.symbol.indices.map(Number);
    const counts: Partial<Record<string, [number, number]>> = {
      "re.*": [0, Infinity],
      "re.+": [1, Infinity],
      "re.opt": [0, 1],
      "re.loop": [first, second],
      "re.^": [first, first],
    };
    return counts[this.operatorOf(term)];
  }

  member(word: Term, language: Term): Term {
    return this.make("str.in_re", word, language);
  }

  residue(amount: Amount, modulus: number): Term {
    return this.arithmetic.apply("mod", [this.int(amount), this.int(modulus)]);
  }

  /** The code at an index, or -1. */
  code(word: Term, index: Amount): Term {
    return this.apply("nth", word, index);
  }
}

function create(bank: TermBank): Strings {
  return new Strings(bank);
}

export function stringsOf(bank: TermBank): Strings {
  return bank.memo(create);
}
