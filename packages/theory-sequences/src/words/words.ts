/** The terms of a theory of words. Strings and sequences differ in their names and their letters. */
import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, compareToZero, LinearForm, linearize, Q } from "@satura/numbers";
import type { Arithmetic } from "@satura/numbers";
import type { Word } from "./letters.js";

/**
 * Each operator's arguments and result: a word, an integer, an element or a Boolean.
 * The last four occur in lemmas only. They are total, so a lemma needs no new constant.
 */
export const WORD_OPERATORS = {
  concat: "w:w",
  length: "w:i",
  extract: "wii:w",
  at: "wi:w",
  nth: "wi:e",
  update: "wiw:w",
  reverse: "w:w",
  contains: "ww:b",
  prefix: "ww:b",
  suffix: "ww:b",
  indexOf: "wwi:i",
  lastIndexOf: "ww:i",
  replace: "www:w",
  replaceAll: "www:w",
  /** Like `nth`, but the default value of its sort out of range. */
  probe: "wi:e",
  /** The first place where the second word occurs in the first, or -1. */
  occurrence: "ww:i",
  /** The length of the longest common prefix. */
  mismatch: "ww:i",
  /** How often an element occurs. */
  count: "we:i",
} as const;

export type WordOperator = keyof typeof WORD_OPERATORS;

/** An integer, in whichever form is at hand. */
export type Amount = Term | LinearForm | number | bigint;

const noLengths = (): Map<Term, LinearForm> => new Map();

export abstract class Words {
  readonly arithmetic: Arithmetic;

  constructor(
    readonly bank: TermBank,
    readonly theory: string,
    private readonly names: Readonly<Record<WordOperator, string>>,
  ) {
    this.arithmetic = arithmeticOf(bank);
  }

  abstract isWordSort(sort: Sort): boolean;
  abstract elementSort(sort: Sort): Sort;
  abstract literal(word: Word, sort: Sort): Term;
  /** The letters of a word that is written out. */
  abstract lettersOf(term: Term): Word | undefined;
  abstract letterOf(element: Term): number;
  abstract elementOf(letter: number): Term;

  /** The name of one of this theory's operators; empty for any other term. */
  operatorOf({ symbol }: Term): string {
    return symbol.theory === this.theory ? symbol.operator : "";
  }

  symbol(operator: WordOperator, sort: Sort): FunctionSymbol {
    const sorts: Record<string, Sort> = {
      w: sort,
      i: this.arithmetic.int,
      e: this.elementSort(sort),
      b: this.bank.bool,
    };
    const [domain, range] = WORD_OPERATORS[operator].split(":");
    return this.bank.operator({
      theory: this.theory,
      operator,
      name: this.names[operator],
      domain: Array.from(domain, (kind) => sorts[kind]),
      range: sorts[range],
      variadic: operator === "concat",
    });
  }

  apply(operator: WordOperator, ...args: Amount[]): Term {
    const terms = args.map((arg) => (isTermAmount(arg) ? arg : this.int(arg)));
    return this.bank.apply(this.symbol(operator, terms[0].sort), terms);
  }

  concat(parts: readonly Term[], sort: Sort = parts[0].sort): Term {
    if (parts.length < 2) return parts[0] ?? this.literal([], sort);
    return this.bank.apply(this.symbol("concat", sort), parts);
  }

  take(word: Term, length: Amount): Term {
    return this.apply("extract", word, 0, length);
  }

  drop(word: Term, start: Amount): Term {
    if (this.form(start).isConstant && this.form(start).constant === 0) return word;
    return this.apply("extract", word, start, this.minus(this.length(word), start));
  }

  /** The length of a word in terms of the lengths that its shape leaves open. Do not change it. */
  length(root: Term): LinearForm {
    const lengths = this.bank.cache(noLengths);
    for (const stack = [root]; !lengths.has(root);) {
      const term = stack[stack.length - 1];
      const parts = this.measuredParts(term);
      const missing = parts?.filter((part) => !lengths.has(part)) ?? [];
      for (const part of missing) stack.push(part);
      if (missing.length > 0) continue;
      stack.pop();
      const form = parts === undefined ? this.ownLength(term) : new LinearForm();
      for (const part of parts ?? []) form.addForm(lengths.get(part) as LinearForm);
      lengths.set(term, form);
    }
    return lengths.get(root) as LinearForm;
  }

  /** An amount as a form that the caller must not change. */
  form(amount: Amount): LinearForm {
    if (typeof amount === "number") return new LinearForm(amount);
    if (typeof amount === "bigint") return new LinearForm(Q.of(amount));
    if (!isTermAmount(amount)) return amount;
    const { constant, coefficients } = linearize(amount);
    const form = new LinearForm(constant);
    for (const [unknown, factor] of coefficients) {
      if (this.operatorOf(unknown) === "length") form.addForm(this.length(unknown.args[0]), factor);
      else form.add(unknown, factor);
    }
    return form;
  }

  int(amount: Amount): Term {
    return this.arithmetic.sum(this.form(amount), this.arithmetic.int);
  }

  plus(...amounts: Amount[]): LinearForm {
    return amounts.reduce<LinearForm>(
      (sum, each) => sum.addForm(this.form(each)),
      new LinearForm(),
    );
  }

  minus(left: Amount, right: Amount): LinearForm {
    return this.plus(left).addForm(this.form(right), -1);
  }

  /** Whether `form ≥ 0` holds just because lengths are not negative. */
  isNatural(form: LinearForm): boolean {
    if (Q.sign(form.constant) < 0) return false;
    for (const [unknown, factor] of form.coefficients) {
      if (Q.sign(factor) < 0 || this.operatorOf(unknown) !== "length") return false;
    }
    return true;
  }

  /** `left ≤ right` in normal form, which is a truth value where the signs of lengths decide it. */
  le(left: Amount, right: Amount): Term {
    if (this.isNatural(this.minus(right, left))) return this.bank.true;
    const excess = this.minus(left, right);
    if (this.isNatural(this.plus(excess, -1))) return this.bank.false;
    return compareToZero(this.arithmetic, excess, "<=");
  }

  lt(left: Amount, right: Amount): Term {
    return this.le(this.plus(left, 1), right);
  }

  /** An equation as two bounds: a false equation would burden arithmetic with a case split. */
  same(left: Amount, right: Amount): Term[] {
    return [this.le(left, right), this.le(right, left)];
  }

  private measuredParts(term: Term): readonly Term[] | undefined {
    const operator = this.operatorOf(term);
    if (operator === "concat") return term.args;
    return operator === "update" || operator === "reverse" ? [term.args[0]] : undefined;
  }

  private ownLength(term: Term): LinearForm {
    const length = this.operatorOf(term) === "unit" ? 1 : this.lettersOf(term)?.length;
    return length === undefined
      ? new LinearForm().add(this.apply("length", term))
      : new LinearForm(length);
  }
}

function isTermAmount(amount: Amount): amount is Term {
  return typeof amount === "object" && "symbol" in amount;
}
