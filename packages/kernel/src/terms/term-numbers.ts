import type { Term } from "./term.js";

const PAGE_BITS = 10;
const OFFSET_MASK = (1 << PAGE_BITS) - 1;

/**
 * An integer for each term, zero until it is set. It indexes by id instead of hashing, and in
 * pages, because the ids of a solver that has run for long are large and far apart.
 */
export class TermNumbers {
  private readonly pages: (Int32Array | undefined)[] = [];

  get({ id }: Term): number {
    const index = id >> PAGE_BITS;
    const page = index < this.pages.length ? this.pages[index] : undefined;
    return page === undefined ? 0 : page[id & OFFSET_MASK];
  }

  set({ id }: Term, value: number): void {
    const { pages } = this;
    const index = id >> PAGE_BITS;
    if (index >= pages.length) pages.length = index + 1;
    (pages[index] ??= new Int32Array(OFFSET_MASK + 1))[id & OFFSET_MASK] = value;
  }
}
