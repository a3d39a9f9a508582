import type { Term, TermBank } from "@satura/kernel";
import { isVectorSort, vectorsOf } from "../language/vectors.js";
import { ARITY, Gate, type GateGraph, type Wire } from "./gate-graph.js";
import type { Word } from "./words.js";

/** What the wires of a circuit say, as formulas about the terms at its inputs. */
export class WireFormulas {
  private readonly inputs = new Map<number, readonly [term: Term, position: number]>();
  private readonly formulas = new Map<number, Term>();

  constructor(private readonly bank: TermBank) {
    this.formulas.set(0, bank.false);
  }

  addInput(term: Term, word: Word): void {
    word.forEach((wire, position) => this.inputs.set(wire >> 1, [term, position]));
  }

  /** The term that an input node is a bit of. */
  source(node: number): Term {
    return (this.inputs.get(node) as readonly [Term, number])[0];
  }

  of(gates: GateGraph, wire: Wire): Term {
    gates.walk(
      wire >> 1,
      (node) => this.formulas.has(node),
      (node) => this.formulas.set(node, this.build(gates, node)),
    );
    return this.known(wire);
  }

  private known(wire: Wire): Term {
    const formula = this.formulas.get(wire >> 1) as Term;
    return (wire & 1) === 1 ? this.bank.negate(formula) : formula;
  }

  private build(gates: GateGraph, node: number): Term {
    const { bank } = this;
    const gate = gates.gate(node);
    const [a, b, c] = Array.from({ length: ARITY[gate] }, (_, i) =>
      this.known(gates.operand(node, i)),
    );
    switch (gate) {
      case Gate.input: {
        const [term, position] = this.inputs.get(node) as readonly [Term, number];
        return isVectorSort(term.sort) ? vectorsOf(bank).isSet(term, position) : term;
      }
      case Gate.and:
        return bank.and([a, b]);
      case Gate.xor:
        return bank.not(bank.equal(a, b));
      case Gate.choice:
        return bank.ite(a, b, c);
      case Gate.majority:
        return bank.ite(a, bank.or([b, c]), bank.and([b, c]));
      case Gate.parity:
        return bank.equal(a, bank.equal(b, c));
    }
  }
}
