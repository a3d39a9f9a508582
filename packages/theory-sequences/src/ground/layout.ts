/**
 * Once arithmetic has chosen lengths and indices, each class of words is a row of cells, and links
 * identify cells of different rows. Literals, units and reads pin cells to letters. The equations
 * have a solution with these lengths exactly if no two pins with different letters meet.
 * This is the method of "filling the positions" in Karhumäki, Mignosi and Plandowski, "The
 * expressibility of languages and relations by word equations", 2000.
 */
import { append, type Budget, type Term } from "@satura/kernel";
import type { Amount, Words } from "../words/words.js";
import type { Classes } from "./classes.js";
import type { Link } from "./links.js";

/** `word` has `letter` at `position`: as a literal, or because `element` stands there. */
export interface Pin {
  readonly word: Term;
  readonly position: number;
  readonly letter: number;
  readonly element?: { readonly term: Term; readonly index: Amount };
}

export interface Hop {
  readonly link: Link;
  readonly isOutward: boolean;
}

/** A link in numbers: it holds for the inner positions in `[start, end)`. */
interface Span {
  readonly link: Link;
  readonly inner: number;
  readonly outer: number;
  readonly start: number;
  readonly end: number;
}

export interface Route {
  readonly hops: readonly Hop[];
  /** The last cell, and a word that it belongs to. */
  readonly end: number;
  readonly word: Term;
}

export const FREE = -1;

export class Layout {
  /** The first cell of each row, by the root of its class. */
  private readonly rows = new Map<Term, number>();
  private readonly spans = new Map<Term, Span[]>();
  private readonly parents: Int32Array;
  private readonly letters: Int32Array;
  private readonly pins = new Map<number, Pin[]>();
  private readonly clashes = new Set<number>();

  constructor(
    readonly words: Words,
    readonly classes: Classes,
    readonly valueOf: (amount: Amount) => number,
    private readonly budget: Budget,
    terms: readonly Term[],
    links: readonly Link[],
  ) {
    let size = 0;
    for (const term of terms) {
      if (this.rows.has(classes.find(term))) continue;
      this.rows.set(classes.find(term), size);
      size += this.lengthOf(term);
    }
    budget.spend((size >> 1) + 4 * terms.length + 10 * links.length);
    this.parents = new Int32Array(size).fill(-1);
    this.letters = new Int32Array(size).fill(FREE);
    for (const link of links) this.connect(link);
  }

  lengthOf(term: Term): number {
    return this.valueOf(this.words.length(term));
  }

  cell(term: Term, position: number): number {
    return (this.rows.get(this.classes.find(term)) as number) + position;
  }

  /** The cell that stands for all those that must hold the same letter. */
  find(cell: number): number {
    const { parents } = this;
    let root = cell;
    while (parents[root] >= 0) root = parents[root];
    while (cell !== root) [parents[cell], cell] = [root, parents[cell]];
    return root;
  }

  /** The representative cells of a word. */
  cellsOf(term: Term): number[] {
    const [first, length] = [this.cell(term, 0), this.lengthOf(term)];
    const cells: number[] = [];
    for (let i = 0; i < length; i++) cells.push(this.find(first + i));
    this.budget.spend(length >> 1);
    return cells;
  }

  letterAt(cell: number): number {
    return this.letters[this.find(cell)];
  }

  write(cell: number, letter: number): void {
    this.letters[this.find(cell)] = letter;
  }

  pin(pin: Pin): void {
    const cell = this.cell(pin.word, pin.position);
    const present = this.letterAt(cell);
    append(this.pins, cell, pin);
    if (present === FREE) this.write(cell, pin.letter);
    else if (present !== pin.letter) this.clashes.add(this.find(cell));
  }

  pinsAt(cell: number): readonly Pin[] {
    return this.pins.get(cell) ?? [];
  }

  allPins(): Pin[] {
    return [...this.pins.values()].flat();
  }

  /** The pins whose cells must also hold another letter. */
  *clashingPins(): Iterable<Pin> {
    if (this.clashes.size === 0) return;
    for (const [cell, pins] of this.pins) if (this.clashes.has(this.find(cell))) yield* pins;
  }

  /** A shortest way from a position to a cell that `isGoal`, through none that `isBarred`. */
  route(
    word: Term,
    position: number,
    isGoal: (cell: number, word: Term) => boolean,
    isBarred: (cell: number) => boolean = () => false,
  ): Route | undefined {
    const start = this.cell(word, position);
    const reached = new Map<number, { word: Term; hop?: Hop; from: number }>();
    reached.set(start, { word, from: -1 });
    for (const [cell, { word: at }] of reached) {
      if (isGoal(cell, at)) {
        const hops: Hop[] = [];
        for (let back = reached.get(cell); back?.hop; back = reached.get(back.from))
          hops.push(back.hop);
        return { hops: hops.reverse(), end: cell, word: at };
      }
      if (cell !== start && isBarred(cell)) continue;
      const spans = this.spans.get(this.classes.find(at)) ?? [];
      this.budget.spend(3 + (spans.length >> 2));
      for (const { link, inner, outer, start: low, end: high } of spans) {
        const [up, down] = [cell - inner, (cell - outer) * link.direction];
        const [above, below] = [outer + up * link.direction, inner + down];
        if (up >= low && up < high && !reached.has(above)) {
          reached.set(above, { word: link.outer, hop: { link, isOutward: true }, from: cell });
        }
        if (down >= low && down < high && !reached.has(below)) {
          reached.set(below, { word: link.inner, hop: { link, isOutward: false }, from: cell });
        }
      }
    }
    return undefined;
  }

  private connect(link: Link): void {
    const length = this.lengthOf(link.inner);
    if (length === 0) return;
    const offset = this.valueOf(link.offset);
    const hole = link.hole && [link.hole.start, link.hole.end].map((form) => this.valueOf(form));
    if (link.isPatch === true) {
      if (offset >= 0)
        this.join(link, offset, 0, Math.min(length, this.lengthOf(link.outer) - offset));
    } else if (hole === undefined || hole[0] < 0) this.join(link, offset, 0, length);
    else {
      this.join(link, offset, 0, Math.min(hole[0], length));
      this.join(link, offset, hole[1], length);
    }
  }

  private join(link: Link, offset: number, start: number, end: number): void {
    if (start >= end) return;
    const { classes, parents } = this;
    const [inner, outer] = [this.cell(link.inner, 0), this.cell(link.outer, offset)];
    const span = { link, inner, outer, start, end };
    for (const root of new Set([classes.find(link.inner), classes.find(link.outer)])) {
      append(this.spans, root, span);
    }
    this.budget.spend((end - start) >> 1);
    for (let position = start; position < end; position++) {
      const a = this.find(inner + position);
      const b = this.find(outer + position * link.direction);
      if (a === b) continue;
      const [large, small] = parents[a] < parents[b] ? [a, b] : [b, a];
      parents[large] += parents[small];
      parents[small] = large;
    }
  }
}
