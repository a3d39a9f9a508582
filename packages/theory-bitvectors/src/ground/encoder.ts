/** Turns into clauses the part of a circuit that some atom depends on, and reads values back. */
import type { GroundHost, Justification, Lit, Search } from "@satura/kernel";
import type { WireFormulas } from "../circuits/formulas.js";
import { GATE_CLAUSES } from "../circuits/gate-clauses.js";
import { ARITY, Gate, type GateGraph, type Wire } from "../circuits/gate-graph.js";
import type { Word } from "../circuits/words.js";
import type { AddClause } from "./service.js";

const BY_GATE: Justification = { rule: "gate" };

const UNENCODED = -1;
const GATES_PER_PAUSE = 256;

export class Encoder {
  private readonly literals: Lit[];
  /** The values of nodes without a literal, under the assignment of the latest final check. */
  private readonly computed = new Map<number, number>();
  /** By length: room for a clause, which the host copies. */
  private readonly drafts: Lit[][] = [[], [0], [0, 0], [0, 0, 0], [0, 0, 0, 0]];

  constructor(
    private readonly host: GroundHost,
    private readonly gates: GateGraph,
    private readonly formulas: WireFormulas,
  ) {
    this.literals = [host.trueLiteral ^ 1];
  }

  *literal(wire: Wire): Search<Lit> {
    if (!this.isEncoded(wire >> 1)) yield* this.encode(wire >> 1, undefined);
    return this.known(wire);
  }

  /** States that `lit` has the value of `wire`. */
  *equate(lit: Lit, wire: Wire, add: AddClause): Search<void> {
    const node = wire >> 1;
    // A proof needs a literal for the gate that is apart from the one for the atom.
    if (!this.isEncoded(node) && !this.host.recordsProof && !this.isFormula(node)) {
      yield* this.encode(node, lit ^ (wire & 1));
      return;
    }
    const other = yield* this.literal(wire);
    if (other === lit) return;
    add([lit ^ 1, other]);
    add([lit, other ^ 1]);
  }

  forgetValues(): void {
    this.computed.clear();
  }

  /** The number on a word. Inputs that no clause mentions count as 0. */
  read(word: Word): bigint {
    let digits = "0b";
    for (let i = word.length - 1; i >= 0; i--) {
      if (!this.isEncoded(word[i] >> 1)) {
        this.gates.walk(
          word[i] >> 1,
          (node) => this.isEncoded(node) || this.computed.has(node),
          (node) => this.computed.set(node, this.compute(node)),
        );
      }
      digits += this.bit(word[i]);
    }
    this.host.budget.spend(word.length >> 1);
    return BigInt(digits);
  }

  private bit(wire: Wire): number {
    if (this.isEncoded(wire >> 1)) return this.host.value(this.known(wire)) > 0 ? 1 : 0;
    return (this.computed.get(wire >> 1) as number) ^ (wire & 1);
  }

  private compute(node: number): number {
    const [a, b, c] = this.operands(node).map((wire) => this.bit(wire));
    this.host.budget.spend(3);
    switch (this.gates.gate(node)) {
      case Gate.input: {
        const { host, formulas } = this;
        return this.isFormula(node) && host.value(host.literal(formulas.source(node))) > 0 ? 1 : 0;
      }
      case Gate.and:
        return a & b;
      case Gate.xor:
        return a ^ b;
      case Gate.choice:
        return a === 1 ? b : c;
      case Gate.majority:
        return (a + b + c) >> 1;
      case Gate.parity:
        return a ^ b ^ c;
    }
  }

  private isEncoded(node: number): boolean {
    return node < this.literals.length && this.literals[node] !== UNENCODED;
  }

  /** Whether a node is an input that stands for a formula of the host. */
  private isFormula(node: number): boolean {
    const { gates, formulas, host } = this;
    return gates.gate(node) === Gate.input && formulas.source(node).sort === host.bank.bool;
  }

  private known(wire: Wire): Lit {
    return this.literals[wire >> 1] ^ (wire & 1);
  }

  private operands(node: number): Wire[] {
    const { gates } = this;
    const arity = ARITY[gates.gate(node)];
    if (arity === 0) return [];
    const a = gates.operand(node, 0);
    const b = gates.operand(node, 1);
    return arity === 2 ? [a, b] : [a, b, gates.operand(node, 2)];
  }

  /** The operands, where a tree of conjunctions that nothing else reads counts as one gate. */
  private leaves(node: number): Wire[] {
    const { gates } = this;
    const pending = this.operands(node);
    if (gates.gate(node) !== Gate.and) return pending;
    const leaves: Wire[] = [];
    for (let wire = pending.pop(); wire !== undefined; wire = pending.pop()) {
      const inner = wire >> 1;
      const isConjunction = (wire & 1) === 0 && gates.gate(inner) === Gate.and;
      if (!isConjunction || gates.isShared(inner) || this.isEncoded(inner)) leaves.push(wire);
      else pending.push(gates.operand(inner, 1), gates.operand(inner, 0));
    }
    return leaves;
  }

  private *encode(root: number, rootLiteral: Lit | undefined): Search<void> {
    while (this.literals.length < this.gates.size) this.literals.push(UNENCODED);
    const stack = [root];
    while (stack.length > 0) {
      this.encodeSome(stack, rootLiteral);
      yield;
    }
  }

  private encodeSome(stack: number[], rootLiteral: Lit | undefined): void {
    const root = stack[0];
    for (let visits = 0; visits < GATES_PER_PAUSE && stack.length > 0; visits++) {
      const height = stack.length;
      const node = stack[height - 1];
      if (!this.isEncoded(node)) {
        const leaves = this.leaves(node);
        for (let i = leaves.length - 1; i >= 0; i--) {
          if (!this.isEncoded(leaves[i] >> 1)) stack.push(leaves[i] >> 1);
        }
        if (stack.length > height) continue;
        this.literals[node] = (node === root ? rootLiteral : undefined) ?? this.newLiteral(node);
        this.define(node, leaves);
      }
      stack.pop();
    }
  }

  private newLiteral(node: number): Lit {
    const { host, formulas, gates } = this;
    if (this.isFormula(node)) return host.literal(formulas.source(node));
    return host.newLiteral(host.recordsProof ? () => formulas.of(gates, 2 * node) : undefined);
  }

  private define(node: number, leaves: readonly Wire[]): void {
    const { host } = this;
    const gate = this.gates.gate(node);
    host.budget.spend(4 + 4 * leaves.length);
    if (gate === Gate.input) return;
    const pins = [this.literals[node]];
    for (const wire of leaves) pins.push(this.known(wire));
    if (gate === Gate.and) {
      for (let i = 1; i < pins.length; i++) {
        host.addClause([pins[0] ^ 1, pins[i]], BY_GATE);
        pins[i] ^= 1;
      }
      return host.addClause(pins, BY_GATE);
    }
    for (const pattern of GATE_CLAUSES[gate]) {
      const clause = this.drafts[pattern.length];
      for (let i = 0; i < pattern.length; i++)
        clause[i] = pattern[i] > 0 ? pins[pattern[i] - 1] : pins[-pattern[i] - 1] ^ 1;
      host.addClause(clause, BY_GATE);
    }
  }
}
