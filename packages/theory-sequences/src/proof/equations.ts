/** The checker's own normal forms for words and for conjunctions of equations between them. */
import type { Term } from "@satura/kernel";
import type { Assumptions } from "./assumptions.js";

/** An element, or a word that is neither a concatenation, a literal nor a unit. */
export function atomsOf({ words, budget }: Assumptions, root: Term): Term[] {
  const atoms: Term[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const word = stack.pop() as Term;
    const operator = words.operatorOf(word);
    budget.spend(2);
    if (operator === "concat") for (const part of word.args.toReversed()) stack.push(part);
    else if (operator === "unit") atoms.push(word.args[0]);
    else if (word.symbol.kind !== "value") atoms.push(word);
    else for (const letter of words.lettersOf(word) ?? []) atoms.push(words.elementOf(letter));
  }
  return atoms;
}

export function keyOf(atoms: readonly Term[]): string {
  return atoms.map(({ id }) => id).join();
}

/** Equal texts mean equivalent formulas. Only equations between words of `like`'s sort are opened. */
export function solvedForm(given: Assumptions, formula: Term, like: Term): string {
  const { words } = given;
  const { bank } = words;
  const texts = new Set<string>();
  const note = (left: readonly Term[], right: readonly Term[]): void => {
    const isClash = [left, right].every(
      (side) => side.length === 1 && side[0].symbol.kind === "value",
    );
    texts.add(isClash ? "false" : [keyOf(left), keyOf(right)].sort().join("="));
  };
  for (const conjunct of formula.symbol.connective === "and" ? formula.args : [formula]) {
    if (conjunct.symbol.connective !== "=") {
      if (conjunct !== bank.true) texts.add(conjunct === bank.false ? "false" : `${conjunct.id}`);
      continue;
    }
    const isElement = ({ sort }: Term): boolean => sort !== like.sort;
    const [left, right] = conjunct.args.map((side) =>
      isElement(side) ? [side] : atomsOf(given, side),
    );
    for (const end of [-1, 0]) {
      for (
        let [a, b] = [left.at(end), right.at(end)];
        a && b;
        [a, b] = [left.at(end), right.at(end)]
      ) {
        if (a !== b && !(isElement(a) && isElement(b))) break;
        if (a !== b) note([a], [b]);
        left.splice(end, 1);
        right.splice(end, 1);
      }
    }
    if (left.length > 0 && right.length > 0) note(left, right);
    else
      for (const atom of [...left, ...right]) texts.add(isElement(atom) ? "false" : `${atom.id}=`);
  }
  return texts.has("false") ? "false" : [...texts].sort().join(" ");
}
