/**
 * Hash-consing: one node per distinct term, found by symbol and argument identity.
 * Filliâtre and Conchon, "Type-safe modular hash-consing", 2006.
 */
import { copyOf, NONE } from "./lists.js";
import { INSPECT } from "./printable.js";
import { showTerm } from "./show.js";
import { MAX_SIZE, type FunctionSymbol, type MemoTerm, type Sort, type Term } from "./term.js";

/** Shared subterms can make the text of a term exponentially long. */
const LONGEST_TEXT = 10_000;

class TermNode implements MemoTerm {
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

  toString(): string {
    return showTerm(this, LONGEST_TEXT);
  }

  toJSON(): string {
    return this.toString();
  }

  [INSPECT](): string {
    return this.toString();
  }
}

function emptyBuckets(count: number): (TermNode | undefined)[] {
  return new Array<TermNode | undefined>(count).fill(undefined);
}

/** A hash table whose chains run through the nodes. */
class NodeSet {
  count = 0;
  private buckets = emptyBuckets(1024);

  find(
    hash: number,
    symbol: FunctionSymbol,
    source: readonly Term[],
    start: number,
    arity: number,
  ): TermNode | undefined {
    for (
      let node = this.buckets[hash & (this.buckets.length - 1)];
      node !== undefined;
      node = node.next
    ) {
      if (node.hash !== hash || node.symbol !== symbol || node.args.length !== arity) continue;
      let i = 0;
      while (i < arity && node.args[i] === source[start + i]) i++;
      if (i === arity) return node;
    }
    return undefined;
  }

  add(node: TermNode): void {
    if (this.count === this.buckets.length) {
      const buckets = this.buckets;
      this.buckets = emptyBuckets(4 * buckets.length);
      this.count = 0;
      this.addChains(buckets);
    }
    const slot = node.hash & (this.buckets.length - 1);
    node.next = this.buckets[slot];
    this.buckets[slot] = node;
    this.count++;
  }

  absorb(other: NodeSet): void {
    this.addChains(other.buckets);
  }

  private addChains(chains: readonly (TermNode | undefined)[]): void {
    for (let node of chains) {
      while (node !== undefined) {
        const next = node.next;
        this.add(node);
        node = next;
      }
    }
  }
}

export class TermTable {
  /** One more than the greatest id given out. */
  nextId = 0;
  /** By symbol id. */
  private readonly constants: (Term | undefined)[] = [];
  private readonly lasting = new NodeSet();
  /**
   * While a scratch region is open, new compound terms go to a table of their own. Nothing old
   * points to it, so forgetting them costs nothing, not even in the garbage collector.
   */
  private scratch: NodeSet | undefined;
  private firstScratchId = 0;
  /** One more than the greatest id of a term that is not scratch. */
  private lastingIds = 0;

  get scratchSize(): number {
    return this.scratch?.count ?? 0;
  }

  openScratch(): void {
    this.scratch = new NodeSet();
    this.firstScratchId = this.lastingIds = this.nextId;
  }

  /** Ends the region. Unless they are kept, its terms are forgotten and their ids used again. */
  closeScratch(keep: boolean): void {
    if (keep) this.lasting.absorb(this.scratch as NodeSet);
    else this.nextId = this.lastingIds;
    this.scratch = undefined;
  }

  /** A variable, which the bank keeps by sort and index, or with the index -1 a constant. */
  newLeaf(symbol: FunctionSymbol, index: number): Term {
    this.lastingIds = this.nextId + 1;
    return new TermNode(this.nextId++, symbol, NONE, index, 0);
  }

  /**
   * The term `symbol(source[start], …, source[end - 1])`. Allocates only if it is new. An `owned`
   * source becomes its argument list.
   */
  intern(
    symbol: FunctionSymbol,
    source: readonly Term[],
    start: number,
    end: number,
    owned: boolean,
  ): Term {
    const arity = end - start;
    if (arity === 0) return this.constant(symbol);
    // The last argument is only added, so that terms made in a row lie close in the table.
    let hash = symbol.id;
    let newest = 0;
    for (let i = start; i < end; i++) {
      const id = source[i].id;
      if (id > newest) newest = id;
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash = (Math.imul(hash ^ (hash >>> 13), 0x9e3779b1) >>> 3) + id;
    }
    hash &= 0x3fffffff;
    const { scratch } = this;
    let node: TermNode | undefined;
    // Nothing has been built on the newest term of all.
    if (newest < this.nextId - 1) {
      node = scratch?.find(hash, symbol, source, start, arity);
      if (scratch === undefined || newest < this.firstScratchId) {
        node ??= this.lasting.find(hash, symbol, source, start, arity);
      }
      if (node !== undefined) return node;
    }
    const args = owned ? source : copyOf(source, start, end);
    node = new TermNode(this.nextId++, symbol, args, -1, hash);
    (scratch ?? this.lasting).add(node);
    return node;
  }

  private constant(symbol: FunctionSymbol): Term {
    const { constants } = this;
    while (constants.length <= symbol.id) constants.push(undefined);
    return (constants[symbol.id] ??= this.newLeaf(symbol, -1));
  }
}
