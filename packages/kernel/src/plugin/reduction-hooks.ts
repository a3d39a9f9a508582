/**
 * How a theory takes part in the rewriting approach: reduce, flatten, order, saturate.
 * Armando, Ranise and Rusinowitch, "A rewriting approach to satisfiability procedures", 2003.
 */
import type { PlainClause } from "../clausify/index.js";
import type { Budget, Ledger, Search, Statistics } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { OrderingConstraints } from "../ordering/index.js";
import type { Registry } from "./registry.js";
import type { Step } from "../proof/index.js";
import type { Rule, Saturation } from "../saturation/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";

/** The problem as it was clausified, before any reduction. */
export interface ReductionContext {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly budget: Budget;
  readonly statistics: Statistics;
  /** A reduction that holds for `unsat` only, or whose side condition fails, says so here. */
  readonly ledger: Ledger;
  readonly clauses: readonly PlainClause[];
  /** The clauses that have variables. */
  readonly axioms: readonly PlainClause[];
  /** Every subterm of the clauses, each after its arguments. */
  readonly terms: ReadonlySet<Term>;
  /** The sorts of those terms, and the sorts that those are built from. */
  readonly sorts: ReadonlySet<Sort>;
  /** The sorts that another is built from: parameters and fields. */
  readonly parts: ReadonlySet<Sort>;
  /** The clauses of a formula, which may have quantifiers and free variables. */
  clausify(step: Step): PlainClause[];
}

/** `term`, a symbol applied to constants, is equal to the constant `name`. */
export interface Definition {
  readonly term: Term;
  readonly name: Term;
  /** For a predicate `name` is a Boolean constant, and the formula an equivalence. */
  readonly step: Step;
}

export interface FlatProblem {
  readonly definitions: readonly Definition[];
  /** Ground clauses whose literals compare constants. */
  readonly clauses: readonly PlainClause[];
  /** Clauses with variables. Their ground subterms are constants. */
  readonly axioms: readonly PlainClause[];
}

/** A finished saturation, and the term model that it generates. */
export interface SaturatedSet {
  readonly problem: FlatProblem;
  /** The persistent clauses of the case that was found consistent. */
  readonly clauses: readonly PlainClause[];
  /**
   * The element that a ground term denotes in the term model: two terms are equal there exactly
   * when their normal forms are one term. That of an atom is `true` or `false`.
   */
  normalForm(term: Term): Term;
  /** The sorts whose size it may bound, through a variable-active clause. */
  readonly bounded: ReadonlySet<Sort>;
  /** The constants of a sort that are arguments in a place that no reduction `shields`. */
  exposed(sort: Sort): readonly Term[];
}

/** Turns the elements of a term model into values. */
export interface Valuation {
  readonly saturated: SaturatedSet;
  readonly model: Model;
  /** The value of a ground term. A reduction may ask only for terms of other, smaller sorts. */
  valueOf(term: Term): Term;
}

/**
 * One theory at work on one problem. An interpreted symbol that no reduction `interprets` is
 * taken as free, which rules out `sat`. The clauses that a hook returns are reduced in turn, by
 * every theory, until nothing changes.
 */
export interface Reduction {
  /** Clauses that join the problem before it is reduced. */
  readonly clauses?: readonly PlainClause[];
  /** Whether the reduction and its axioms capture the whole meaning of a symbol. */
  interprets?(symbol: FunctionSymbol): boolean;
  /** Whether it accounts for the size of an interpreted sort, and gives its elements values. */
  interpretsSort?(sort: Sort): boolean;
  /** Whether the theory sees to it that arguments with equal contents give equal results. */
  shields?(symbol: FunctionSymbol, position: number): boolean;
  /** The clauses that take the place of `clause`: none to withdraw it, `undefined` to keep it. */
  reduce?(clause: PlainClause): readonly PlainClause[] | undefined;
  /** Clauses to add for a ground subterm of a clause that was kept. Called once for each. */
  expand?(term: Term): readonly PlainClause[] | undefined;
  /** The axioms to saturate with, which are not reduced. Called anew when the problem grows. */
  axioms?(problem: FlatProblem): readonly PlainClause[];
  /** What it needs of the ordering, given every symbol of the saturation, least first. */
  ordering?(symbols: readonly FunctionSymbol[]): OrderingConstraints;
  /** A precedence, least first, under which the path ordering is proved to make its axioms terminate. */
  readonly terminatesUnder?: readonly FunctionSymbol[];
  /** Its own rules for one saturation. Their conclusions must list every premise as a parent. */
  rules?(saturation: Saturation): readonly Rule[];
  /** Set if the theory's ground solver does the same work better, wherever one may be called. */
  readonly isSecondToSolver?: boolean;
  /** Set if its procedure takes ground unit clauses only, so that cases are split outside. */
  readonly unitsOnly?: boolean;
  /**
   * A procedure that replaces saturation, for axioms that were withdrawn. It gets flat ground unit
   * clauses, and returns a refutation or `undefined`. It must be the only theory with axioms.
   */
  decide?(literals: readonly PlainClause[]): Search<Step | undefined>;
  /**
   * The final check. Either returns clauses that the term model violates, and the search goes on
   * with them, or lets `sat` stand, or records an obstacle in the ledger.
   */
  review?(saturated: SaturatedSet): readonly PlainClause[];
  /** For a constant of a declared sort, terms that between them determine which element it is. */
  contents?(constant: Term, saturated: SaturatedSet): readonly Term[] | undefined;
  /** Different values for `elements`, the normal forms that the problem has in one of its sorts. */
  values?(elements: readonly Term[], valuation: Valuation): readonly Term[] | undefined;
}

export interface ReductionHooks {
  /** The sorts that one of the theory's sorts is built from, where those are not its `args`. */
  partsOf?(sort: Sort): readonly Sort[];
  /** Looks for the theory's native constructs or its axioms. Gives nothing if they are absent. */
  recognise?(context: ReductionContext): readonly Reduction[];
}
