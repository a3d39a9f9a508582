/**
 * An array value is a constant array under stores of other elements, with the ids of the indices
 * increasing outwards. Over a finite index sort the constant is the commonest element (of those,
 * the one with the least id), so that each array has one form.
 */
import { sizePower } from "@satura/kernel";
import type { SemanticHooks, Sort, Term, Values } from "@satura/kernel";
import { constantArray, isSelect, isStore, store } from "./terms.js";

type Cells = ReadonlyMap<Term, Term>;

function chain(values: Values, sort: Sort, otherwise: Term, cells: Cells): Term {
  let array = constantArray(values.bank, sort, otherwise);
  for (const [index, element] of [...cells].sort(([i], [j]) => i.id - j.id)) {
    if (element !== otherwise) array = store(values.bank, array, index, element);
  }
  return array;
}

function commonest(elements: Iterable<Term>): Term {
  const counts = new Map<Term, number>();
  for (const element of elements) counts.set(element, (counts.get(element) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || a.id - b.id)[0][0];
}

/** The value that maps indices as `cells` does, and every other index to `otherwise`. */
export function arrayValue(values: Values, sort: Sort, otherwise: Term, cells: Cells): Term {
  const size = values.cardinality(sort.args[0]);
  if (2 * cells.size < size) return chain(values, sort, otherwise, cells);
  const all = new Map<Term, Term>();
  for (let i = 0; i < size; i++) {
    const index = values.valueAt(sort.args[0], i);
    all.set(index, cells.get(index) ?? otherwise);
  }
  return chain(values, sort, commonest(all.values()), all);
}

function read(array: Term, index: Term): Term {
  for (; isStore(array); array = array.args[0]) {
    if (array.args[1] === index) return array.args[2];
  }
  return array.args[0];
}

/** A value of this size gets an index once it has been read so often. */
const INDEXED = { size: 200, reads: 8 };
const noIndexes = (): WeakMap<Term, number | { cells: Cells; otherwise: Term }> => new WeakMap();

function readIndexed({ bank }: Values, array: Term, index: Term): Term {
  if (array.size < INDEXED.size) return read(array, index);
  const indexes = bank.cache(noIndexes);
  const known = indexes.get(array) ?? 0;
  if (typeof known !== "number") return known.cells.get(index) ?? known.otherwise;
  if (known < INDEXED.reads) indexes.set(array, known + 1);
  else {
    const cells = new Map<Term, Term>();
    let base = array;
    for (; isStore(base); base = base.args[0]) cells.set(base.args[1], base.args[2]);
    indexes.set(array, { cells, otherwise: base.args[0] });
  }
  return read(array, index);
}

export function write(values: Values, array: Term, index: Term, element: Term): Term {
  // Away from half of the index sort the constant stays, so only the later stores are redone.
  const staysSparse = 2 * array.size < values.cardinality(index.sort);
  const cells = new Map<Term, Term>();
  let base = array;
  for (; isStore(base) && (!staysSparse || base.args[1].id >= index.id); base = base.args[0]) {
    cells.set(base.args[1], base.args[2]);
  }
  if (!staysSparse) return arrayValue(values, array.sort, base.args[0], cells.set(index, element));
  cells.delete(index);
  if (element !== read(base, index)) cells.set(index, element);
  return [...cells].reduceRight((below, [at, held]) => store(values.bank, below, at, held), base);
}

export const semantics: SemanticHooks = {
  isTotal: true,

  size: ({ args: [index, element] }, parts) => sizePower(parts.size(element), parts.size(index)),

  indexSorts: ({ args: [index] }) => [index],

  /** The digits of `position`, in the base of the element sort's size, fill the first cells. */
  valueAt(sort, position, values) {
    const [index, element] = sort.args;
    const base = values.cardinality(element);
    const cells = new Map<Term, Term>();
    for (let rest = position; rest > 0 && base > 1; rest = Math.floor(rest / base)) {
      cells.set(values.valueAt(index, cells.size), values.valueAt(element, rest % base));
    }
    return arrayValue(values, sort, values.valueAt(element, 0), cells);
  },

  evaluate(term, args, values) {
    if (isSelect(term)) return readIndexed(values, args[0], args[1]);
    if (isStore(term)) return write(values, args[0], args[1], args[2]);
    return constantArray(values.bank, term.sort, args[0]);
  },
};
