/**
 * Equal words hold each letter equally often. That refutes `x·a = b·x`, whose clashes lie at the
 * end of ever longer walks. Parikh, "On context-free languages", 1966.
 */
import type { Term } from "@satura/kernel";
import { LinearForm } from "@satura/numbers";
import type { Words } from "../words/words.js";
import type { Fact, Lemmas } from "./lemmas.js";

export class Counting {
  /** The counts that have been asked of each word that is no concatenation. */
  private readonly counts = new Map<Term, Set<Term>>();

  constructor(
    private readonly words: Words,
    private readonly lemmas: Lemmas,
  ) {}

  balance({ lit, atom }: Fact, letter: number): void {
    const [left, right] = atom.args.map((side) => this.countIn(side, letter));
    for (const bound of this.words.same(left, right)) {
      this.lemmas.add("counting", [lit], [bound], [atom, this.words.elementOf(letter)]);
    }
  }

  private countIn(word: Term, letter: number): LinearForm {
    const { words } = this;
    const sum = new LinearForm();
    for (const part of words.operatorOf(word) === "concat" ? word.args : [word]) {
      const letters = words.lettersOf(part);
      if (letters === undefined) sum.add(this.unknown(part, letter));
      else sum.addConstant(letters.filter((each) => each === letter).length);
    }
    return sum;
  }

  private unknown(word: Term, letter: number): Term {
    const { words, lemmas } = this;
    const count = words.apply("count", word, words.elementOf(letter));
    const counts = this.counts.get(word) ?? new Set();
    if (counts.has(count)) return count;
    this.counts.set(word, counts.add(count));
    lemmas.define(count, [], words.le(0, count));
    lemmas.add("counts", [], [words.le(words.plus(...counts), words.length(word))], [...counts]);
    return count;
  }
}
