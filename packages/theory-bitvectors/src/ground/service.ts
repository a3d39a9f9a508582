/** Bit-blasting as a service to other theories' solvers. */
import { service, type Lit, type Search, type Service } from "@satura/kernel";
import type { Term } from "@satura/kernel";
import type { GateGraph, Wire } from "../circuits/gate-graph.js";
import type { Word } from "../circuits/words.js";
import { THEORY } from "../language/vectors.js";

/** Adds a clause in the name of the theory that vouches for it. */
export type AddClause = (clause: readonly Lit[]) => void;

/**
 * One circuit is shared by all who use the service. Gates cost nothing in the search until a wire
 * above them is required or equated. Ask for the service while your solver is being made. The
 * functions that give a search belong in a scheduled job.
 */
export interface BitBlasting {
  readonly gates: GateGraph;
  /** Runs a job after those before it: now if it is short, and otherwise before the search goes on. */
  schedule(job: Search<void>): void;
  /** Whether every job has run. A final check must report progress until then. */
  readonly isIdle: boolean;
  /**
   * The wires of a vector, or the one wire of a formula. A term whose head is not an operator of
   * vectors gets free wires. A vector need not have been taken in by the host.
   */
  word(term: Term): Search<Word>;
  /** States that a wire is true. */
  require(wire: Wire, add: AddClause): Search<void>;
  /** States that a literal has the value of a wire. */
  equate(lit: Lit, wire: Wire, add: AddClause): Search<void>;
  /** The literal of a wire, for a clause of one's own. */
  literal(wire: Wire): Search<Lit>;
  /** Has the search try first, on the free wires of a word, a number that it tried on no other. */
  setApart(word: Word): Search<void>;
  /** In a final check or a model: the unsigned number on a word. */
  read(word: Word): bigint;
}

export const BIT_BLASTING: Service<BitBlasting> = service(THEORY, "bit-blasting");
