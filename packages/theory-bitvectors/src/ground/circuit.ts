/** The circuit of one search, and its tie to the host's clauses. */
import type { GroundHost, Lit, Search, Term } from "@satura/kernel";
import { Blaster } from "../circuits/blaster.js";
import { WireFormulas } from "../circuits/formulas.js";
import { Gate, type GateGraph, type Wire } from "../circuits/gate-graph.js";
import { constantWord, type Word } from "../circuits/words.js";
import { Backlog } from "./backlog.js";
import { Encoder } from "./encoder.js";
import type { AddClause, BitBlasting } from "./service.js";

export class Circuit implements BitBlasting {
  readonly blaster: Blaster;
  readonly gates: GateGraph;
  readonly backlog: Backlog;
  readonly encoder: Encoder;
  private numbersTried = 0;

  /** `isDeferred` terms get free wires although they have a circuit. */
  constructor(
    private readonly host: GroundHost,
    isDeferred: (term: Term) => boolean,
  ) {
    const formulas = new WireFormulas(host.bank);
    this.blaster = new Blaster(host.budget, {
      isOpaque: (term) => isDeferred(term) || this.belongsToHost(term),
      onInput: (term, word) => formulas.addInput(term, word),
    });
    this.gates = this.blaster.gates;
    this.encoder = new Encoder(host, this.gates, formulas);
    this.backlog = new Backlog(host.budget);
  }

  get isIdle(): boolean {
    return this.backlog.isEmpty;
  }

  schedule(job: Search<void>): void {
    this.backlog.add(job);
  }

  word(term: Term): Search<Word> {
    return this.blaster.build(term);
  }

  *require(wire: Wire, add: AddClause): Search<void> {
    add([yield* this.literal(wire)]);
  }

  equate(lit: Lit, wire: Wire, add: AddClause): Search<void> {
    return this.encoder.equate(lit, wire, add);
  }

  literal(wire: Wire): Search<Lit> {
    return this.encoder.literal(wire);
  }

  /** Every coincidence of shared terms costs an equation. */
  *setApart(word: Word): Search<void> {
    const preferred = constantWord(BigInt(this.numbersTried++), word.length);
    for (const [i, wire] of word.entries()) {
      if (wire <= 1 || this.gates.gate(wire >> 1) !== Gate.input) continue;
      this.host.prefer((yield* this.literal(wire)) ^ preferred[i] ^ 1);
    }
  }

  read(word: Word): bigint {
    return this.encoder.read(word);
  }

  /** The Boolean structure under the condition of an `ite`. */
  private belongsToHost({ symbol, sort, args }: Term): boolean {
    const { bool } = this.host.bank;
    if (sort !== bool || symbol.kind !== "logical" || symbol.connective === "not") return false;
    return args.every((arg) => arg.sort === bool);
  }
}
