/**
 * Backtrackable congruence closure. Downey, Sethi and Tarjan, "Variations on the common
 * subexpression problem", 1980; Detlefs, Nelson and Saxe, "Simplify", 2005.
 *
 * Formulas are nodes too, merged with `true` or `false` as they are assigned. An equation is a
 * commutative application, so a disequality reaches every equation between the same classes.
 * Nodes outlive the level that added them: backtracking enters them again.
 */
import type { Lit, Term, TermBank } from "@satura/kernel";
import { grown, IntStack } from "../arrays.js";
import type { Trail } from "../sat/trail.js";
import { CLASH, CONGRUENT, CROSSED, ProofForest, SIDES_DIFFER, SIDES_EQUAL } from "./forest.js";
import { distinctOf, EQUATION, FALSE_NODE, LEAF, NO_NODE, Nodes, TRUE_NODE } from "./nodes.js";
import type { Node } from "./nodes.js";
import { Signatures } from "./signatures.js";

export interface ClosureListener {
  /** The literal of a node, or its complement, follows from the node's class. */
  implied(lit: Lit, node: Node): void;
  /** Two different values would become equal by this edge. */
  clashed(from: Node, to: Node, label: number): void;
  /** Two classes of terms have become one, by an edge between `from` and `to`. */
  merged(root: Node, absorbed: Node, from: Node, to: Node, label: number): void;
  readonly hasConflict: boolean;
}

export class Closure {
  readonly nodes: Nodes;
  readonly forest: ProofForest;
  readonly signatures: Signatures;
  ticks = 0;

  /** By variable, one more than its first node; and by node, one more than the next. */
  private firstOfVariable = new Int32Array(0);
  private nextOfVariable = new Int32Array(16);
  /** Triples of two nodes to merge and the label of their edge. */
  private readonly queue = new IntStack();
  private queueHead = 0;
  private readonly waiting = new IntStack();

  /** What backtracking undoes, and for each level the sizes that these had. */
  private readonly merges = new IntStack();
  private readonly demoted = new IntStack();
  private readonly entered = new IntStack();
  private readonly marks = new IntStack();

  constructor(
    bank: TermBank,
    private readonly trail: Trail,
    private readonly listener: ClosureListener,
  ) {
    this.nodes = new Nodes(bank);
    this.forest = new ProofForest(this.nodes);
    this.signatures = new Signatures(this.nodes);
    this.addLeaf(bank.true, -1);
    this.addLeaf(bank.false, -1);
  }

  get hasWork(): boolean {
    return this.waiting.size > 0 || this.queueHead < this.queue.size;
  }

  addLeaf(term: Term, lit: Lit, hidden = false): Node {
    const node = this.nodes.add(term, lit, hidden);
    this.forest.add(node);
    if (node === this.nextOfVariable.length) {
      this.nextOfVariable = grown(this.nextOfVariable, 2 * node);
      this.signatures.isCanonical = grown(this.signatures.isCanonical, 2 * node);
    }
    if (lit < 0) return node;
    const variable = lit >> 1;
    if (variable >= this.firstOfVariable.length) {
      this.firstOfVariable = grown(this.firstOfVariable, 2 * variable + 2);
    }
    this.nextOfVariable[node] = this.firstOfVariable[variable];
    this.firstOfVariable[variable] = node + 1;
    this.waiting.push(node);
    return node;
  }

  /** Turns a leaf into an application. */
  apply(node: Node, head: number, args: readonly Node[]): void {
    const { waiting } = this;
    this.nodes.apply(node, head, args);
    if (waiting.size === 0 || waiting.items[waiting.size - 1] !== node) waiting.push(node);
  }

  /** Takes note of a literal that has become true. */
  assert(lit: Lit): void {
    if (lit >> 1 >= this.firstOfVariable.length) return;
    let node = this.firstOfVariable[lit >> 1] - 1;
    for (; node !== NO_NODE; node = this.nextOfVariable[node] - 1) this.assign(node, lit);
  }

  propagate(): void {
    const { queue, waiting, listener } = this;
    while (!listener.hasConflict) {
      if (waiting.size > 0) this.enter(waiting.pop());
      else if (this.queueHead < queue.size) {
        const at = this.queueHead;
        this.queueHead += 3;
        this.merge(queue.items[at], queue.items[at + 1], queue.items[at + 2]);
      } else {
        queue.size = this.queueHead = 0;
        return;
      }
    }
  }

  push(): void {
    const { marks } = this;
    marks.pushTriple(this.merges.size, this.demoted.size, this.entered.size);
    marks.push(this.signatures.size);
    marks.push(this.forest.clashes.size);
  }

  pop(levels: number): void {
    const { marks, merges, demoted, entered, signatures } = this;
    const at = (marks.size -= 5 * levels);
    while (merges.size > marks.items[at]) this.split();
    while (demoted.size > marks.items[at + 1]) signatures.isCanonical[demoted.pop()] = 1;
    while (entered.size > marks.items[at + 2]) {
      const entry = entered.pop();
      if ((entry & 1) !== 0) signatures.isCanonical[entry >> 1] = 0;
      this.waiting.push(entry >> 1);
    }
    signatures.truncate(marks.items[at + 3]);
    this.forest.clashes.size = marks.items[at + 4];
    this.queue.size = this.queueHead = 0;
  }

  private enqueue(from: Node, to: Node, label: number): void {
    const { roots } = this.nodes;
    if (roots[from] !== roots[to]) this.queue.pushTriple(from, to, label);
  }

  private assign(node: Node, lit: Lit): void {
    const { nodes } = this;
    const holds = nodes.literals[node] === lit;
    if (holds && nodes.heads[node] === EQUATION) {
      this.enqueue(nodes.arg(node, 0), nodes.arg(node, 1), lit);
    }
    this.enqueue(node, holds ? TRUE_NODE : FALSE_NODE, lit);
  }

  /** Brings a node up to date with the assignment and the classes. */
  private enter(node: Node): void {
    const { nodes, signatures } = this;
    const lit = nodes.literals[node];
    const isNew = nodes.heads[node] !== LEAF && signatures.isCanonical[node] === 0;
    this.ticks += 8;
    if (this.marks.size > 0) this.entered.push(2 * node + Number(isNew));
    if (lit >= 0 && this.trail.values[lit] !== 0) {
      this.assign(node, this.trail.values[lit] > 0 ? lit : lit ^ 1);
    }
    if (!isNew) return;
    signatures.isCanonical[node] = 1;
    this.rehash(node);
  }

  /** Looks a canonical application up under the current classes of its arguments. */
  private rehash(node: Node): void {
    const { nodes, signatures } = this;
    const { roots } = nodes;
    const head = nodes.heads[node];
    if (head === EQUATION) {
      const first = nodes.firstArgs[node];
      const left = roots[nodes.args.items[first]];
      const right = roots[nodes.args.items[first + 1]];
      if (left === right) return this.retire(node, node, TRUE_NODE, SIDES_EQUAL);
      if (nodes.isValue[left] !== 0 && nodes.isValue[right] !== 0) {
        return this.retire(node, node, FALSE_NODE, SIDES_DIFFER);
      }
    }
    const twin = signatures.enter(node);
    if (twin === node) return;
    if (head >= 0) this.retire(node, node, twin, CONGRUENT);
    else if (head === EQUATION) {
      const straight = roots[nodes.arg(node, 0)] === roots[nodes.arg(twin, 0)];
      this.retire(node, node, twin, straight ? CONGRUENT : CROSSED);
    } else {
      const { clashes } = this.forest;
      this.retire(node, distinctOf(head), FALSE_NODE, CLASH - clashes.size);
      clashes.push(nodes.arg(node, 0));
      clashes.push(nodes.arg(twin, 0));
    }
  }

  /** Further merges can teach nothing about `node` beyond this edge. */
  private retire(node: Node, from: Node, to: Node, label: number): void {
    this.signatures.isCanonical[node] = 0;
    this.demoted.push(node);
    this.enqueue(from, to, label);
  }

  private merge(left: Node, right: Node, label: number): void {
    const { roots, weights, isValue } = this.nodes;
    const leftRoot = roots[left];
    const rightRoot = roots[right];
    if (leftRoot === rightRoot) return;
    if (isValue[leftRoot] === 0) {
      if (isValue[rightRoot] !== 0 || weights[leftRoot] <= weights[rightRoot]) {
        this.absorb(left, right, label);
      } else this.absorb(right, left, label);
    } else if (isValue[rightRoot] === 0) this.absorb(right, left, label);
    else this.listener.clashed(left, right, label);
  }

  /** The class of `from` joins that of `to`. */
  private absorb(from: Node, to: Node, label: number): void {
    const { nodes, merges } = this;
    const { roots, nexts, weights, firstUses, literals } = nodes;
    const { isCanonical } = this.signatures;
    const uses = nodes.uses.items;
    const absorbed = roots[from];
    const root = roots[to];
    this.forest.link(from, to, label);
    merges.pushTriple(absorbed, from, to);
    merges.push(weights[root]);
    weights[root] += weights[absorbed];

    let member = absorbed;
    do {
      roots[member] = root;
      member = nexts[member];
    } while (member !== absorbed);
    let ticks = 8;
    do {
      for (let use = firstUses[member]; use !== NO_NODE; use = uses[use + 1]) {
        ticks++;
        if (isCanonical[uses[use]] === 0) continue;
        ticks += 7;
        this.rehash(uses[use]);
      }
      if (root <= FALSE_NODE) {
        const lit = literals[member] ^ root;
        if (this.trail.values[lit] <= 0) this.listener.implied(lit, member);
      }
      member = nexts[member];
      ticks += 2;
    } while (member !== absorbed);
    this.ticks += ticks;

    const next = nexts[root];
    nexts[root] = nexts[absorbed];
    nexts[absorbed] = next;
    if (literals[absorbed] < 0) this.listener.merged(root, absorbed, from, to, label);
  }

  private split(): void {
    const { merges } = this;
    const { roots, nexts, weights } = this.nodes;
    const at = (merges.size -= 4);
    const absorbed = merges.items[at];
    const root = roots[absorbed];
    this.forest.unlink(merges.items[at + 1], merges.items[at + 2]);
    weights[root] = merges.items[at + 3];
    const next = nexts[root];
    nexts[root] = nexts[absorbed];
    nexts[absorbed] = next;
    let member = absorbed;
    do {
      roots[member] = absorbed;
      member = nexts[member];
    } while (member !== absorbed);
  }
}
