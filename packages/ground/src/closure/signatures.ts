/**
 * Finds an application by its head and the classes of its arguments. Entries that a merge makes
 * stale stay where they are, and are right again once it is undone, so backtracking only drops
 * the newest ones. Nieuwenhuis and Oliveras, "Fast congruence closure and extensions", 2007.
 */
import { grown } from "../arrays.js";
import { EQUATION, NO_NODE, type Node, type Nodes } from "./nodes.js";

/** An entry is a hash, a node, and one more than the index of the next entry in its bucket. */
const ENTRY = 3;

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashEquation(left: Node, right: Node): number {
  return mix(Math.imul(left + right, 0x85ebca6b), Math.imul(left + 1, right + 1));
}

export class Signatures {
  /** Whether a node stands for all that are congruent to it. Only such nodes are found. */
  isCanonical = new Uint8Array(16);
  size = 0;
  private entries = new Int32Array(64 * ENTRY);
  private buckets = new Int32Array(128);

  constructor(private readonly nodes: Nodes) {}

  /** The canonical node that is congruent to `node`. If there is none, `node` is entered. */
  enter(node: Node): Node {
    const { heads, arities, firstArgs, roots } = this.nodes;
    const args = this.nodes.args.items;
    const head = heads[node];
    const first = firstArgs[node];
    let hash: number;
    let found: Node;
    if (head === EQUATION) {
      hash = hashEquation(roots[args[first]], roots[args[first + 1]]);
      found = this.findEquation(roots[args[first]], roots[args[first + 1]]);
    } else {
      hash = this.hash(head, args, first, arities[node]);
      found = this.search(hash, head, args, first, arities[node]);
    }
    if (found !== NO_NODE) return found;
    this.insert(hash, node);
    return node;
  }

  find(head: number, args: Int32Array, arity: number): Node {
    return this.search(this.hash(head, args, 0, arity), head, args, 0, arity);
  }

  /** The canonical equation between two representatives. */
  findEquation(left: Node, right: Node): Node {
    const { entries, buckets } = this;
    const { heads, firstArgs, roots } = this.nodes;
    const args = this.nodes.args.items;
    const hash = hashEquation(left, right);
    for (let at = buckets[hash & (buckets.length - 1)] - 1; at >= 0; at = entries[at + 2] - 1) {
      if (entries[at] !== hash) continue;
      const node = entries[at + 1];
      if (heads[node] !== EQUATION || this.isCanonical[node] === 0) continue;
      const a = roots[args[firstArgs[node]]];
      const b = roots[args[firstArgs[node] + 1]];
      if ((a === left && b === right) || (a === right && b === left)) return node;
    }
    return NO_NODE;
  }

  truncate(size: number): void {
    const { entries, buckets } = this;
    for (let at = this.size - ENTRY; at >= size; at -= ENTRY) {
      buckets[entries[at] & (buckets.length - 1)] = entries[at + 2];
    }
    this.size = size;
  }

  private hash(head: number, args: Int32Array, first: number, arity: number): number {
    const { roots } = this.nodes;
    let hash = mix(0x2545f491, head);
    for (let i = 0; i < arity; i++) hash = mix(hash, roots[args[first + i]]);
    return hash;
  }

  private search(hash: number, head: number, args: Int32Array, first: number, arity: number): Node {
    const { entries, buckets } = this;
    const { heads, arities, firstArgs, roots } = this.nodes;
    const stored = this.nodes.args.items;
    for (let at = buckets[hash & (buckets.length - 1)] - 1; at >= 0; at = entries[at + 2] - 1) {
      if (entries[at] !== hash) continue;
      const node = entries[at + 1];
      if (heads[node] !== head || arities[node] !== arity || this.isCanonical[node] === 0) continue;
      let i = 0;
      while (i < arity && roots[stored[firstArgs[node] + i]] === roots[args[first + i]]) i++;
      if (i === arity) return node;
    }
    return NO_NODE;
  }

  private insert(hash: number, node: Node): void {
    if (this.size === this.entries.length) {
      this.entries = grown(this.entries, 2 * this.size);
      this.buckets = new Int32Array(2 * this.buckets.length);
      for (let at = 0; at < this.size; at += ENTRY) this.link(at);
    }
    this.entries[this.size] = hash;
    this.entries[this.size + 1] = node;
    this.link(this.size);
    this.size += ENTRY;
  }

  private link(at: number): void {
    const bucket = this.entries[at] & (this.buckets.length - 1);
    this.entries[at + 2] = this.buckets[bucket];
    this.buckets[bucket] = at + 1;
  }
}
