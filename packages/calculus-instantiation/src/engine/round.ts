import type { Candidate } from "@satura/ground";
import type { Congruence, Model, Term } from "@satura/kernel";
import type { FinalRound } from "@satura/kernel/calculus";
import type { TermIndex } from "../matching/term-index.js";
import type { ActiveRule } from "../rules/active-rule.js";
import type { Relevance } from "./ground-state.js";

/** One assignment as the modules see it. It is valid until the next lemma is asserted. */
export class Round implements FinalRound {
  readonly terms: readonly Term[];
  readonly needed: readonly Term[];
  readonly quantifiers: readonly Term[];
  private read: Candidate | undefined;

  constructor(
    { terms, needed, quantifiers }: Relevance,
    readonly rules: readonly ActiveRule[],
    readonly index: TermIndex,
  ) {
    [this.terms, this.needed, this.quantifiers] = [terms, needed, quantifiers];
  }

  get congruence(): Congruence {
    return this.index.state.engine.congruence;
  }

  /** Reading a model takes time by the number of terms, so it waits for a module to ask. */
  get candidate(): Candidate {
    return (this.read ??= this.index.state.engine.candidate());
  }

  get model(): Model {
    return this.candidate.model;
  }
}
