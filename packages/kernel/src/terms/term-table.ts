/**
 * Hash-consing: one node per distinct term, found by symbol and argument identity.
 * Filliâtre and Conchon, "Type-safe modular hash-consing", 2006.
 */
import { copyOf, NONE } from "./lists.js";
import { INSPECT } from "./printable.js";
import { showTerm } from "./show.js";
import { MAX_SIZE, type FunctionSymbol, type MemoTerm, type Sort, type Term } from "./term.js";
import { postorder } from "./traverse.js";

/** Shared subterms can make the text of a term exponentially long. */
const LONGEST_TEXT = 10_000;

const SWEPT = -1;

/** What the table keeps on a symbol. */
export interface TableSymbol extends FunctionSymbol {
  /** Its application to no arguments, which thus lasts as long as the symbol does. */
  constant: Term | undefined;
  isSwept: boolean;
}

/** How a table's bank takes back what a sweep has removed from its own lists. */
export interface Owner {
  relist(symbol: TableSymbol): void;
  /** The leaf itself, or the equal one that has been made since the sweep. */
  readmit(leaf: Term): Term;
}

class TermNode implements MemoTerm {
  declare readonly id: number;
  declare readonly symbol: FunctionSymbol;
  declare readonly args: readonly Term[];
  declare readonly sort: Sort;
  declare readonly variable: number;
  declare readonly size: number;
  declare readonly variableMask: number;
  declare readonly quantified: boolean;
  /** `SWEPT` while the term is not in the table. */
  declare hash: number;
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

export function isTermNode(subject: object): subject is Term {
  return subject instanceof TermNode;
}

export function isSwept(term: Term): boolean {
  return (term as TermNode).hash === SWEPT;
}

export function markSwept(term: Term): void {
  (term as TermNode).hash = SWEPT;
}

/** The last argument is only added, so that terms made in a row lie close in the table. */
function mix(hash: number, id: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 13), 0x9e3779b1) >>> 3) + id;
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

  *[Symbol.iterator](): Iterator<Term> {
    for (let node of this.buckets) for (; node !== undefined; node = node.next) yield node;
  }

  /** The nodes that pass `keep`, in a new set. The others are marked as swept. */
  filter(keep: (term: Term) => boolean): NodeSet {
    const kept = new NodeSet();
    for (let node of this.buckets) {
      while (node !== undefined) {
        const { next } = node;
        node.next = node.normalForm = undefined;
        node.normalStamp = 0;
        if (keep(node)) kept.add(node);
        else markSwept(node);
        node = next;
      }
    }
    return kept;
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
  private lasting = new NodeSet();
  /**
   * While a scratch region is open, new compound terms go to a table of their own. Nothing old
   * points to it, so forgetting them costs nothing, not even in the garbage collector.
   */
  private scratch: NodeSet | undefined;
  private firstScratchId = 0;
  /** One more than the greatest id of a term that is not scratch. */
  private lastingIds = 0;

  constructor(private readonly owner: Owner) {}

  /** How many compound terms it holds. */
  get size(): number {
    return this.lasting.count;
  }

  terms(): Iterable<Term> {
    return this.lasting;
  }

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
    if (arity === 0) return this.constant(symbol as TableSymbol);
    let hash = symbol.id;
    let newest = 0;
    for (let i = start; i < end; i++) {
      const id = source[i].id;
      if (id > newest) newest = id;
      if (isSwept(source[i])) return this.internCurrent(symbol, source.slice(start, end));
      hash = mix(hash, id);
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
    if ((symbol as TableSymbol).isSwept) this.owner.relist(symbol as TableSymbol);
    const args = owned ? source : copyOf(source, start, end);
    node = new TermNode(this.nextId++, symbol, args, -1, hash);
    (scratch ?? this.lasting).add(node);
    return node;
  }

  /** Removes the compound terms that fail `keep`, which must hold of a kept term's arguments. */
  sweep(keep: (term: Term) => boolean): void {
    this.lasting = this.lasting.filter(keep);
  }

  /** The table's own term that equals `root`. A swept term is taken back unless it has been made anew. */
  current(root: Term): Term {
    if (!isSwept(root)) return root;
    const copies = new Map<Term, Term>();
    const image = (term: Term): Term => copies.get(term) ?? term;
    const visit = (term: Term): void => {
      const args = term.args.map(image);
      const isIntact = args.every((arg, i) => arg === term.args[i]);
      copies.set(
        term,
        isIntact ? this.readmit(term as TermNode) : this.internCurrent(term.symbol, args),
      );
    };
    postorder(root, (term) => !isSwept(term) || copies.has(term), visit);
    return image(root);
  }

  private readmit(node: TermNode): Term {
    const { symbol, args } = node;
    const hash = args.reduce((mixed, { id }) => mix(mixed, id), symbol.id) & 0x3fffffff;
    const own =
      args.length === 0
        ? this.owner.readmit(node)
        : (this.lasting.find(hash, symbol, args, 0, args.length) ?? node);
    if (own !== node) return own;
    if ((symbol as TableSymbol).isSwept) this.owner.relist(symbol as TableSymbol);
    node.hash = hash;
    if (args.length > 0) this.lasting.add(node);
    return node;
  }

  private internCurrent(symbol: FunctionSymbol, args: readonly Term[]): Term {
    const own = args.map((arg) => this.current(arg));
    if (symbol.connective === "=" && own[0].id < own[1].id) own.reverse();
    return this.intern(symbol, own, 0, own.length, true);
  }

  private constant(symbol: TableSymbol): Term {
    if (symbol.constant !== undefined) return this.current(symbol.constant);
    if (symbol.isSwept) this.owner.relist(symbol);
    return (symbol.constant = this.newLeaf(symbol, -1));
  }
}
