/**
 * Why two nodes are equal: a spanning tree of each class, whose edges are the merges that built it.
 * Nieuwenhuis and Oliveras, "Proof-producing congruence closure", 2005.
 */
import type { Lit } from "@satura/kernel";
import { grown, IntStack, roomFor } from "../arrays.js";
import { NO_NODE, type Node, type Nodes } from "./nodes.js";

/** An edge is labelled with the literal that caused it, or with one of these. */
export const CONGRUENT = -1;
/** Two equations with equal sides in opposite order. */
export const CROSSED = -2;
/** An equation and `true`. */
export const SIDES_EQUAL = -3;
/** An equation and `false`: the sides have different values. */
export const SIDES_DIFFER = -4;
/** A `distinct` and `false`. `CLASH - i` refers to the pair at position `i` of `clashes`. */
export const CLASH = -5;

/** Sees the steps of explanations, so as to learn lemmas from the frequent ones. */
export interface StepObserver {
  /** A true literal that equates the ends of two adjacent edges, or -1. */
  bridge(from: Node, middle: Node, to: Node, first: Lit, second: Lit): Lit;
  congruence(left: Node, right: Node): void;
}

export class ProofForest {
  readonly clashes = new IntStack();
  ticks = 0;
  private parents = new Int32Array(0);
  private labels = new Int32Array(0);
  private pathStamps = new Int32Array(0);
  private pathStamp = 0;
  private edgeStamps = new Int32Array(0);
  private edgeStamp = 0;
  private readonly goals = new IntStack();
  /** The current path: its nodes, and for each but the last the lower end of the next edge. */
  private readonly path = new IntStack();
  private readonly edges = new IntStack();

  constructor(private readonly nodes: Nodes) {}

  add(node: Node): void {
    if (node === this.parents.length) {
      const capacity = roomFor(node);
      this.parents = grown(this.parents, capacity);
      this.labels = grown(this.labels, capacity);
      this.pathStamps = grown(this.pathStamps, capacity);
      this.edgeStamps = grown(this.edgeStamps, capacity);
    }
    this.parents[node] = NO_NODE;
  }

  /** Makes `from` the top of its tree, and hangs it below `to`. */
  link(from: Node, to: Node, label: number): void {
    const { parents, labels } = this;
    for (let node = from, parent = to, carried = label; node !== NO_NODE;) {
      const next = parents[node];
      const nextLabel = labels[node];
      parents[node] = parent;
      labels[node] = carried;
      parent = node;
      node = next;
      carried = nextLabel;
    }
  }

  unlink(from: Node, to: Node): void {
    this.parents[this.parents[from] === to ? from : to] = NO_NODE;
  }

  /** Asks the next `explain` to account for two nodes of one class. */
  require(left: Node, right: Node): void {
    if (left === right) return;
    this.goals.push(left);
    this.goals.push(right);
  }

  /** Asks the next `explain` to account for an edge, which need not be in the forest. */
  requireEdge(from: Node, to: Node, label: number, reasons: Lit[]): void {
    const { nodes } = this;
    const atom = Math.max(from, to);
    if (label >= 0) reasons.push(label);
    else if (label === CONGRUENT) {
      for (let i = nodes.arities[from] - 1; i >= 0; i--) {
        this.require(nodes.arg(from, i), nodes.arg(to, i));
      }
    } else if (label === CROSSED) {
      this.require(nodes.arg(from, 0), nodes.arg(to, 1));
      this.require(nodes.arg(from, 1), nodes.arg(to, 0));
    } else if (label === SIDES_EQUAL) this.require(nodes.arg(atom, 0), nodes.arg(atom, 1));
    else if (label === SIDES_DIFFER) {
      this.require(nodes.arg(atom, 0), nodes.roots[nodes.arg(atom, 0)]);
      this.require(nodes.arg(atom, 1), nodes.roots[nodes.arg(atom, 1)]);
    } else this.require(this.clashes.items[CLASH - label], this.clashes.items[CLASH - label + 1]);
  }

  /** Appends the literals behind all that was required. */
  explain(reasons: Lit[], observer: StepObserver): void {
    const { goals, edgeStamps, labels, path, edges } = this;
    const stamp = ++this.edgeStamp;
    while (goals.size > 0) {
      this.trace(goals.pop(), goals.pop());
      this.ticks += 8 + 8 * edges.size;
      for (let i = 0; i < edges.size; i++) {
        const edge = edges.items[i];
        if (edgeStamps[edge] === stamp) continue;
        const label = labels[edge];
        const from = path.items[i];
        const to = path.items[i + 1];
        if (label === CONGRUENT) observer.congruence(from, to);
        else if (label >= 0 && i + 1 < edges.size) {
          const next = labels[edges.items[i + 1]];
          const bridge = next < 0 ? -1 : observer.bridge(from, to, path.items[i + 2], label, next);
          if (bridge >= 0) {
            reasons.push(bridge);
            i++;
            continue;
          }
        }
        edgeStamps[edge] = stamp;
        this.requireEdge(from, to, label, reasons);
      }
    }
  }

  private trace(left: Node, right: Node): void {
    const { parents, pathStamps, path, edges } = this;
    const stamp = ++this.pathStamp;
    for (let node = left; node !== NO_NODE; node = parents[node]) pathStamps[node] = stamp;
    let top = right;
    let descent = 0;
    for (; pathStamps[top] !== stamp; top = parents[top]) {
      if (top === NO_NODE) throw new Error("only terms of one class have an explanation");
      descent++;
    }
    path.size = edges.size = 0;
    for (let node = left; node !== top; node = parents[node]) {
      path.push(node);
      edges.push(node);
    }
    path.push(top);
    for (let i = 0; i < descent; i++) {
      path.push(top);
      edges.push(top);
    }
    for (let node = right, at = edges.size; node !== top; node = parents[node], at--) {
      path.items[at] = edges.items[at - 1] = node;
    }
  }
}
