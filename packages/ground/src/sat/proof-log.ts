/**
 * The antecedents of each learnt clause. Derivations refer to each other directly, so those that
 * no live clause rests on are garbage collected.
 */
import type { Lit } from "@satura/kernel";
import { grown, IntStack } from "../arrays.js";
import type { Reasons } from "./analysis.js";
import { NO_CLAUSE, type ClauseRef } from "./arena.js";
import type { Trail } from "./trail.js";

/** A given clause with its origin, or one that unit propagation derives from antecedents. */
export interface Derivation<Origin> {
  readonly clause: readonly Lit[];
  readonly origin: Origin | undefined;
  readonly antecedents: readonly Derivation<Origin>[];
}

const NONE: readonly never[] = [];

export function given<Origin>(clause: readonly Lit[], origin?: Origin): Derivation<Origin> {
  return { clause, origin, antecedents: NONE };
}

export class ProofLog<Origin> {
  /** Each clause's reference and derivation, and by reference its position in these. */
  private refs = new IntStack();
  private derivations: Derivation<Origin>[] = [];
  private positions = new Int32Array(0);
  /** By variable, the unit clauses of the first `provedUnits` literals of the trail. */
  private readonly units = new Map<number, Derivation<Origin>>();
  private provedUnits = 0;
  private stamps = new Int32Array(0);
  private stamp = 0;
  private readonly stack = new IntStack();

  constructor(
    private readonly trail: Trail,
    private readonly source: Reasons,
  ) {}

  resize(capacity: number): void {
    this.stamps = grown(this.stamps, capacity);
  }

  set(ref: ClauseRef, derivation: Derivation<Origin>): void {
    if (ref >= this.positions.length) this.positions = grown(this.positions, 2 * ref);
    this.positions[ref] = this.derivations.push(derivation) - 1;
    this.refs.push(ref);
  }

  of(ref: ClauseRef): Derivation<Origin> {
    return this.derivations[this.positions[ref]];
  }

  /** Carries the derivations over a compaction of the arena. */
  relocate(placeOf: (ref: ClauseRef) => ClauseRef): void {
    const { refs, derivations } = this;
    this.refs = new IntStack();
    this.derivations = [];
    for (let i = 0; i < refs.size; i++) {
      const ref = placeOf(refs.items[i]);
      if (ref !== NO_CLAUSE) this.set(ref, derivations[i]);
    }
  }

  /** Derives a unit clause for each literal at the root, so that its reason may be dropped. */
  proveUnits(): void {
    while (this.provedUnits < this.trail.rootSize) this.proveNextUnit();
  }

  /** Derives `clause` from a false clause and the reasons that lead from one to the other. */
  derive(clause: readonly Lit[], conflict: ClauseRef): Derivation<Origin> {
    const { trail, stack } = this;
    const stamp = ++this.stamp;
    const antecedents: Derivation<Origin>[] = [];
    for (const lit of clause) this.stamps[lit >> 1] = stamp;
    for (stack.push(conflict); stack.size > 0;) {
      const ref = stack.pop();
      antecedents.push(this.of(ref));
      for (let at = ref, end = ref + trail.arena.size(ref); at < end; at++) {
        const variable = trail.arena.words[at] >> 1;
        if (this.stamps[variable] === stamp) continue;
        this.stamps[variable] = stamp;
        if (trail.levels[variable] === 0) antecedents.push(this.unit(variable));
        else stack.push(this.source.reasonOf(variable));
      }
    }
    return { clause, origin: undefined, antecedents };
  }

  /** The unit clause of a variable that is assigned at the root. */
  unit(variable: number): Derivation<Origin> {
    for (;;) {
      const unit = this.units.get(variable);
      if (unit !== undefined) return unit;
      this.proveNextUnit();
    }
  }

  private proveNextUnit(): void {
    const lit = this.trail.literals[this.provedUnits++];
    const reason = this.source.reasonOf(lit >> 1);
    if (reason === NO_CLAUSE) throw new Error("a literal at the root has lost its reason");
    const antecedents = [this.of(reason)];
    for (const other of this.trail.arena.literals(reason)) {
      if (other !== lit) antecedents.push(this.units.get(other >> 1) as Derivation<Origin>);
    }
    const isUnit = antecedents[0].clause.length === 1;
    this.units.set(
      lit >> 1,
      isUnit ? antecedents[0] : { clause: [lit], origin: undefined, antecedents },
    );
  }
}
