/**
 * The checker's own regular expressions: Brzozowski's derivatives, with one character for each
 * stretch between the ends of ranges. "Derivatives of regular expressions", 1964.
 */
import { postorder, unwind, type Budget, type Recursion, type Term } from "@satura/kernel";
import type { Strings } from "../language/terms.js";

const LAST = 0x2ffff;
/** A question that takes more expressions than this is left open. */
const MAX_EXPRESSIONS = 200_000;

export class TooLarge extends Error {}

export interface Language {
  readonly id: number;
  readonly kind: "range" | "then" | "or" | "and" | "not" | "repeat";
  readonly parts: readonly Language[];
  /** The ends of a range, or the counts of a repetition. */
  readonly low: number;
  readonly high: number;
  readonly hasEmpty: boolean;
}

export class Automata {
  private readonly table = new Map<string, Language>();
  private readonly derivatives = new Map<string, Language>();
  private readonly stretches = new Map<Language, readonly number[]>();
  readonly nothing = this.make("or", [], false);
  readonly everything = this.make("and", [], true);
  readonly empty = this.make("then", [], true);
  readonly any = this.range(0, LAST);

  constructor(private readonly budget: Budget) {}

  range(low: number, high: number): Language {
    return low > high ? this.nothing : this.make("range", [], false, low, high);
  }

  word(letters: readonly number[]): Language {
    return this.then(letters.map((letter) => this.range(letter, letter)));
  }

  then(parts: readonly Language[]): Language {
    return parts.reduceRight((tail, head) => {
      if (head === this.nothing || tail === this.empty) return head;
      if (tail === this.nothing || head === this.empty) return tail;
      return this.make("then", [head, tail], head.hasEmpty && tail.hasEmpty);
    }, this.empty);
  }

  or(parts: readonly Language[]): Language {
    return this.junction("or", parts, this.everything);
  }

  and(parts: readonly Language[]): Language {
    return this.junction("and", parts, this.nothing);
  }

  not(part: Language): Language {
    if (part === this.nothing || part === this.everything)
      return part === this.nothing ? this.everything : this.nothing;
    return part.kind === "not" ? part.parts[0] : this.make("not", [part], !part.hasEmpty);
  }

  repeat(part: Language, low: number, high: number): Language {
    if (low > high || high === 0) return low > high ? this.nothing : this.empty;
    if (part === this.any && low === 0 && high === Infinity) return this.everything;
    return this.make("repeat", [part], low === 0 || part.hasEmpty, part.hasEmpty ? 0 : low, high);
  }

  /** The language of a term that is written out. */
  read(strings: Strings, root: Term): Language | undefined {
    const known = new Map<Term, Language | undefined>();
    const build = (term: Term): Language | undefined => {
      const operator = strings.operatorOf(term);
      if (operator === "str.to_re" || operator === "re.range") {
        const [first, last = first] = term.args.map((arg) => strings.lettersOf(arg) ?? null);
        if (first === null || last === null) return undefined;
        if (operator === "str.to_re") return this.word(first);
        return first.length === 1 && last.length === 1
          ? this.range(first[0], last[0])
          : this.nothing;
      }
      const parts = term.args.map((arg) => known.get(arg));
      if (!parts.every((part) => part !== undefined)) return undefined;
      const counts = strings.countsOf(term);
      const meanings: Partial<Record<string, () => Language>> = {
        "re.none": () => this.nothing,
        "re.all": () => this.everything,
        "re.allchar": () => this.any,
        "re.++": () => this.then(parts),
        "re.union": () => this.or(parts),
        "re.inter": () => this.and(parts),
        "re.diff": () => this.and(parts.map((part, i) => (i === 0 ? part : this.not(part)))),
        "re.comp": () => this.not(parts[0]),
      };
      return counts ? this.repeat(parts[0], ...counts) : meanings[operator]?.();
    };
    postorder(
      root,
      (term) => known.has(term) || term.sort !== root.sort,
      (term) => known.set(term, build(term)),
    );
    return known.get(root);
  }

  derive(language: Language, letter: number): Language {
    return unwind(this.derivative(language, letter));
  }

  /** Each derivative's options, with the first and last character that lead to it. */
  *successors(language: Language): Iterable<[first: number, last: number, next: Language]> {
    const points = this.pointsOf(language);
    for (let i = 0; i + 1 < points.length; i++) {
      const next = this.derive(language, points[i]);
      for (const option of next.kind === "or" ? next.parts : [next])
        yield [points[i], points[i + 1] - 1, option];
    }
  }

  isEmpty(language: Language): boolean {
    const states = new Set([language]);
    for (const state of states) {
      if (state.hasEmpty) return false;
      for (const [, , next] of this.successors(state)) states.add(next);
    }
    return true;
  }

  areEqual(left: Language, right: Language): boolean {
    return (
      left === right ||
      [this.and([left, this.not(right)]), this.and([right, this.not(left)])].every((rest) =>
        this.isEmpty(rest),
      )
    );
  }

  /** Single characters, among them all that the words of a language have. */
  lettersOf(language: Language): Language {
    const [states, ranges] = [new Set([language]), new Set<Language>()];
    for (const state of states) {
      for (const [first, last, next] of this.successors(state)) {
        states.add(next);
        if (!this.isEmpty(next)) ranges.add(this.range(first, last));
      }
    }
    return this.or([...ranges]);
  }

  /** A character from each stretch that no range so far cuts. */
  representatives(): number[] {
    const ranges = [...this.table.values()].filter(({ kind }) => kind === "range");
    return [...new Set(ranges.flatMap(({ low, high }) => [low, high + 1]))].filter(
      (each) => each <= LAST,
    );
  }

  /** The ends of the ranges that may read the first character. */
  private pointsOf(language: Language): readonly number[] {
    let sorted = this.stretches.get(language);
    if (sorted !== undefined) return sorted;
    const [points, leading] = [new Set([0, LAST + 1]), new Set([language])];
    for (const { kind, parts, low, high } of leading) {
      if (kind === "range") points.add(low).add(high + 1);
      for (const part of kind === "then" && parts.at(0)?.hasEmpty === false ? [parts[0]] : parts)
        leading.add(part);
    }
    this.budget.spend(2 * leading.size);
    this.stretches.set(language, (sorted = [...points].sort((a, b) => a - b)));
    return sorted;
  }

  private *derivative(language: Language, letter: number): Recursion<Language> {
    const { id, kind, parts, low, high } = language;
    if (kind === "range") return low <= letter && letter <= high ? this.empty : this.nothing;
    if (language === this.empty) return this.nothing;
    const key = `${id},${letter}`;
    let result = this.derivatives.get(key);
    if (result !== undefined) return result;
    const inner: Language[] = [];
    for (const part of kind === "then" && !parts[0].hasEmpty ? [parts[0]] : parts)
      inner.push(yield this.derivative(part, letter));
    if (kind === "not") result = this.not(inner[0]);
    else if (kind === "or" || kind === "and") result = this[kind](inner);
    else {
      const rest =
        kind === "then" ? parts[1] : this.repeat(parts[0], Math.max(low - 1, 0), high - 1);
      const options = inner[0].kind === "or" ? inner[0].parts : [inner[0]];
      result = this.or([...options.map((option) => this.then([option, rest])), ...inner.slice(1)]);
    }
    this.budget.spend(20);
    this.derivatives.set(key, result);
    return result;
  }

  private junction(
    kind: "or" | "and",
    operands: readonly Language[],
    decisive: Language,
  ): Language {
    const parts = [
      ...new Set(operands.flatMap((part) => (part.kind === kind ? part.parts : [part]))),
    ];
    if (parts.includes(decisive) || parts.length === 1)
      return parts.length === 1 ? parts[0] : decisive;
    const hasEmpty =
      kind === "or" ? parts.some((part) => part.hasEmpty) : parts.every((part) => part.hasEmpty);
    return this.make(
      kind,
      parts.sort((a, b) => a.id - b.id),
      hasEmpty,
    );
  }

  private make(
    kind: Language["kind"],
    parts: readonly Language[],
    hasEmpty: boolean,
    low = 0,
    high = 0,
  ): Language {
    const { table } = this;
    const key = `${kind},${low},${high},${parts.map(({ id }) => id).join()}`;
    let language = table.get(key);
    if (language === undefined)
      table.set(key, (language = { id: table.size, kind, parts, low, high, hasEmpty }));
    if (table.size > MAX_EXPRESSIONS) throw new TooLarge();
    return language;
  }
}
