/**
 * Bryant, "Graph-based algorithms for Boolean function manipulation", 1986, with the tables of
 * Brace, Rudell and Bryant, "Efficient implementation of a BDD package", 1990.
 */
import type { Budget } from "@satura/kernel";

export type Bdd = number;

const MAX_STEPS = 200_000;
const FIRST_CAPACITY = 64;
const TERMINAL = 2 ** 30 - 1;

export class TooLarge extends Error {}

/** Triples of numbers with a positive number for each, by open addressing. */
class Table {
  size = 0;
  private cells = new Int32Array(4 * FIRST_CAPACITY);

  /** 0 if there is none. */
  get(a: number, b: number, c: number): number {
    return this.cells[this.place(a, b, c) + 3];
  }

  add(a: number, b: number, c: number, value: number): void {
    if (8 * ++this.size > this.cells.length) {
      const old = this.cells;
      this.cells = new Int32Array(4 * old.length);
      for (let at = 0; at < old.length; at += 4)
        if (old[at + 3] !== 0) this.store(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
    this.store(a, b, c, value);
  }

  private store(a: number, b: number, c: number, value: number): void {
    const { cells } = this;
    const at = this.place(a, b, c);
    cells[at] = a;
    cells[at + 1] = b;
    cells[at + 2] = c;
    cells[at + 3] = value;
  }

  private place(a: number, b: number, c: number): number {
    const { cells } = this;
    const hash = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
    for (let at = (hash ^ (hash >>> 15)) << 2; ; at += 4) {
      at &= cells.length - 1;
      if (cells[at + 3] === 0 || (cells[at] === a && cells[at + 1] === b && cells[at + 2] === c))
        return at;
    }
  }
}

/** 0 is false and 1 is true. Recursion is as deep as there are variables, which callers limit. */
export class Diagrams {
  private readonly variables = [TERMINAL, TERMINAL];
  private readonly lows = [0, 1];
  private readonly highs = [0, 1];
  private readonly unique = new Table();
  /** Each result plus one. */
  private readonly computed = new Table();

  constructor(private readonly budget: Budget) {}

  variable(rank: number): Bdd {
    return this.node(rank, 0, 1);
  }

  ite(f: Bdd, g: Bdd, h: Bdd): Bdd {
    if (f === 1 || g === h) return g;
    if (f === 0) return h;
    if (g === 1 && h === 0) return f;
    this.budget.spend(1);
    const known = this.computed.get(f, g, h);
    if (known > 0) return known - 1;
    if (this.computed.size > MAX_STEPS) throw new TooLarge();
    const top = Math.min(this.variables[f], this.variables[g], this.variables[h]);
    const low = this.branch(top, this.lows, f, g, h);
    const result = this.node(top, low, this.branch(top, this.highs, f, g, h));
    this.computed.add(f, g, h, result + 1);
    return result;
  }

  private branch(top: number, side: readonly Bdd[], f: Bdd, g: Bdd, h: Bdd): Bdd {
    const { variables } = this;
    return this.ite(
      variables[f] === top ? side[f] : f,
      variables[g] === top ? side[g] : g,
      variables[h] === top ? side[h] : h,
    );
  }

  private node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    let node = this.unique.get(variable, low, high);
    if (node === 0) {
      node = this.variables.push(variable) - 1;
      this.unique.add(variable, low, high, node);
      this.lows.push(low);
      this.highs.push(high);
    }
    return node;
  }
}
