/** How a plugin feeds the quantifier engine. */
import type { Search } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { Step } from "../proof/index.js";
import type { Term } from "../terms/index.js";
import type { Congruence } from "./ground-hooks.js";
import type { Host, Request } from "./method.js";

/** One assignment of the ground engine, in which quantified formulas are atoms. */
export interface QuantifierRound {
  /** The ground terms and atoms that the assignment needs in order to satisfy the formulas. */
  readonly terms: readonly Term[];
  /** The quantified formulas that it needs, negated where they are false. */
  readonly quantifiers: readonly Term[];
  readonly congruence: Congruence;
}

/** A round whose assignment every theory has accepted. */
export interface FinalRound extends QuantifierRound {
  /** A model of the ground formulas and of the instances so far. */
  readonly model: Model;
}

/**
 * A module at work in one engine. It gives closed lemmas that hold whatever is asserted, such as
 * `¬∀x.φ ∨ φ[t]`, each with a step that can be checked. The engine ignores one that it has already.
 */
export interface LemmaSource {
  /** Asked in every round, after matching. */
  eager?(round: QuantifierRound): Search<readonly Step[]>;
  /** Asked when the eager lemmas have run dry or deep, before models and enumeration. */
  final?(round: FinalRound): Search<readonly Step[]>;
  /** Formulas that narrow the next assignment. No answer `unsat` rests on one. */
  assumptions?(): readonly Step[];
  /** Those of its assumptions that cannot all hold. It must drop or weaken one of them. */
  release?(failed: readonly Step[]): readonly Step[];
}

export interface QuantifierModule {
  /** `--stats` counts its lemmas under this name. */
  readonly name: string;
  /** Called once for each engine, which lasts across rounds and checks. */
  start(host: Host, request: Request): LemmaSource;
}
