import type { LimitKind, Limits, Search } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { Assertion, Role, Step } from "../proof/index.js";
import type { Observer } from "../saturation/index.js";
import type { Term, TermBank } from "../terms/index.js";
import type { Certificate } from "./certificate.js";
import type { EngineName } from "./method.js";
import type { Exclusion, Query, Scoped, ScopedList } from "./query.js";
import type { Registry } from "./registry.js";

export interface CheckOptions extends Limits {
  readonly assumptions?: readonly Term[];
  readonly engine?: EngineName;
  /** `NAME` or `NAME:PRESET`. */
  readonly calculus?: string;
  /** Runs only the methods of these names. */
  readonly methods?: readonly string[];
  /** Records a full proof. */
  readonly proof?: boolean;
  /** Works for a small core; otherwise the core may hold every assertion. */
  readonly core?: boolean;
  /** Works for a model even where `sat` is known without one. */
  readonly model?: boolean;
  readonly seed?: number;
  /** Values for the options that plugins add, by keyword. */
  readonly options?: Readonly<Record<string, string>>;
  /** Called for each saturation that the check starts, with the method that starts it, to watch its loop. */
  readonly observe?: (method?: string) => Observer | undefined;
  /** Called between turns of the search, many times a second. */
  readonly onProgress?: (progress: { readonly steps: number }) => void;
  /** Makes this check number `index` of `count` parallel ones, which search differently. */
  readonly lane?: { readonly index: number; readonly count: number };
}

interface Report {
  /** The engine and the method that answered; the requested engine and `""` if none did. */
  readonly engine: EngineName;
  readonly method: string;
  /** The plugins that the problem used. */
  readonly theories: readonly string[];
  readonly stats: Readonly<Record<string, number>>;
  /** What a plugin that answered the check found besides, under the plugin's name. */
  readonly findings?: Readonly<Record<string, unknown>>;
  /** What that plugin assumed, and what it claims besides. */
  readonly supposed?: readonly Term[];
  readonly exclusions?: readonly Exclusion[];
}

export interface SatResult extends Report {
  readonly status: "sat";
  readonly model: Model | undefined;
  /** Whether every assertion was evaluated in `model` and found true. */
  readonly checked: boolean;
  readonly saturatedSet: readonly Term[] | undefined;
  /** What passed the gate, unless the model did so alone. */
  readonly certificate: Certificate | undefined;
}

export interface UnsatResult extends Report {
  readonly status: "unsat";
  readonly proof: Step;
  /** Assertions and assumptions that are unsatisfiable together. */
  readonly core: readonly Assertion[];
}

/** The best assignment that a check found without being able to verify it. It may be wrong. */
export interface Candidate {
  readonly assignment: Model;
  /** The assertions and axioms that do not evaluate to true in it. */
  readonly unverified: readonly Step[];
}

export interface UnknownResult extends Report {
  readonly status: "unknown";
  readonly reasons: readonly string[];
  /** The limit that ended the check, if one did. */
  readonly limit: LimitKind | undefined;
  readonly candidate?: Candidate;
}

export type CheckResult = SatResult | UnsatResult | UnknownResult;

/** What a reader needs from a solver. */
export interface Prover {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly assertions: readonly Assertion[];
  assert(formula: Term, options?: { readonly name?: string; readonly role?: Role }): void;
  /** Notes that part of the problem was left out, which rules out `sat` in the current scope. */
  omit(reason: string): void;
  push(): void;
  pop(): void;
  /** Closes every scope and forgets every assertion. */
  reset(): void;
  /** A check that the caller runs, and may pause. */
  search(options?: CheckOptions): Search<CheckResult>;
  /** A query that the caller runs, and may pause. */
  inquire<Answer>(query: Query<Answer>, options?: CheckOptions): Search<Answer>;
  /** A plugin's list on the assertion stack. */
  scoped<Item>(key: Scoped<Item>): ScopedList<Item>;
}
