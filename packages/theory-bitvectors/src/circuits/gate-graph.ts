/**
 * A Boolean circuit in which equal gates are one node and trivial gates are never made. Besides
 * conjunction it has the gates of adders and shifters, which have better clauses than their
 * expansions do.
 * Kuehlmann, Paruthi, Krohm and Ganai, "Robust Boolean reasoning for equivalence checking", 2002;
 * Brummayer and Biere, "Local two-level and-inverter graph minimization without blowup", 2006.
 */
import { LimitReached, type Budget } from "@satura/kernel";

/** Twice a node, plus one if inverted. */
export type Wire = number;

export const FALSE: Wire = 0;
export const TRUE: Wire = 1;

export const Gate = { input: 0, and: 1, xor: 2, choice: 3, majority: 4, parity: 5 } as const;
export type Gate = (typeof Gate)[keyof typeof Gate];

export const ARITY: readonly number[] = [0, 2, 2, 3, 3, 3];

const FIELDS = 4;
const MAX_NODES = 2 ** 24;

export class GateGraph {
  /** Node 0 is the constant. A gate comes after its operands. */
  size = 1;
  private nodes = new Int32Array(FIELDS * 256);
  private table = new Int32Array(512);
  /** How many gates read each node, counted up to two. */
  private readers = new Uint8Array(256);

  constructor(private readonly budget: Budget) {}

  gate(node: number): Gate {
    return this.nodes[FIELDS * node] as Gate;
  }

  operand(node: number, position: number): Wire {
    return this.nodes[FIELDS * node + 1 + position];
  }

  isShared(node: number): boolean {
    return this.readers[node] > 1;
  }

  input(): Wire {
    return 2 * this.append(Gate.input, 0, 0, 0);
  }

  and(left: Wire, right: Wire): Wire {
    const a = Math.min(left, right);
    const b = Math.max(left, right);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    if (this.gate(b >> 1) === Gate.and) {
      const x = this.operand(b >> 1, 0);
      const y = this.operand(b >> 1, 1);
      const inverted = (b & 1) === 1;
      if (a === (x ^ 1) || a === (y ^ 1)) return inverted ? a : FALSE;
      if (a === x || a === y) return inverted ? this.plainAnd(a, (a === x ? y : x) ^ 1) : b;
    }
    return this.intern(Gate.and, a, b, 0);
  }

  or(a: Wire, b: Wire): Wire {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(left: Wire, right: Wire): Wire {
    const inverted = (left ^ right) & 1;
    const a = Math.min(left, right) & ~1;
    const b = Math.max(left, right) & ~1;
    if (a === b) return inverted;
    if (a === FALSE) return b ^ inverted;
    if (this.gate(b >> 1) === Gate.xor) {
      if (this.operand(b >> 1, 0) === a) return this.operand(b >> 1, 1) ^ inverted;
      if (this.operand(b >> 1, 1) === a) return this.operand(b >> 1, 0) ^ inverted;
    }
    return this.intern(Gate.xor, a, b, 0) ^ inverted;
  }

  choice(condition: Wire, then: Wire, otherwise: Wire): Wire {
    if ((condition & 1) === 1) return this.choice(condition ^ 1, otherwise, then);
    if (condition === FALSE || then === otherwise) return otherwise;
    if (then === TRUE || then === condition) return this.or(condition, otherwise);
    if (then === FALSE || then === (condition ^ 1)) return this.and(condition ^ 1, otherwise);
    if (otherwise === FALSE || otherwise === condition) return this.and(condition, then);
    if (otherwise === TRUE || otherwise === (condition ^ 1)) return this.or(condition ^ 1, then);
    if (then === (otherwise ^ 1)) return this.xor(condition, otherwise);
    const inverted = then & 1;
    return this.intern(Gate.choice, condition, then ^ inverted, otherwise ^ inverted) ^ inverted;
  }

  /** The carry of a full adder. */
  majority(x: Wire, y: Wire, z: Wire): Wire {
    const a = Math.min(x, y, z);
    const c = Math.max(x, y, z);
    const b = x + y + z - a - c;
    if (a === FALSE) return this.and(b, c);
    if (a === TRUE) return this.or(b, c);
    if (a === b || b === c) return b;
    if (a === (b ^ 1)) return c;
    if (b === (c ^ 1)) return a;
    const inverted = a & 1;
    return this.intern(Gate.majority, a ^ inverted, b ^ inverted, c ^ inverted) ^ inverted;
  }

  /** The sum of a full adder. */
  parity(x: Wire, y: Wire, z: Wire): Wire {
    const inverted = (x ^ y ^ z) & 1;
    const a = Math.min(x, y, z) & ~1;
    const c = Math.max(x, y, z) & ~1;
    const b = (x & ~1) + (y & ~1) + (z & ~1) - a - c;
    if (a === FALSE) return this.xor(b, c) ^ inverted;
    if (a === b) return c ^ inverted;
    if (b === c) return a ^ inverted;
    return this.intern(Gate.parity, a, b, c) ^ inverted;
  }

  /** Visits the nodes under `root` that are not `done`, operands first. `visit` makes one done. */
  walk(root: number, done: (node: number) => boolean, visit: (node: number) => void): void {
    const stack = [root];
    while (stack.length > 0) {
      const height = stack.length;
      const node = stack[height - 1];
      if (!done(node)) {
        for (let i = ARITY[this.gate(node)] - 1; i >= 0; i--) {
          const operand = this.operand(node, i) >> 1;
          if (!done(operand)) stack.push(operand);
        }
        if (stack.length > height) continue;
        visit(node);
      }
      stack.pop();
    }
  }

  private plainAnd(a: Wire, b: Wire): Wire {
    return this.intern(Gate.and, Math.min(a, b), Math.max(a, b), 0);
  }

  private intern(gate: Gate, a: Wire, b: Wire, c: Wire): Wire {
    const found = this.table[this.slot(gate, a, b, c)];
    if (found !== 0) return 2 * found;
    const node = this.append(gate, a, b, c);
    this.table[this.slot(gate, a, b, c)] = node;
    return 2 * node;
  }

  /** Where the gate is in the table, or where it belongs. */
  private slot(gate: Gate, a: Wire, b: Wire, c: Wire): number {
    const { nodes, table } = this;
    const mask = table.length - 1;
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0x27d4eb2f);
    for (let slot = ((hash ^ (hash >>> 15)) + gate) & mask; ; slot = (slot + 1) & mask) {
      const at = FIELDS * table[slot];
      if (at === 0) return slot;
      if (nodes[at] === gate && nodes[at + 1] === a && nodes[at + 2] === b && nodes[at + 3] === c) {
        return slot;
      }
    }
  }

  private append(gate: Gate, a: Wire, b: Wire, c: Wire): number {
    this.budget.spend(2);
    if (FIELDS * this.size === this.nodes.length) this.grow();
    const at = FIELDS * this.size;
    this.nodes[at] = gate;
    this.nodes[at + 1] = a;
    this.nodes[at + 2] = b;
    this.nodes[at + 3] = c;
    for (let i = 0; i < ARITY[gate]; i++) {
      const operand = this.nodes[at + 1 + i] >> 1;
      if (this.readers[operand] < 2) this.readers[operand]++;
    }
    return this.size++;
  }

  private grow(): void {
    if (this.size >= MAX_NODES) throw new LimitReached("memout");
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    const readers = new Uint8Array(2 * this.size);
    readers.set(this.readers);
    this.readers = readers;
    this.table = new Int32Array(2 * this.table.length);
    for (let node = 1; node < this.size; node++) {
      const [gate, at] = [this.gate(node), FIELDS * node];
      if (gate === Gate.input) continue;
      this.table[this.slot(gate, nodes[at + 1], nodes[at + 2], nodes[at + 3])] = node;
    }
  }
}
