/**
 * The lemmas that theories give as formulas. They wait in a queue until their solver has returned,
 * so no solver is entered again while it reasons, and lemmas that beget lemmas use no stack.
 */
import { derive, type Justification, type Term } from "@satura/kernel";
import { Simplifier } from "../preprocess/simplifier.js";
import type { Core } from "./core.js";

interface Pending {
  readonly formula: Term;
  readonly theory: string;
  readonly why: Justification | undefined;
  readonly droppable: boolean;
}

export class Lemmas {
  /** The lemmas that are in for good, as they were rewritten. */
  readonly kept: Term[] = [];
  private pending: Pending[] = [];
  private readonly permanent = new Set<Term>();
  private made: Simplifier | undefined;

  constructor(private readonly core: Core) {}

  get isEmpty(): boolean {
    return this.pending.length === 0;
  }

  /** It leaves the engine's terms alone, or a lemma might no longer speak of its subject. */
  get simplifier(): Simplifier {
    const { core } = this;
    return (this.made ??= new Simplifier(core, {
      proof: core.recordsProof,
      keeps: (term) => core.encoder.has(term),
    }));
  }

  /** False if the formula is there for good already. */
  add(lemma: Pending): boolean {
    if (this.permanent.has(lemma.formula)) return false;
    if (!lemma.droppable) this.permanent.add(lemma.formula);
    this.pending.push(lemma);
    return true;
  }

  /** Takes in the lemmas that are waiting. Those that they give rise to wait for the next call. */
  flush(): void {
    if (this.isEmpty) return;
    const { encoder, sat, statistics, recordsProof } = this.core;
    const { pending } = this;
    this.pending = [];
    statistics.add("lemmas", pending.length);
    for (const { formula, theory, why, droppable } of pending) {
      const given = derive(formula, why?.rule ?? "lemma", [], theory, why?.certificate);
      const step = this.simplifier.step(given);
      if (!droppable) this.kept.push(step.formula);
      encoder.forEachClause(step.formula, (clause) =>
        sat.addClause(clause, recordsProof ? step : undefined, droppable),
      );
    }
  }
}
