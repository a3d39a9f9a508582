/**
 * A perfect discrimination tree: a trie of terms in preorder that finds generalisations, and
 * checks repeated variables on the way down. A ground subterm is a single edge, since terms are
 * shared. McCune, "Experiments with discrimination-tree indexing and path indexing", 1992.
 */
import type { Budget } from "../control/index.js";
import type { Term } from "../terms/index.js";

/** Keys are cut off here, which bounds the recursion. */
const MAX_KEY_LENGTH = 64;
const MAX_SCANNED_EDGES = 8;
const NOTHING: readonly never[] = [];

/** A symbol's key, a variable's number (from -1 downwards), or a compound ground term. */
type Label = number | Term;

class Node<T> {
  keys: number[] = [];
  children: Node<T>[] = [];
  /** Replaces `keys` and `children` once there are many. */
  table: Map<number, Node<T>> | undefined = undefined;
  ground: Map<Term, Node<T>> | undefined = undefined;
  variables: (Node<T> | undefined)[] = [];
  values: T[] = [];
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

/** The keys of one tree are all single terms, or all pairs of terms. */
export class DiscriminationTree<T> {
  private readonly root = new Node<T>();
  private readonly pending: Term[] = [];
  private readonly bindings: Term[] = [];
  private found: T[] | undefined;
  private querySize = 0;
  private visited = 0;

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
    node.values.push(value);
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
    node.values.splice(node.values.indexOf(value), 1);
  }

  /** The values whose keys may match onto the query. Confirm each with a `Matcher`. */
  generalisations(query: Term, secondQuery?: Term): readonly T[] {
    if (this.root.count === 0) return NOTHING;
    this.found = undefined;
    this.visited = 0;
    this.querySize = query.size + (secondQuery === undefined ? 0 : secondQuery.size);
    this.pending[0] = secondQuery ?? query;
    this.pending[1] = query;
    this.visit(this.root, secondQuery === undefined ? 1 : 2, 0);
    this.budget.spend(1 + (this.visited >> 1));
    return this.found ?? NOTHING;
  }

  /** The terms still to be read are `pending[0 … top)`, the next one last. They are restored. */
  private visit(node: Node<T>, top: number, bound: number): void {
    this.visited++;
    if (node.values.length > 0) {
      this.found = this.found === undefined ? node.values.slice() : this.found.concat(node.values);
      return;
    }
    const { pending, bindings, querySize } = this;
    const term = pending[--top];
    if (term.variable < 0) {
      if (node.ground !== undefined && term.variableMask === 0) {
        const child = node.ground.get(term);
        if (child !== undefined) this.visit(child, top, bound);
      }
      const child = node.bySymbol(keyOf(term));
      if (child !== undefined && child.minSize <= querySize) {
        const args = term.args;
        for (let i = 0; i < args.length; i++) pending[top + i] = args[args.length - 1 - i];
        this.visit(child, top + args.length, bound);
        pending[top] = term;
      }
    }
    const variables = node.variables;
    for (let i = 0; i < variables.length; i++) {
      const child = variables[i];
      if (child === undefined || child.minSize > querySize) continue;
      if (i === bound) {
        bindings[i] = term;
        this.visit(child, top, bound + 1);
      } else if (bindings[i] === term) this.visit(child, top, bound);
    }
  }
}
