/** The letters of a layout: those that literals and elements fix, and spare ones for the rest. */
import type { Sort, Term } from "@satura/kernel";
import type { Word } from "../words/letters.js";
import type { Amount } from "../words/words.js";
import type { Candidate } from "./candidate.js";
import { FREE, type Layout } from "./layout.js";

/** Pins the letters of the literals, and of the elements that units, reads and `probes` name. */
export function placePins(
  { layout, terms }: Candidate,
  sort: Sort,
  probes: ReadonlySet<Term>,
  valueOf: (element: Term) => Term,
): void {
  const { words } = layout;
  const place = (word: Term, index: Amount, term: Term): void => {
    const position = layout.valueOf(index);
    if (word.sort !== sort || position < 0 || position >= layout.lengthOf(word)) return;
    const letter = words.letterOf(valueOf(term));
    layout.pin({ word, position, letter, element: { term, index } });
  };
  for (const word of terms) {
    if (word.symbol.kind !== "value") continue;
    words.lettersOf(word)?.forEach((letter, position) => layout.pin({ word, position, letter }));
  }
  for (const term of terms) {
    const operator = words.operatorOf(term);
    if (operator === "unit") place(term, 0, term.args[0]);
    else if (operator === "nth" || probes.has(term)) place(term.args[0], term.args[1], term);
  }
}

/** Reads words off a layout. A cell that is still free gets the next spare letter. */
export function speller(
  layout: Layout,
  spareLetter: (count: number) => number,
): (term: Term) => Word {
  const spelling = new Map<Term, Word>();
  let spares = 0;
  const letterAt = (cell: number): number => {
    if (layout.letterAt(cell) === FREE) layout.write(cell, spareLetter(spares++));
    return layout.letterAt(cell);
  };
  return (term) => {
    const root = layout.classes.find(term);
    if (!spelling.has(root)) spelling.set(root, layout.cellsOf(root).map(letterAt));
    return spelling.get(root) as Word;
  };
}
