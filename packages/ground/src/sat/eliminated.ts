/**
 * The clauses that went with each eliminated variable. They give it a value that suits a model of
 * the rest, and they come back if it is used again.
 * Fazekas, Biere and Scholl, "Incremental inprocessing in SAT solving", 2019.
 */
import type { Lit } from "@satura/kernel";
import { grown, IntStack } from "../arrays.js";
import type { ClauseRef } from "./arena.js";
import type { Derivation, ProofLog } from "./proof-log.js";
import type { Trail } from "./trail.js";

/** An eliminated variable has a value, so that it is not decided, but is at no real level. */
const OFF_TRAIL = 0x3fffffff;

export class Eliminated<Origin> {
  count = 0;
  /** Variables that something other than the clauses depends on. */
  frozen = new Uint8Array(0);
  /** A record is a variable, its number of clauses, and each clause as a size and literals. */
  private readonly records = new IntStack();
  private readonly starts = new IntStack();
  /** By variable, one more than the start of its record. */
  private recordOf = new Int32Array(0);
  private readonly derivations = new Map<number, Derivation<Origin>>();

  constructor(
    private readonly trail: Trail,
    private readonly log: ProofLog<Origin> | undefined,
  ) {}

  resize(capacity: number): void {
    this.frozen = grown(this.frozen, capacity);
    this.recordOf = grown(this.recordOf, capacity);
  }

  has(variable: number): boolean {
    return this.recordOf[variable] !== 0;
  }

  add(variable: number, clauses: readonly ClauseRef[]): void {
    const { records, trail, log } = this;
    const { arena } = trail;
    this.count++;
    this.starts.push(records.size);
    this.recordOf[variable] = records.size + 1;
    records.push(variable);
    records.push(clauses.length);
    for (const ref of clauses) {
      if (log !== undefined) this.derivations.set(records.size, log.of(ref));
      records.push(arena.size(ref));
      for (let i = 0; i < arena.size(ref); i++) records.push(arena.words[ref + i]);
    }
    trail.levels[variable] = OFF_TRAIL;
    this.set(2 * variable + 1);
  }

  /** Makes a variable unassigned again, along with those in its clauses, and hands these back. */
  restore(
    first: number,
    release: (variable: number) => void,
    addClause: (clause: Lit[], derivation: Derivation<Origin> | undefined) => void,
  ): void {
    const { items } = this.records;
    const starts: number[] = [];
    const revive = (variable: number): void => {
      starts.push(this.recordOf[variable] - 1);
      this.recordOf[variable] = 0;
      this.count--;
      release(variable);
    };
    revive(first);
    for (const start of starts) {
      for (let left = items[start + 1], at = start + 2; left > 0; left--, at += items[at] + 1) {
        const clause = Array.from(items.subarray(at + 1, at + 1 + items[at]));
        for (const lit of clause) if (this.has(lit >> 1)) revive(lit >> 1);
        addClause(clause, this.derivations.get(at));
        this.derivations.delete(at);
      }
    }
  }

  /** Extends an assignment of all other variables, from the last eliminated to the first. */
  extend(): void {
    const { items } = this.records;
    const { values } = this.trail;
    for (let i = this.starts.size - 1; i >= 0; i--) {
      const start = this.starts.items[i];
      const variable = items[start];
      if (this.recordOf[variable] !== start + 1) continue;
      for (let left = items[start + 1], at = start + 2; left > 0; left--, at += items[at] + 1) {
        let own = 0;
        let k = at + items[at];
        for (; k > at && values[items[k]] <= 0; k--) if (items[k] >> 1 === variable) own = items[k];
        if (k === at) this.set(own);
      }
    }
    this.trail.ticks += this.records.size >> 1;
  }

  private set(lit: Lit): void {
    this.trail.values[lit] = 1;
    this.trail.values[lit ^ 1] = -1;
  }
}
