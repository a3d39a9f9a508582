/**
 * Dynamic Ackermann reduction: a congruence or transitivity step that many explanations use
 * becomes a clause. Its new atoms let the search learn what would otherwise take a conflict for
 * each path through a chain of diamonds. De Moura and Bjørner, "Model-based theory
 * combination", 2007, section 4.
 */
import type { Lit, Term } from "@satura/kernel";
import type { StepObserver } from "./forest.js";
import { NO_NODE, type Node, type Nodes } from "./nodes.js";

export interface LemmaSink {
  equation(left: Term, right: Term): Lit;
  addLemma(clause: readonly Lit[]): void;
  /** Whether a literal was true before the one that is being explained. */
  precedes(lit: Lit): boolean;
}

const USES_PER_LEMMA = 10;
const CONFLICTS_PER_LEMMA = 10;
const FREE_LEMMAS = 20;
/** Steps are counted in a table that forgets on a collision. An entry is three nodes and a count. */
const TABLE_SIZE = 1 << 14;
const QUEUED = -1;

export class Ackermann implements StepObserver {
  lemmas = 0;
  /** Once a step is a lemma, its count is `-2 - lit` for the literal that it concludes. */
  private table = new Int32Array(0);
  private due: { slot: number; from: Node; middle: Node; to: Node; premises: Lit[] }[] = [];
  private readonly made = new Map<string, Lit>();

  constructor(
    private readonly nodes: Nodes,
    private readonly sink: LemmaSink,
  ) {}

  bridge(from: Node, middle: Node, to: Node, first: Lit, second: Lit): Lit {
    if (this.nodes.literals[middle] >= 0 || middle <= 1) return -1;
    const slot = this.count(from, middle, to);
    const count = this.table[slot + 3];
    if (count === USES_PER_LEMMA) this.schedule(slot, [first, second]);
    return count < QUEUED && this.sink.precedes(-2 - count) ? -2 - count : -1;
  }

  congruence(left: Node, right: Node): void {
    if (this.nodes.heads[left] < 0) return;
    const slot = this.count(left, NO_NODE, right);
    if (this.table[slot + 3] === USES_PER_LEMMA) this.schedule(slot, []);
  }

  /** Adds the lemmas that are due, as far as the number of conflicts so far warrants. */
  flush(conflicts: number): void {
    if (this.due.length === 0) return;
    const { due, table } = this;
    this.due = [];
    for (const { slot, from, middle, to, premises } of due) {
      const key = `${from} ${middle} ${to}`;
      let lit = this.made.get(key);
      if (lit === undefined && this.lemmas < FREE_LEMMAS + conflicts / CONFLICTS_PER_LEMMA) {
        this.made.set(key, (lit = this.addLemma(from, middle, to, premises)));
      }
      if (table[slot] !== from || table[slot + 1] !== middle || table[slot + 2] !== to) continue;
      table[slot + 3] = lit === undefined ? 0 : -2 - lit;
    }
  }

  private addLemma(from: Node, middle: Node, to: Node, premises: Lit[]): Lit {
    const { sink } = this;
    const left = this.nodes.terms[from];
    const right = this.nodes.terms[to];
    const clause = premises.map((premise) => premise ^ 1);
    if (middle === NO_NODE) {
      left.args.forEach((arg, i) => {
        if (arg !== right.args[i]) clause.push(sink.equation(arg, right.args[i]) ^ 1);
      });
    }
    const conclusion = sink.equation(left, right);
    sink.addLemma([...clause, conclusion]);
    this.lemmas++;
    return conclusion;
  }

  private count(one: Node, middle: Node, other: Node): number {
    if (this.table.length === 0) this.table = new Int32Array(4 * TABLE_SIZE);
    const { table } = this;
    const from = Math.min(one, other);
    const to = Math.max(one, other);
    const hash = Math.imul(
      Math.imul(Math.imul(from, 0x9e3779b1) ^ to, 0x85ebca6b) ^ middle,
      0xc2b2ae35,
    );
    const slot = 4 * ((hash >>> 16) & (TABLE_SIZE - 1));
    if (table[slot] !== from || table[slot + 1] !== middle || table[slot + 2] !== to) {
      table[slot] = from;
      table[slot + 1] = middle;
      table[slot + 2] = to;
      table[slot + 3] = 0;
    }
    if (table[slot + 3] >= 0) table[slot + 3]++;
    return slot;
  }

  private schedule(slot: number, premises: Lit[]): void {
    const { table } = this;
    table[slot + 3] = QUEUED;
    this.due.push({
      slot,
      from: table[slot],
      middle: table[slot + 1],
      to: table[slot + 2],
      premises,
    });
  }
}
