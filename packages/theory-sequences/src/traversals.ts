/** Z3's maps and folds. Each has its function in its operator. */
import { InputError, showSort, type Identifier, type Term } from "@satura/kernel";
import { embed, embedded, readEmbedded, resultAt, resultSort } from "@satura/theory-lambdas";
import { SEQUENCES, type Sequences } from "./terms.js";
import type { Amount } from "./words/words.js";

/** Whether each takes the index of the first element, and an initial value. */
export const TRAVERSALS: ReadonlyMap<string, { counts: boolean; folds: boolean }> = new Map([
  ["seq.map", { counts: false, folds: false }],
  ["seq.mapi", { counts: true, folds: false }],
  ["seq.foldl", { counts: false, folds: true }],
  ["seq.foldli", { counts: true, folds: true }],
]);

export function isTraversal({ symbol }: Term): boolean {
  return symbol.theory === SEQUENCES && TRAVERSALS.has(symbol.operator);
}

interface Parts {
  readonly fun: Term;
  readonly start: Term | undefined;
  readonly initial: Term | undefined;
}

/** The operands are the sequence, the index and the initial value. */
function partsOf(operator: string, { fun, operands }: ReturnType<typeof embedded>): Parts {
  const { counts, folds } = TRAVERSALS.get(operator) ?? {};
  return {
    fun,
    start: counts === true ? operands[1] : undefined,
    initial: folds === true ? operands.at(-1) : undefined,
  };
}

/** Reads `(name f [index] [initial] sequence)`. */
export function traversal(words: Sequences, id: Identifier, args: readonly Term[]): Term {
  const { name } = id;
  const { counts, folds } = TRAVERSALS.get(name) ?? {};
  const read = readEmbedded(words.bank, id, args, 1 + Number(counts) + Number(folds));
  const { fun, start, initial } = partsOf(name, read);
  const [sequence, ...others] = read.operands.map(({ sort }) => sort);
  const mismatch = (): InputError =>
    new InputError(`${name} cannot take (${args.map(({ sort }) => showSort(sort)).join(" ")})`);
  if (!words.isWordSort(sequence) || (start && start.sort !== words.arithmetic.int))
    throw mismatch();
  const result = resultSort(name, fun, [...others, sequence.args[0]]);
  if (initial && result !== initial.sort) throw mismatch();
  const range = initial ? result : words.sortOf(result);
  return embed(words.bank, { theory: SEQUENCES, operator: name, name, range }, fun, read.operands);
}

/** The function's result for the element at a position; for a fold, on `sofar`. */
function visit(
  words: Sequences,
  parts: Parts,
  position: Amount,
  element: Term,
  sofar?: Term,
): Term {
  const operands = [parts.start && words.int(words.plus(parts.start, position)), sofar, element];
  return resultAt(
    words.bank,
    parts.fun,
    operands.filter((operand) => operand !== undefined),
  );
}

/** What a traversal with these arguments gives for a sequence of these elements. */
export function unfold(
  words: Sequences,
  { symbol }: Term,
  args: readonly Term[],
  elements: readonly Term[],
): Term {
  const parts = partsOf(symbol.operator, embedded(words.bank, { symbol, args }));
  if (parts.initial)
    return elements.reduce(
      (sofar, element, i) => visit(words, parts, i, element, sofar),
      parts.initial,
    );
  return words.concat(
    elements.map((element, i) => words.unit(visit(words, parts, i, element))),
    symbol.range,
  );
}

export function isMap(term: Term): boolean {
  return isTraversal(term) && TRAVERSALS.get(term.symbol.operator)?.folds === false;
}

/** The definition of a traversal for one length of its sequence. */
export function lawAtLength(words: Sequences, term: Term, length: number): Term {
  const { bank } = words;
  const [sequence] = term.args;
  const elements = Array.from({ length }, (_, i) => words.apply("nth", sequence, i));
  const hasLength = bank.and(words.same(words.length(sequence), length));
  return bank.implies(hasLength, bank.equal(term, unfold(words, term, term.args, elements)));
}

/** The length of a map, and its element at one position. */
export function lawAtPosition(words: Sequences, map: Term, position: Term): Term {
  const { bank } = words;
  const [sequence] = map.args;
  const image = visit(
    words,
    partsOf(map.symbol.operator, embedded(bank, map)),
    position,
    words.apply("nth", sequence, position),
  );
  const isInside = bank.and([words.le(0, position), words.lt(position, words.length(sequence))]);
  const hasImage = bank.implies(isInside, bank.equal(words.apply("nth", map, position), image));
  return bank.and([...words.same(words.length(map), words.length(sequence)), hasImage]);
}
