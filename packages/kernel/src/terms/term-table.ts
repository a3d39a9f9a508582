/**
 * Hash-consing: one node per distinct term, found by symbol and argument identity.
 * Filliâtre and Conchon, "Type-safe modular hash-consing", 2006.
 */
import { MAX_SIZE, type FunctionSymbol, type MemoTerm, type Sort, type Term } from "./term.js";

const NO_ARGS: readonly Term[] = [];

class TermNode implements MemoTerm {
  declare id: number;
  declare readonly symbol: FunctionSymbol;
  declare readonly args: readonly Term[];
  declare readonly sort: Sort;
  declare readonly variable: number;
  declare readonly size: number;
  declare readonly variableMask: number;
  declare readonly quantified: boolean;
  declare readonly hash: number;
  declare next: TermNode | undefined;
  declare weightStamp: number;
  declare weight: number;
  declare normalStamp: number;
  declare normalForm: Term | undefined;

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
    this.weightStamp = 0;
    this.weight = 0;
    this.normalStamp = 0;
    this.normalForm = undefined;
  }
}

/** Array literals are much cheaper than `slice`. */
function copyOf(source: readonly Term[], start: number, arity: number): readonly Term[] {
  if (arity === 2) return [source[start], source[start + 1]];
  if (arity === 1) return [source[start]];
  if (arity === 3) return [source[start], source[start + 1], source[start + 2]];
  return arity === 0 ? NO_ARGS : source.slice(start, start + arity);
}

function emptyBuckets(count: number): (TermNode | undefined)[] {
  return new Array<TermNode | undefined>(count).fill(undefined);
}

export class TermTable {
  /** One more than the greatest id given out. */
  nextId = 0;
  private count = 0;
  private buckets = emptyBuckets(1024);
  /** The compound terms made since `openScratch`, while a scratch region is open. */
  private scratch: TermNode[] | undefined;
  /** One more than the greatest id of a term that is not scratch. */
  private firstScratchId = 0;

  get scratchSize(): number {
    return this.scratch?.length ?? 0;
  }

  openScratch(): void {
    this.scratch = [];
    this.firstScratchId = this.nextId;
  }

  /** Ends the region. Unless they are kept, its terms are forgotten and their ids used again. */
  closeScratch(keep: boolean): void {
    const nodes = this.scratch;
    this.scratch = undefined;
    if (keep || nodes === undefined) return;
    for (let i = nodes.length - 1; i >= 0; i--) this.unlink(nodes[i]);
    this.count -= nodes.length;
    this.nextId = this.firstScratchId;
  }

  /** Variables are not stored here: the bank keeps them by sort and index. */
  newVariable(symbol: FunctionSymbol, index: number): Term {
    this.firstScratchId = this.nextId + 1;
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
    const args = copyOf(source, start, arity);
    const node = new TermNode(this.nextId++, symbol, args, -1, hash);
    node.next = this.buckets[slot];
    this.buckets[slot] = node;
    if (arity === 0) this.firstScratchId = this.nextId;
    else this.scratch?.push(node);
    if (++this.count > this.buckets.length) this.grow();
    return node;
  }

  private unlink(node: TermNode): void {
    const slot = node.hash & (this.buckets.length - 1);
    let previous = this.buckets[slot] as TermNode;
    if (previous === node) this.buckets[slot] = node.next;
    else {
      while (previous.next !== node) previous = previous.next as TermNode;
      previous.next = node.next;
    }
    node.id = -1;
    node.next = node.normalForm = undefined;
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
