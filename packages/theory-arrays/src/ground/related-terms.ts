import type { Congruence, Term, TermBank } from "@satura/kernel";
import { isSelect, isStore, select } from "../terms.js";

/** The most reads that are proposed at once. */
const MAX_READS = 1000;

/**
 * The reads that read-over-write relates to those at hand: each index that is read or written is
 * read in every array that stores lead to. Triggers need them as terms.
 */
export function relatedTerms(terms: readonly Term[], classes: Congruence, bank: TermBank): Term[] {
  const neighbours = new Map<Term, { array: Term; index: Term }[]>();
  const link = (from: Term, array: Term, index: Term): void => {
    const root = classes.find(from);
    if (!neighbours.has(root)) neighbours.set(root, []);
    neighbours.get(root)?.push({ array, index });
  };
  const seen = new Set<string>();
  const reads: (readonly Term[])[] = [];
  const read = (array: Term, index: Term): void => {
    const key = `${classes.find(array).id} ${classes.find(index).id}`;
    if (!seen.has(key)) reads.push([array, index]);
    seen.add(key);
  };
  const stores = terms.filter(isStore);
  if (stores.length === 0) return [];
  for (const { args } of terms.filter(isSelect)) read(args[0], args[1]);
  const known = reads.length;
  for (const store of stores) {
    const [base, index] = store.args;
    link(store, base, index);
    link(base, store, index);
    read(store, index);
  }
  for (const [array, index] of reads) {
    if (reads.length > known + MAX_READS) break;
    for (const next of neighbours.get(classes.find(array)) ?? []) {
      if (classes.find(next.index) !== classes.find(index)) read(next.array, index);
    }
  }
  return reads.slice(known).map(([array, index]) => select(bank, array, index));
}
