/**
 * Hash-consing: one node per distinct term, found by symbol and argument identity.
 * Filliâtre and Conchon, "Type-safe modular hash-consing", 2006.
 */
import { MAX_SIZE, type FunctionSymbol, type Sort, type Term } from "./term.js";

const NO_ARGS: readonly Term[] = [];

class TermNode implements Term {
  declare readonly id: number;
  declare readonly symbol: FunctionSymbol;
  declare readonly args: readonly Term[];
  declare readonly sort: Sort;
  declare readonly variable: number;
  declare readonly size: number;
  declare readonly variableMask: number;
  declare readonly quantified: boolean;
  declare readonly hash: number;
  declare next: TermNode | undefined;

  constructor(
    id: number,
    symbol: FunctionSymbol,
    args: readonly Term[],
    variable: number,
    hash: number,
  ) {
    let size = 1;
    let mask = variable < 0 ? 0 : 1 << (variable % 30);
    let quantified = symbol.connective === "forall" || symbol.connective === "exists";
    for (let i = 0; i < args.length; i++) {
      size = Math.min(size + args[i].size, MAX_SIZE);
      mask |= args[i].variableMask;
      quantified ||= args[i].quantified;
    }
    this.id = id;
    this.symbol = symbol;
    this.args = args;
    this.sort = symbol.range;
    this.variable = variable;
    this.size = size;
    this.variableMask = mask;
    this.quantified = quantified;
    this.hash = hash;
    this.next = undefined;
  }
}

function emptyBuckets(count: number): (TermNode | undefined)[] {
  return new Array<TermNode | undefined>(count).fill(undefined);
}

export class TermTable {
  /** One more than the greatest id given out. */
  nextId = 0;
  private count = 0;
  private buckets = emptyBuckets(1024);

  /** Variables are not stored here: the bank keeps them by sort and index. */
  newVariable(symbol: FunctionSymbol, index: number): Term {
    return new TermNode(this.nextId++, symbol, NO_ARGS, index, 0);
  }

  /** The term `symbol(source[start], …, source[end - 1])`. Allocates only if it is new. */
  intern(symbol: FunctionSymbol, source: readonly Term[], start: number, end: number): Term {
    let hash = Math.imul(symbol.id + 1, 0x9e3779b1);
    for (let i = start; i < end; i++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ source[i].id, 0x85ebca6b) + 0x27d4eb2f;
    }
    hash = (hash ^ (hash >>> 16)) & 0x3fffffff;
    const slot = hash & (this.buckets.length - 1);
    const arity = end - start;
    for (let node = this.buckets[slot]; node !== undefined; node = node.next) {
      if (node.hash !== hash || node.symbol !== symbol || node.args.length !== arity) continue;
      let i = 0;
      while (i < arity && node.args[i] === source[start + i]) i++;
      if (i === arity) return node;
    }
    const args = arity === 0 ? NO_ARGS : source.slice(start, end);
    const node = new TermNode(this.nextId++, symbol, args, -1, hash);
    node.next = this.buckets[slot];
    this.buckets[slot] = node;
    if (++this.count > this.buckets.length) this.grow();
    return node;
  }

  private grow(): void {
    const buckets = emptyBuckets(this.buckets.length * 2);
    for (let node of this.buckets) {
      while (node !== undefined) {
        const next = node.next;
        const slot = node.hash & (buckets.length - 1);
        node.next = buckets[slot];
        buckets[slot] = node;
        node = next;
      }
    }
    this.buckets = buckets;
  }
}
