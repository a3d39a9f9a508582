/**
 * A perfect discrimination tree: a trie of terms in preorder that finds generalisations, and
 * checks repeated variables on the way down. A ground subterm is a single edge, since terms are
 * shared. McCune, "Experiments with discrimination-tree indexing and path indexing", 1992.
 */
import type { Budget } from "../control/index.js";
import type { Term } from "../terms/index.js";
import { NONE } from "../terms/lists.js";

/** Keys are cut off here, which bounds the recursion. */
const MAX_KEY_LENGTH = 64;
const MAX_SCANNED_EDGES = 8;

/** A symbol's key, a variable's number (from -1 downwards), or a compound ground term. */
type Label = number | Term;

class Node<T> {
  keys: number[] = [];
  children: Node<T>[] = [];
  /** Replaces `keys` and `children` once there are many. */
  table: Map<number, Node<T>> | undefined = undefined;
  ground: Map<Term, Node<T>> | undefined = undefined;
  variables: (Node<T> | undefined)[] = [];
  /** Set in a leaf. Queries hand it out, so it is replaced and never changed. */
  values: readonly T[] | undefined = undefined;
  /** The number of values here and below, and the least size of a key that was put there. */
  count = 0;
  minSize = 0x3fffffff;

  bySymbol(key: number): Node<T> | undefined {
    if (this.table !== undefined) return this.table.get(key);
    const keys = this.keys;
    for (let i = 0; i < keys.length; i++) if (keys[i] === key) return this.children[i];
    return undefined;
  }

  child(label: Label): Node<T> | undefined {
    if (typeof label !== "number") return this.ground?.get(label);
    return label < 0 ? this.variables[~label] : this.bySymbol(label);
  }

  attach(label: Label): Node<T> {
    const child = new Node<T>();
    if (typeof label !== "number") (this.ground ??= new Map()).set(label, child);
    else if (label < 0) {
      while (this.variables.length <= ~label) this.variables.push(undefined);
      this.variables[~label] = child;
    } else if (this.table !== undefined) this.table.set(label, child);
    else {
      this.keys.push(label);
      this.children.push(child);
      if (this.keys.length > MAX_SCANNED_EDGES) {
        this.table = new Map(this.keys.map((key, i) => [key, this.children[i]]));
        this.keys.length = this.children.length = 0;
      }
    }
    return child;
  }

  detach(label: Label): void {
    if (typeof label !== "number") this.ground?.delete(label);
    else if (label < 0) this.variables[~label] = undefined;
    else if (this.table !== undefined) this.table.delete(label);
    else {
      const index = this.keys.indexOf(label);
      this.keys.splice(index, 1);
      this.children.splice(index, 1);
    }
  }
}

function keyOf({ symbol, args }: Term): number {
  return symbol.variadic ? symbol.id + args.length * 2 ** 26 : symbol.id;
}

function labelsOf(first: Term, second: Term | undefined): Label[] {
  const labels: Label[] = [];
  const variables: Term[] = [];
  const pending = second === undefined ? [first] : [second, first];
  while (pending.length > 0 && labels.length < MAX_KEY_LENGTH) {
    const term = pending.pop() as Term;
    if (term.variable >= 0) {
      if (!variables.includes(term)) variables.push(term);
      labels.push(~variables.indexOf(term));
    } else if (term.variableMask === 0 && term.args.length > 0) labels.push(term);
    else {
      labels.push(keyOf(term));
      for (let i = term.args.length - 1; i >= 0; i--) pending.push(term.args[i]);
    }
  }
  return labels;
}

/** Made anew for each query: storing a new term into an old object is slow. */
interface Retrieval<T> {
  readonly size: number;
  readonly bindings: Term[];
  found: readonly T[];
  visited: number;
}

/** The part of a query that is still to be read: `terms` from `index` on, and then `rest`. */
interface Remainder {
  readonly terms: readonly Term[];
  readonly index: number;
  readonly rest: Remainder | undefined;
}

function visit<T>(
  retrieval: Retrieval<T>,
  node: Node<T>,
  terms: readonly Term[],
  index: number,
  rest: Remainder | undefined,
  bound: number,
): void {
  retrieval.visited++;
  if (node.values !== undefined) {
    retrieval.found =
      retrieval.found.length === 0 ? node.values : retrieval.found.concat(node.values);
    return;
  }
  if (index === terms.length) ({ terms, index, rest } = rest as Remainder);
  const term = terms[index++];
  if (term.variable < 0) {
    const same = term.variableMask === 0 ? node.ground?.get(term) : undefined;
    if (same !== undefined) visit(retrieval, same, terms, index, rest, bound);
    const child = node.bySymbol(keyOf(term));
    if (child !== undefined && child.minSize <= retrieval.size) {
      if (term.args.length === 0) visit(retrieval, child, terms, index, rest, bound);
      else
        visit(
          retrieval,
          child,
          term.args,
          0,
          index === terms.length ? rest : { terms, index, rest },
          bound,
        );
    }
  }
  const { variables } = node;
  const { bindings } = retrieval;
  for (let i = 0; i < variables.length; i++) {
    if (i < bound && bindings[i] !== term) continue;
    const child = variables[i];
    if (child === undefined || child.minSize > retrieval.size) continue;
    if (i === bound) bindings[i] = term;
    visit(retrieval, child, terms, index, rest, i === bound ? bound + 1 : bound);
  }
}

/** The keys of one tree are all single terms, or all pairs of terms. */
export class DiscriminationTree<T> {
  private readonly root = new Node<T>();

  constructor(private readonly budget: Budget) {}

  get size(): number {
    return this.root.count;
  }

  insert(value: T, key: Term, secondKey?: Term): void {
    const size = key.size + (secondKey?.size ?? 0);
    let node = this.root;
    for (const label of labelsOf(key, secondKey)) {
      this.budget.spend(3);
      node.count++;
      node = node.child(label) ?? node.attach(label);
      node.minSize = Math.min(node.minSize, size);
    }
    node.count++;
    node.values = [...(node.values ?? []), value];
  }

  /** `value` must have been inserted with this key. */
  remove(value: T, key: Term, secondKey?: Term): void {
    let node = this.root;
    node.count--;
    for (const label of labelsOf(key, secondKey)) {
      const child = node.child(label) as Node<T>;
      if (--child.count === 0) return node.detach(label);
      node = child;
    }
    node.values = node.values?.filter((other) => other !== value);
  }

  /** The values whose keys may match onto the query. Confirm each with a `Matcher`. */
  generalisations(query: Term, secondQuery?: Term): readonly T[] {
    if (this.root.count === 0) return NONE;
    const retrieval: Retrieval<T> = {
      size: query.size + (secondQuery === undefined ? 0 : secondQuery.size),
      bindings: [query, query, query, query, query, query],
      found: NONE,
      visited: 0,
    };
    const terms = secondQuery === undefined ? [query] : [query, secondQuery];
    visit(retrieval, this.root, terms, 0, undefined, 0);
    this.budget.spend(1 + (retrieval.visited >> 1));
    return retrieval.found;
  }
}
