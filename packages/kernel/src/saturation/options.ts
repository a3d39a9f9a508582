import type { PlainClause } from "../clausify/index.js";
import type { Ledger } from "../control/index.js";
import type { LiteralOrder, Ordering, OrderingConstraints } from "../ordering/index.js";
import type { Sort, Term, TermBank } from "../terms/index.js";
import type { BindingFilter } from "../unification/matcher.js";
import type { Clause } from "./clause.js";
import type { Packing } from "./clause-store.js";
import type { BuiltInRule, Rule } from "./rule.js";
import type { Saturation } from "./saturation.js";

/**
 * The indices of the literals to select; none leaves the choice to the ordering. Selecting a
 * positive literal gives up completeness. `clause.eligible` holds the maximal literals.
 */
export type Selection = (clause: Clause, saturation: Saturation) => readonly number[];

/** The queues take turns, `ratio` clauses each. For fairness, one must go by age. */
export interface ClauseQueue {
  readonly ratio: number;
  /** The least value is chosen first, and of equal values the oldest. Without it, age decides. */
  readonly evaluate?: (clause: Clause, saturation: Saturation) => number;
}

export interface Observer {
  chosen?(clause: Clause): void;
  activated?(clause: Clause): void;
  generated?(clause: Clause): void;
  /** It joins the queues, in the form in which they weigh it. */
  kept?(clause: Clause): void;
  /** `rule` replaced `clause` by `replacements`, perhaps none, with the help of `reasons`. */
  removed?(
    clause: Clause,
    rule: string,
    replacements: readonly Clause[],
    reasons: readonly Clause[],
  ): void;
  /** The loop has a contradiction, or no clause left. It goes on if it is then given more. */
  ended?(saturation: Saturation): void;
}

/** Takes clauses apart into cases, through `Saturation.assume` and `retract`. */
export interface Splitter {
  /** Whether a new clause should go to `split` at once, and not wait until it is chosen. */
  wants(clause: Clause): boolean;
  /** Whether it took over the clause. It must take every empty clause with assumptions. */
  split(clause: Clause): boolean;
  /**
   * Called before each choice of a clause. Returns the empty clause once no case is left, and
   * `busy` if it has had its turn and must be called again.
   */
  settle(): Clause | "busy" | undefined;
}

export interface SaturationOptions {
  readonly ordering: Ordering;
  /** The multiset extension of `ordering` by default. */
  readonly literalOrder?: LiteralOrder;
  /** By default nothing is selected. */
  readonly selection?: Selection;
  /** By default the five smallest clauses, then the oldest. */
  readonly queues?: readonly ClauseQueue[];
  /** More rules. They run after the eager built-in ones, and before the others. */
  readonly rules?: (saturation: Saturation) => readonly Rule[];
  /** Built-in rules to switch off. It is up to the caller to keep the calculus complete. */
  readonly without?: readonly BuiltInRule[];
  /** Runs subsumption and subsumption resolution on every new clause. */
  readonly eagerSubsumption?: boolean;
  /** Skips overlaps that are reducible below the top. Complete for unit equations. */
  readonly primeOnly?: boolean;
  /** Restricts the unifiers and matchers of the built-in rules. */
  readonly admits?: BindingFilter;
  /** Forbids single simplifications and deletions. */
  readonly mayRemove?: (clause: Clause, rule: string) => boolean;
  /** What ordered rewriting puts for a variable that only the right side of an equation has. */
  readonly leastTerm?: (sort: Sort) => Term | undefined;
  readonly splitter?: (saturation: Saturation) => Splitter;
  /**
   * With `packClauses(maxBytes)`, passive clauses are stored as bytes and their terms forgotten, if
   * the rules allow it and there is no observer.
   */
  readonly packing?: Packing;
  readonly ledger?: Ledger;
  readonly observer?: Observer;
}

/** What a plugin adds to the saturation of a first-order problem. */
export interface SaturationHooks {
  /** Rules for one saturation of `input`; none if the problem does not concern the plugin. */
  saturationRules?(saturation: Saturation, input: readonly PlainClause[]): readonly Rule[];
  orderingConstraints?(
    input: readonly PlainClause[],
    bank: TermBank,
  ): OrderingConstraints | undefined;
}
