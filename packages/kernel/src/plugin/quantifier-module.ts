/** How a plugin feeds the quantifier engine. */
import type { Search } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { Step } from "../proof/index.js";
import type { Term } from "../terms/index.js";
import type { Hypothesis } from "./certificate.js";
import type { Congruence } from "./ground-hooks.js";
import type { EngineName, Host, Outcome, Prospect, Request } from "./method.js";
import type { Problem } from "./problem.js";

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

/**
 * Why a model of some instances extends to one of the axioms, or why it may not. `extend` makes
 * as much of that model as can be written down.
 */
export type Guarantee =
  | {
      readonly theorem: string;
      readonly hypotheses: readonly Hypothesis[];
      readonly extend?: (model: Model) => Model | undefined;
    }
  | { readonly obstacle: string };

/** Formulas to be solved in place of a problem's own. */
export interface Instantiated {
  readonly formulas: readonly Step[];
  readonly guarantee: Guarantee;
  /** Whether they say more than the problem does, so that refuting them only asks for the next. */
  readonly isGuess?: boolean;
  /** The engine to solve them, if not the request's. */
  readonly engine?: EngineName;
}

/** Finitely many instances that say all that some axioms have to say about one problem. */
export interface Cover {
  /** The plugin to be named in the outcome. */
  readonly theory: string;
  readonly prospect: Prospect;
  /** One sentence on why the instances are enough. */
  readonly rationale: string;
  /** The instances after `failures` refuted guesses, or else the outcome. */
  instantiate(failures: number): Search<Instantiated | Outcome>;
}

export interface QuantifierModule {
  /** `--stats` counts its work under this name. */
  readonly name: string;
  /** Called once for each engine, which lasts across rounds and checks. */
  start?(host: Host, request: Request): LemmaSource;
  /** Looks at a problem, cheaply, for axioms that the module is complete for. */
  cover?(host: Host, problem: Problem, request: Request): Cover | undefined;
}
