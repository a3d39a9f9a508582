/**
 * Bit-blasting inside conflict-driven search. Wide products and quotients, whose circuits are
 * quadratic, start as unknowns with a few bounds, and get a circuit once a model gets them wrong.
 * Niemetz, Preiner and Zohar, "Scalable bit-blasting with abstractions", 2024.
 */
import type { FinalCheck, GroundHost, GroundSolver, Lit, Search, Term } from "@satura/kernel";
import { Blaster } from "../circuits/blaster.js";
import { WireFormulas } from "../circuits/formulas.js";
import { Gate, type Wire } from "../circuits/gate-graph.js";
import { constantWord, equal, lessThan, type Word } from "../circuits/words.js";
import { compute } from "../language/evaluate.js";
import { conversionLemmas } from "../language/integers.js";
import { isValue, operatorOf, vectorsOf, widthOf } from "../language/vectors.js";
import { Backlog } from "./backlog.js";
import { Encoder } from "./encoder.js";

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

  private readonly blaster: Blaster;
  private readonly encoder: Encoder;
  private readonly backlog: Backlog;
  private readonly deferred = new Set<Term>();
  private sharedCount = 0;

  constructor(private readonly host: GroundHost) {
    const formulas = new WireFormulas(host.bank);
    this.blaster = new Blaster(host.budget, {
      isOpaque: (term) => isCostly(term) || this.belongsToHost(term),
      onInput: (term, word) => formulas.addInput(term, word),
    });
    this.encoder = new Encoder(host, this.blaster.gates, formulas);
    this.backlog = new Backlog(host.budget);
  }

  addTerm(term: Term, lit: Lit): void {
    const { host } = this;
    const operator = operatorOf(term);
    if (lit >= 0) this.backlog.add(this.define(term, lit));
    else if (isCostly(term)) this.backlog.add(this.defer(term));
    else if (operator === "bv2nat" || operator === "int2bv") {
      for (const lemma of conversionLemmas(vectorsOf(host.bank), term)) {
        host.addClause([host.literal(lemma)], { rule: "conversion", certificate: [term] });
      }
    }
  }

  share(term: Term): void {
    this.backlog.add(this.setApart(term));
  }

  catchUp(): boolean {
    return this.backlog.takeTurn();
  }

  finalCheck(): FinalCheck {
    const { blaster, encoder } = this;
    if (!this.backlog.isEmpty) return "progress";
    encoder.forgetValues();
    const read = (term: Term): bigint => encoder.read(blaster.word(term));
    const wrong = [...this.deferred].filter(
      (term) => read(term) !== BigInt.asUintN(widthOf(term), compute(term, term.args.map(read))),
    );
    for (const term of wrong) this.backlog.add(this.refine(term));
    return wrong.length > 0 ? "progress" : "consistent";
  }

  currentValue(term: Term): Term {
    const number = this.encoder.read(this.blaster.word(term));
    return vectorsOf(this.host.bank).value(number, widthOf(term));
  }

  push(): void {
    // All that this solver knows is in its clauses.
  }

  pop(): void {
    // There is nothing to undo.
  }

  /** The Boolean structure under the condition of an `ite`. */
  private belongsToHost({ symbol, sort, args }: Term): boolean {
    const { bool } = this.host.bank;
    if (sort !== bool || symbol.kind !== "logical" || symbol.connective === "not") return false;
    return args.every((arg) => arg.sort === bool);
  }

  private *define(atom: Term, lit: Lit): Search<void> {
    const [wire] = yield* this.blaster.build(atom);
    yield* this.encoder.equate(lit, wire);
  }

  /** Starts each shared term at a number of its own, since every coincidence costs an equation. */
  private *setApart(term: Term): Search<void> {
    const word = yield* this.blaster.build(term);
    const preferred = constantWord(BigInt(this.sharedCount++), word.length);
    for (const [i, wire] of word.entries()) {
      if (wire <= 1 || this.blaster.gates.gate(wire >> 1) !== Gate.input) continue;
      this.host.prefer((yield* this.encoder.literal(wire)) ^ preferred[i] ^ 1);
    }
  }

  private *defer(term: Term): Search<void> {
    this.deferred.add(term);
    const args: Word[] = [];
    for (const arg of term.args) args.push(yield* this.blaster.build(arg));
    for (const fact of this.facts(term, this.blaster.word(term), args))
      yield* this.encoder.require(fact);
  }

  private *refine(term: Term): Search<void> {
    const { blaster, encoder } = this;
    this.deferred.delete(term);
    this.host.statistics.add("bitvectors.refinements");
    const unknown = blaster.word(term);
    for (const [i, wire] of (yield* blaster.circuit(term)).entries())
      yield* encoder.equate(yield* encoder.literal(unknown[i]), wire);
  }

  /** Properties of the operator that take a circuit of linear size. */
  private facts(term: Term, result: Word, args: readonly Word[]): Wire[] {
    const { gates } = this.blaster;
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
