/** What plugins build on to ask for more than yes or no: subsolvers, queries and scoped state. */
import type { Search } from "../control/index.js";
import type { Step } from "../proof/index.js";
import type { Term } from "../terms/index.js";
import type { Host, Request } from "./method.js";
import type { Problem } from "./problem.js";
import type { CheckOptions, CheckResult } from "./prover.js";

/** `steps` limits one check, which then ends `unknown`; the caller's own limits throw. */
export type SubsolverOptions = Pick<
  CheckOptions,
  "assumptions" | "engine" | "methods" | "proof" | "core" | "model" | "seed" | "steps"
>;

/**
 * An incremental solver inside a check or a query. It shares its host's bank, plugins and budget,
 * and a check takes the same path as a user's: axioms, passes, methods and the gate.
 */
export interface Subsolver {
  /** A step keeps its derivation, so that a refutation leads back to where the step came from. */
  assert(formula: Term | Step): void;
  push(): void;
  pop(): void;
  /** Run it with `yield*`. Its result has no statistics, since those are the host's. */
  check(options?: SubsolverOptions): Search<CheckResult>;
}

/** Names a list that a plugin keeps on a solver's assertion stack. It holds nothing itself. */
export interface Scoped<Item> {
  readonly name: string;
  readonly "~item"?: Item;
}

/** What is added in a scope goes when the scope is popped. */
export interface ScopedList<Item> {
  readonly items: readonly Item[];
  add(item: Item): void;
}

/** A solver as a query sees it. */
export interface Inquiry extends Host {
  /** What is asserted and assumed. */
  readonly problem: Problem;
  /** Why parts of the input are not in `problem`. If there is any, its models prove nothing. */
  readonly omissions: readonly string[];
  readonly request: Request;
  /** The value of one of the plugins' `options`. */
  option(name: string): string | undefined;
  scoped<Item>(key: Scoped<Item>): ScopedList<Item>;
  /** A subsolver that starts with `problem`, and with the caller's options as its defaults. */
  fork(defaults?: SubsolverOptions): Subsolver;
}

/**
 * A question with a typed answer, for `solver.ask`. A limit throws `LimitReached` into it, which
 * it may catch to give its best answer so far. Terms that it was made with go through `bank.current`.
 */
export type Query<Answer> = (inquiry: Inquiry) => Search<Answer>;

/** A refutation of the problem together with further formulas, such as "the objective is better". */
export interface Exclusion {
  readonly supposed: readonly Term[];
  readonly refutation: Step;
}

/** How a plugin answers a check in the solver's place. */
export interface Conclusion {
  /**
   * `sat` must be the very result of a check of a `fork`, and `unsat` that of any subsolver, with a
   * core in the problem. The solver takes any other as `unknown`.
   */
  readonly result: CheckResult;
  /** Formulas that this check assumes besides, as a step of an enumeration does. */
  readonly supposed?: readonly Term[];
  /** What the answer claims beyond its verdict. `--check` verifies each. */
  readonly exclusions?: readonly Exclusion[];
  /** What else the plugin found. The check's `findings` have it under the plugin's name. */
  readonly findings?: unknown;
}
