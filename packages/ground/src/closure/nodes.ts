/** The terms of a congruence closure, as numbered nodes, and the classes that they are in. */
import type { Lit, Term, TermBank } from "@satura/kernel";
import { TermNumbers } from "@satura/kernel/calculus";
import { grown, IntStack, roomFor } from "../arrays.js";

export type Node = number;

export const NO_NODE = -1;
export const TRUE_NODE = 0;
export const FALSE_NODE = 1;

/** Heads other than symbol ids. Those below `LEAF` stand for a member of one `distinct`. */
export const EQUATION = -1;
export const LEAF = -2;

export function memberHead(distinct: Node): number {
  return LEAF - 1 - distinct;
}

export function distinctOf(head: number): Node {
  return LEAF - 1 - head;
}

export class Nodes {
  readonly terms: Term[] = [];
  heads = new Int32Array(0);
  arities = new Int32Array(0);
  firstArgs = new Int32Array(0);
  readonly args = new IntStack();
  /** The literal of a formula's node, and -1 for others. */
  literals = new Int32Array(0);
  isValue = new Uint8Array(0);

  /** Each node's representative. A class with a value has that for its representative. */
  roots = new Int32Array(0);
  /** Links the members of a class in a ring. */
  nexts = new Int32Array(0);
  /** Members and parents of a class, which is what absorbing it costs. */
  weights = new Int32Array(0);
  /** Heads a list in `uses` of pairs: a node with this one as argument, and the next pair. */
  firstUses = new Int32Array(0);
  readonly uses = new IntStack();

  /** By term id, one more than the node. */
  private readonly byTerm = new TermNumbers();

  constructor(private readonly bank: TermBank) {}

  get count(): number {
    return this.terms.length;
  }

  of(term: Term): Node {
    return this.byTerm.get(term) - 1;
  }

  arg(node: Node, index: number): Node {
    return this.args.items[this.firstArgs[node] + index];
  }

  /** A leaf. `of` finds it unless it is `hidden`. */
  add(term: Term, lit: Lit, hidden: boolean): Node {
    const node = this.terms.push(term) - 1;
    if (node === this.roots.length) this.resize(roomFor(node));
    this.heads[node] = LEAF;
    this.literals[node] = lit;
    this.roots[node] = this.nexts[node] = node;
    this.weights[node] = 1;
    this.firstUses[node] = NO_NODE;
    if (hidden) return node;
    this.isValue[node] = Number(term.symbol.kind === "value");
    this.byTerm.set(term, node + 1);
    return node;
  }

  /** Turns a leaf into an application. */
  apply(node: Node, head: number, args: readonly Node[]): void {
    this.heads[node] = head;
    this.arities[node] = args.length;
    this.firstArgs[node] = this.args.size;
    for (const arg of args) {
      this.args.push(arg);
      this.uses.push(node);
      this.uses.push(this.firstUses[arg]);
      this.firstUses[arg] = this.uses.size - 2;
      this.weights[this.roots[arg]]++;
    }
  }

  private resize(capacity: number): void {
    this.heads = grown(this.heads, capacity);
    this.arities = grown(this.arities, capacity);
    this.firstArgs = grown(this.firstArgs, capacity);
    this.literals = grown(this.literals, capacity);
    this.isValue = grown(this.isValue, capacity);
    this.roots = grown(this.roots, capacity);
    this.nexts = grown(this.nexts, capacity);
    this.weights = grown(this.weights, capacity);
    this.firstUses = grown(this.firstUses, capacity);
  }
}
