import type { Builder } from "./builder.js";
import type { Budget, Search } from "../control/index.js";
import type { Model, SemanticHooks } from "../model/index.js";
import type { Step } from "../proof/index.js";
import type { ReductionHooks } from "./reduction-hooks.js";
import type { SaturationHooks } from "../saturation/index.js";
import type { FunctionSymbol, Term, TermBank } from "../terms/index.js";
import type { Command } from "./command.js";
import type { GroundHooks } from "./ground-hooks.js";
import type { MatchingHooks } from "./matching-hooks.js";
import type { Method } from "./method.js";
import type { Pass } from "./pass.js";
import type { Problem } from "./problem.js";
import type { Conclusion, Inquiry } from "./query.js";
import type { Registry } from "./registry.js";
import type { Offer } from "./services.js";
import type { SignatureHooks } from "./signature.js";

export type Property =
  | "terminating"
  | "variableInactive"
  | "convex"
  | "stablyInfinite"
  | "stableForStaging"
  | "universal";

/** When a plugin that is not loaded yet is needed, and how to get it. */
export interface Deferral {
  /** Matches its sorts, symbols, literals, commands and methods, as they are written. */
  readonly names: RegExp;
  /** Whether it would help with a problem that has none of those names. */
  helps?(problem: Problem): boolean;
  load(): Theory;
}

/** A plugin: a theory or a calculus. It is a plain value, and holds no state of any solver. */
export interface Theory
  extends
    SignatureHooks,
    SemanticHooks,
    SaturationHooks,
    ReductionHooks,
    GroundHooks,
    MatchingHooks {
  readonly name: string;
  readonly builder?: Builder;
  /** Makes this a placeholder, which the real plugin replaces when it is first needed. */
  readonly deferred?: Deferral;
  /** Plugins that are loaded along with this one. */
  readonly requires?: readonly Theory[];
  /** What other plugins get from `registry.service`. */
  readonly services?: readonly Offer[];
  /**
   * Closed formulas over the free symbols of its signature, which join the `asserted` ones. Those
   * include the axioms of the other plugins, so it may be asked more than once for a check.
   */
  axioms?(registry: Registry, asserted: Problem): readonly Term[];
  /**
   * Closed formulas that say all there is to one of its operators, where `evaluate` cannot. They
   * never join a problem: the test kit holds the theory's solver to them.
   */
  laws?(operator: FunctionSymbol, bank: TermBank): readonly Term[] | undefined;
  /** Each property that holds, with the published source that proves it. */
  readonly properties?: Readonly<Partial<Record<Property, string>>>;
  /** Run once for a check, before any method, after those of the plugins that come earlier. */
  readonly passes?: readonly Pass[];
  readonly methods?: readonly Method[];
  /** Commands for scripts, by name. They cannot replace those of the standard. */
  readonly commands?: Readonly<Record<string, Command>>;
  /** Options for `set-option` and `CheckOptions.options`, by keyword, each with its default. */
  readonly options?: Readonly<Record<string, string>>;
  /**
   * Answers a user's check in the solver's place, as when there are objectives to optimise. It is
   * asked at every check, and returns `undefined` to leave the check alone.
   */
  check?(inquiry: Inquiry): Search<Conclusion> | undefined;
  /**
   * Gives a better refutation, such as one with a minimal core, after a user's check has ended
   * `unsat`, whoever answered it. It returns `undefined` to leave the refutation alone.
   */
  refute?(inquiry: Inquiry): Search<Conclusion> | undefined;
  /**
   * Whether the plugin gives a user's problem another meaning, as declared partial functions do.
   * Only its own methods then run, whatever the engine.
   */
  claims?(problem: Problem, registry: Registry): boolean;
  /**
   * Why no certificate shows a problem satisfiable, with this model if there is one. It is for
   * operators whose results depend on more than their arguments, which no method's argument sees.
   */
  obstacles?(problem: Problem, registry: Registry, model: Model | undefined): readonly string[];
  /**
   * Whether a proof step that names this theory follows from its parents; `undefined` for a rule
   * that it cannot check. It must share no code with the search. A long check spends `budget`.
   */
  checkStep?(step: Step, registry: Registry, budget?: Budget): boolean | undefined;
  /**
   * The new constant that an accepted step introduces, and a term that holds all that its value
   * depends on. The checker sees to it that nothing else gives the constant a meaning.
   */
  witnessOf?(step: Step): readonly [witness: Term, subject: Term] | undefined;
  /** Rules on which `checkStep` always has a verdict, so that printing a proof need not ask it. */
  readonly decidedRules?: readonly string[];
  /**
   * Its rules, besides `lemma` and `rewrite`, on which `checkStep` may have no verdict. A stored
   * proof with an unverified step of any other rule is rejected.
   */
  readonly trustedRules?: readonly string[];
}

/** A plugin whose constructors `solver.terms` offers with their types. */
export interface TheoryWith<Constructors extends object> extends Theory {
  readonly builder: Builder<Constructors>;
}
