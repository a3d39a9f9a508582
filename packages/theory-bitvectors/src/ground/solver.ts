/**
 * Bit-blasting inside conflict-driven search. Wide products and quotients, whose circuits are
 * quadratic, start as unknowns with a few bounds, and get a circuit once a model gets them wrong.
 * Niemetz, Preiner and Zohar, "Scalable bit-blasting with abstractions", 2024.
 */
import { offer, type FinalCheck, type GroundHost, type GroundSolver } from "@satura/kernel";
import type { Justification, Lit, Offer, Search, Term } from "@satura/kernel";
import type { Wire } from "../circuits/gate-graph.js";
import { constantWord, equal, lessThan, type Word } from "../circuits/words.js";
import { compute } from "../language/evaluate.js";
import { isValue, operatorOf, vectorsOf, widthOf } from "../language/vectors.js";
import { Circuit } from "./circuit.js";
import { Conversions } from "./conversions.js";
import { BIT_BLASTING, type AddClause } from "./service.js";

const BY_CIRCUIT: Justification = { rule: "circuit" };
const MIN_DEFERRED_WIDTH = 24;

function isCostly(term: Term): boolean {
  const operator = operatorOf(term);
  const isQuadratic =
    operator === "bvmul"
      ? !term.args.some(isValue)
      : operator === "bvudiv" || operator === "bvurem";
  return isQuadratic && widthOf(term) >= MIN_DEFERRED_WIDTH;
}

export class BitBlastingSolver implements GroundSolver {
  readonly usesCongruence = false;
  readonly encodesIte = true;
  readonly services: readonly Offer[];

  private readonly circuit: Circuit;
  private readonly conversions: Conversions;
  private readonly deferred = new Set<Term>();

  constructor(private readonly host: GroundHost) {
    this.circuit = new Circuit(host, isCostly);
    this.conversions = new Conversions(host);
    this.services = [offer(BIT_BLASTING, this.circuit)];
  }

  addTerm(term: Term, lit: Lit): void {
    const { circuit, conversions } = this;
    const operator = operatorOf(term);
    if (lit >= 0) {
      conversions.addAtom(term);
      circuit.schedule(this.define(term, lit));
    } else if (isCostly(term)) circuit.schedule(this.defer(term));
    else if (operator === "bv2nat" || operator === "int2bv") conversions.addConversion(term);
  }

  share(term: Term): void {
    this.circuit.schedule(this.setApart(term));
  }

  catchUp(): boolean {
    return this.circuit.backlog.takeTurn();
  }

  finalCheck(): FinalCheck {
    const { circuit, read } = this;
    if (!circuit.isIdle) return "progress";
    circuit.encoder.forgetValues();
    const wrong = [...this.deferred].filter(
      (term) => read(term) !== BigInt.asUintN(widthOf(term), compute(term, term.args.map(read))),
    );
    for (const term of wrong) circuit.schedule(this.expand(term));
    return wrong.length > 0 ? "progress" : "consistent";
  }

  checkValues(): FinalCheck {
    return this.conversions.check(this.read);
  }

  lastCall(): FinalCheck {
    return this.checkValues();
  }

  currentValue(term: Term): Term {
    return vectorsOf(this.host.bank).value(this.read(term), widthOf(term));
  }

  private readonly byCircuit: AddClause = (clause) => this.host.addClause(clause, BY_CIRCUIT);

  private readonly read = (term: Term): bigint =>
    this.circuit.read(this.circuit.blaster.word(term));

  private *define(atom: Term, lit: Lit): Search<void> {
    const [wire] = yield* this.circuit.word(atom);
    yield* this.circuit.equate(lit, wire, this.byCircuit);
  }

  private *setApart(term: Term): Search<void> {
    yield* this.circuit.setApart(yield* this.circuit.word(term));
  }

  private *defer(term: Term): Search<void> {
    const { circuit } = this;
    this.deferred.add(term);
    const args: Word[] = [];
    for (const arg of term.args) args.push(yield* circuit.word(arg));
    for (const fact of this.facts(term, circuit.blaster.word(term), args))
      yield* circuit.require(fact, this.byCircuit);
  }

  private *expand(term: Term): Search<void> {
    const { circuit } = this;
    this.deferred.delete(term);
    this.host.statistics.add("bitvectors.refinements");
    const unknown = circuit.blaster.word(term);
    for (const [i, wire] of (yield* circuit.blaster.circuit(term)).entries())
      yield* circuit.equate(yield* circuit.literal(unknown[i]), wire, this.byCircuit);
  }

  /** Properties of the operator that take a circuit of linear size. */
  private facts(term: Term, result: Word, args: readonly Word[]): Wire[] {
    const { gates } = this.circuit;
    const is = (word: Word, number: bigint): Wire =>
      equal(gates, word, constantWord(BigInt.asUintN(word.length, number), word.length));
    const implies = (a: Wire, b: Wire): Wire => gates.or(a ^ 1, b);
    const [x, y] = args;
    if (operatorOf(term) === "bvmul") {
      const isOdd = args.map((word) => word[0]).reduce((a, b) => gates.and(a, b));
      const zeros = args.map((word) => implies(is(word, 0n), is(result, 0n)));
      return [gates.xor(isOdd, result[0]) ^ 1, ...zeros];
    }
    const isSmall = lessThan(gates, x, y);
    const exceeds = lessThan(gates, x, result);
    if (operatorOf(term) === "bvurem") {
      return [
        exceeds ^ 1,
        gates.or(is(y, 0n), lessThan(gates, result, y)),
        implies(gates.or(is(y, 0n), isSmall), equal(gates, result, x)),
      ];
    }
    return [
      implies(exceeds, is(y, 0n)),
      implies(is(y, 0n), is(result, -1n)),
      gates.xor(isSmall, is(result, 0n)) ^ 1,
    ];
  }
}
