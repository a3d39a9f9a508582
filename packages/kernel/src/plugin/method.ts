import type { Budget, LimitKind, Search, Statistics } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { Step } from "../proof/index.js";
import type { Observer } from "../saturation/index.js";
import type { TermBank } from "../terms/index.js";
import type { Certificate } from "./certificate.js";
import type { Problem } from "./problem.js";
import type { Subsolver, SubsolverOptions } from "./query.js";
import type { Registry } from "./registry.js";

export type EngineName = "auto" | "saturation" | "stages" | "cdcl" | "inst-gen";

interface Recognition {
  /** The plugins whose axioms the method recognised in the problem. */
  readonly theories?: readonly string[];
}

export interface Refuted extends Recognition {
  readonly status: "unsat";
  /**
   * Derives `false` from the problem's formulas. When no proof is wanted, it may be one step
   * with the rule `unrecorded`, whose parents include every formula that was needed.
   */
  readonly refutation: Step;
}

export interface Satisfied extends Recognition {
  readonly status: "sat";
  /** The solver evaluates the problem in this model, and rejects the answer if it is false. */
  readonly model?: Model;
  /** Without it, the answer stands only if `model` makes every formula true. */
  readonly certificate?: Certificate;
}

export interface Undecided extends Recognition {
  readonly status: "unknown";
  readonly reasons: readonly string[];
  readonly limit?: LimitKind;
}

export type Outcome = Refuted | Satisfied | Undecided;

export interface Request {
  readonly engine: EngineName;
  /**
   * Why the method is asked: it is one of the default's, or of a requested engine's; it or its
   * calculus was requested by name; or its plugin `claims` the problem.
   */
  readonly choice: "auto" | "engine" | "name" | "claim";
  /** Whether no other method is asked. */
  readonly isAlone: boolean;
  readonly preset?: string;
  /** The evidence that the caller will ask for. A method may skip the work for the rest. */
  readonly proof: boolean;
  readonly core: boolean;
  readonly model: boolean;
  readonly seed: number;
  /** This run is number `index` of `count` parallel ones, and should search differently. */
  readonly lane: { readonly index: number; readonly count: number };
}

/** What one solver offers to its methods. */
export interface Host {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly budget: Budget;
  readonly statistics: Statistics;
  /** An observer for a saturation that is starting, if the caller wants to watch. */
  readonly observe?: (method?: string) => Observer | undefined;
  /**
   * Offers a guess at a model of `problem`, in case the check ends with `unknown`. The latest of
   * the greatest merit is kept, so the method must not change it afterwards.
   */
  readonly propose?: (problem: Problem, model: Model, merit: number) => void;
  /**
   * Solves a subproblem with fresh instances of `methods`, by default those of the request's engine.
   * A method must not hand on a problem that would come back to it unchanged.
   */
  solve(formulas: readonly Step[], request: Request, methods?: readonly Method[]): Search<Outcome>;
  /** A `solve` whose methods last from one subproblem to the next, as they do between checks. */
  series(): Host["solve"];
  /** An empty incremental solver, whose checks have these options unless they give others. */
  subsolver(defaults?: SubsolverOptions): Subsolver;
}

/** `good` if the search is sure to end with an answer, or nearly; `poor` if it is a long shot. */
export type Prospect = "good" | "fair" | "poor";

/** A method's offer to work on a problem. The schedule's table says what effort it gets. */
export interface Plan {
  /** By default `fair`. */
  readonly prospect?: Prospect;
  /** Its weight among the plans that run side by side, in place of the table's; 1 is usual. */
  readonly share?: number;
  /** Steps that the others get before this plan starts, unless they all give up sooner. */
  readonly delay?: number;
  /** Steps that this plan gets before the others have their first turn. */
  readonly headStart?: number;
  /** One sentence on why the method suits the problem and whether it must terminate. */
  readonly rationale: string;
  /** The passes that the search runs for itself, after those of the plugins. */
  readonly passes?: readonly string[];
  /**
   * May be abandoned at any `yield`, or unwound by `LimitReached` at any `spend`. Throwing an
   * `unsupported` `InputError` is the same as answering `unknown`.
   */
  search(): Search<Outcome>;
}

/** Looks at a problem, cheaply, and offers a plan if the method applies. */
export type Planner = (problem: Problem, request: Request) => Plan | undefined;

/** A way to decide problems. An engine is the set of methods that list it, run side by side. */
export interface Method {
  readonly name: string;
  /** Other names that select it. */
  readonly replaces?: readonly string[];
  /** The engines that it belongs to, its own first. `auto` has it only if listed. */
  readonly engines: readonly EngineName[];
  /** The name by which a request selects it as a calculus. */
  readonly calculus?: string;
  readonly presets?: readonly string[];
  /**
   * The quantifier `engine` runs the plugins' modules. A method that is one `module` by itself gives
   * way to that, unless it is requested by name.
   */
  readonly quantifierRole?: "engine" | "module";
  /**
   * The preset that a script's options ask for. The method then runs alone, unless the check names
   * an engine, a calculus or methods.
   */
  presetFor?(options: Readonly<Record<string, string>>): string | undefined;
  /**
   * Promises that it only computes other problems, always the same ones, and leaves all search to
   * `host.solve`. The checker then accepts its theorem, given evidence for those problems.
   */
  readonly isReduction?: boolean;
  /** Called once per solver; what the planner holds on to lasts from one check to the next. */
  start(host: Host): Planner;
}
