/** One attempt at a model for the words of one sort. */
import type { Term } from "@satura/kernel";
import type { Word } from "../words/letters.js";
import type { Amount } from "../words/words.js";
import type { Classes } from "./classes.js";
import type { Layout } from "./layout.js";
import type { Fact } from "./lemmas.js";

/** What is known before there are cells. */
export interface Situation {
  /** The words, and the applications of operators to them. */
  readonly terms: readonly Term[];
  readonly facts: readonly Fact[];
  readonly classes: Classes;
  readonly integer: (amount: Amount) => bigint;
}

export interface Candidate extends Situation {
  readonly layout: Layout;
  readonly word: (term: Term) => Word;
}
