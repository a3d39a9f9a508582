/** The sorts and terms of sequences. A value is `empty`, a unit, or a concatenation of units. */
import type { Sort, Term, TermBank } from "@satura/kernel";
import type { Word } from "./words/letters.js";
import { wordNames } from "./words/signature.js";
import { Words } from "./words/words.js";

export const SEQUENCES = "sequences";

/** An element's letter is its id. */
const noElements = (): Map<number, Term> => new Map();

export class Sequences extends Words {
  constructor(bank: TermBank) {
    super(bank, SEQUENCES, wordNames("seq."));
  }

  sortOf(element: Sort): Sort {
    return this.bank.sort({ theory: SEQUENCES, name: "Seq", args: [element] });
  }

  isWordSort(sort: Sort): boolean {
    return sort.theory === SEQUENCES;
  }

  elementSort(sort: Sort): Sort {
    return sort.args[0];
  }

  unit(element: Term): Term {
    const [domain, range] = [[element.sort], this.sortOf(element.sort)];
    const spec = { theory: SEQUENCES, operator: "unit", name: "seq.unit", domain, range };
    return this.bank.apply(this.bank.operator(spec), [element]);
  }

  literal(word: Word, sort: Sort): Term {
    if (word.length === 0) return this.bank.value(SEQUENCES, "seq.empty", sort);
    return this.concat(word.map((letter) => this.unit(this.elementOf(letter))));
  }

  /** Only constants are known to differ by their looks, so other elements are no letters here. */
  lettersOf(term: Term): Word | undefined {
    if (!this.isWordSort(term.sort)) return undefined;
    if (term.symbol.kind === "value") return [];
    const units = this.operatorOf(term) === "concat" ? term.args : [term];
    const isLetter = (unit: Term): boolean =>
      this.operatorOf(unit) === "unit" && unit.args[0].symbol.kind === "value";
    return units.every(isLetter) ? units.map(({ args }) => this.letterOf(args[0])) : undefined;
  }

  elementsOf(value: Term): Term[] {
    if (value.symbol.kind === "value") return [];
    return (this.operatorOf(value) === "unit" ? [value] : value.args).map(({ args }) => args[0]);
  }

  letterOf(element: Term): number {
    this.bank.cache(noElements).set(element.id, element);
    return element.id;
  }

  elementOf(letter: number): Term {
    return this.bank.cache(noElements).get(letter) as Term;
  }
}

function create(bank: TermBank): Sequences {
  return new Sequences(bank);
}

export function sequencesOf(bank: TermBank): Sequences {
  return bank.memo(create);
}
