/**
 * The contract between conflict-driven search and a theory's ground solver.
 * Nieuwenhuis, Oliveras and Tinelli, "Solving SAT and SAT Modulo Theories", 2006;
 * de Moura and Bjørner, "Model-based theory combination", 2007.
 *
 * The host owns the Boolean structure, `ite`, `distinct` and the congruence closure. A solver
 * sees every other term as an unknown of its sort.
 */
import type { Budget, Search, Statistics } from "../control/index.js";
import type { Model } from "../model/index.js";
import type { Sort, Term, TermBank } from "../terms/index.js";
import type { Registry } from "./registry.js";
import type { Offer, Service } from "./services.js";

/** Twice a Boolean variable, plus one if negated: `lit ^ 1` is the complement. */
export type Lit = number;

/**
 * Why a clause is valid in the theory, for the proof. The step's formula is the disjunction of
 * the clause as given, or of the negated reasons in order and then the propagated literal.
 */
export interface Justification {
  readonly rule: string;
  readonly certificate?: readonly Term[];
  /** The plugin whose `checkStep` knows the rule, if it is not this one. */
  readonly theory?: string;
}

/** The classes of equal terms under the current assignment. */
export interface Congruence {
  /** The representative of a term's class; the term itself if the closure does not hold it. */
  find(term: Term): Term;
  members(term: Term): readonly Term[];
  /** The representatives of all the classes of a sort. */
  classesOf(sort: Sort): Term[];
  /** Whether the classes are known to differ. */
  areDistinct(left: Term, right: Term): boolean;
  /** A true `distinct` that lists both terms, and is too long to have an atom for each pair. */
  separator(left: Term, right: Term): Term | undefined;
}

/** Changes that are undone when the search leaves the current decision level. */
export interface UndoTrail {
  assign<Owner extends object, Key extends keyof Owner>(
    owner: Owner,
    key: Key,
    value: Owner[Key],
  ): void;
  set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void;
  add<Item>(set: Set<Item>, item: Item): void;
  /** For a list that grows in no other way. */
  push<Item>(list: Item[], item: Item): void;
  onUndo(action: () => void): void;
}

export interface LemmaOptions {
  /** Lets the search forget it. The solver must give it again whenever it is broken. */
  readonly droppable?: boolean;
}

/** Every function here may be called from every hook of a `GroundSolver`, at any level. */
export interface GroundHost {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly budget: Budget;
  readonly statistics: Statistics;
  readonly congruence: Congruence;
  /** Whether justifications are wanted. */
  readonly recordsProof: boolean;
  /**
   * Whether this search has the last word. If not, its caller has more to try, such as instances
   * of quantifiers, and a solver should answer `incomplete` rather than work for long.
   */
  readonly isExhaustive: boolean;
  readonly trueLiteral: Lit;
  readonly trail: UndoTrail;

  /** What another plugin's solver offers, which starts that solver; `undefined` without it. */
  service<Api>(key: Service<Api>): Api | undefined;
  /** In `checkValues` and `lastCall` only: the value of a term of any sort that was taken in. */
  valueOf(term: Term): Term;
  /** A term as it would stand in a lemma. */
  rewrite(term: Term): Term;

  /** The literal of a formula, which is taken in for good, with its subterms, if it is new. */
  literal(formula: Term): Lit;
  /**
   * Takes in a term for good, and puts it in the congruence closure with its arguments. This is
   * also how a solver outside the closure has an operator treated as uninterpreted.
   */
  add(term: Term): void;
  /** A variable that no other solver sees. `meaning` is called only to write a proof. */
  newLiteral(meaning?: () => Term): Lit;
  formula(lit: Lit): Term;
  /** 1 for true, -1 for false, 0 for unassigned. */
  value(lit: Lit): number;
  /** Has `assert` called whenever the variable of `lit` is assigned, and soon if it is now. */
  watch(lit: Lit): void;
  /** Makes `lit` the polarity to try first. */
  prefer(lit: Lit): void;
  /** Has the search decide the literal's variable early, as if it had been in the last conflict. */
  promote(lit: Lit): void;
  /** In a final check: has the search start again, and decide these watched literals first. */
  steer(literals: readonly Lit[]): void;
  /** In a final check: true literals of atoms, enough to make the assertions and lemmas true. */
  relevantLiterals(): Lit[];

  /**
   * Adds a formula that is valid in the theory, once the solver has returned. It is rewritten,
   * except for the terms that were taken in before, and may bring new terms of any theory. Its
   * proof step is the formula as given. False if it was given before and is not droppable.
   */
  lemma(formula: Term, why?: Justification, options?: LemmaOptions): boolean;
  /** Adds, for good, a clause that is valid in the theory. It is copied, and may be false now. */
  addClause(clause: readonly Lit[], why?: Justification): void;
  /** Assigns a literal that the current ones entail. `explain` gets `token` back if needed. */
  propagate(lit: Lit, token: number): void;
  /** Reports true literals that the theory refutes together. */
  conflict(reasons: readonly Lit[], why?: Justification): void;
}

/** Builds the model after every solver's final check has passed. */
export interface ModelBuilder {
  /** The host enters free symbols, and what theories leave open, from the terms' values. */
  readonly model: Model;
  /** The value of a term that was taken in. Asks the solver of its sort, once per class. */
  valueOf(term: Term): Term;
}

/**
 * `consistent`: the theory accepts the assignment. `progress`: the solver added a lemma, a
 * literal or a conflict. `incomplete`: it cannot tell, so `sat` will rest on checking the model.
 */
export type FinalCheck = "consistent" | "progress" | { readonly incomplete: string };

export interface GroundSolver {
  /**
   * Called once, after its arguments, for each term whose symbol or sort is this theory's.
   * `lit` is the literal of an atom, and -1 for other terms. An equation between terms of the
   * theory's sorts is such an atom: the solver enforces it in both polarities.
   */
  addTerm(term: Term, lit: Lit): void;
  /**
   * Whether this theory's operators take part in the congruence closure, and every term of its
   * sorts is in it. Otherwise the closure holds only the terms shared with other theories, and
   * the host reconciles their classes with `currentValue` by adding equations as atoms.
   */
  readonly usesCongruence: boolean;
  /** Whether `addTerm` gives an `ite` of its sorts its meaning, so that the host need not. */
  readonly encodesIte?: boolean;
  /** What other solvers get from `host.service`. */
  readonly services?: readonly Offer[];
  /** Called once for each term of its sorts whose class a free symbol or another theory reads. */
  share?(term: Term): void;
  /** A watched literal has become true. */
  assert?(lit: Lit): void;
  /** With `usesCongruence`: the class of `absorbed` has joined that of `root`, in its sorts. */
  merge?(root: Term, absorbed: Term): void;
  /**
   * The same without `usesCongruence`. True if the solver sees to it that the classes' terms get one
   * value; otherwise the host adds the equation behind each congruence as an atom.
   */
  follow?(root: Term, absorbed: Term): boolean;
  /** Called when unit propagation has nothing more to do. */
  propagate?(): void;
  /** Appends the true literals, all assigned before it, that entailed a propagated literal. */
  explain?(lit: Lit, token: number, reasons: Lit[]): Justification | undefined;
  /** A watched literal is about to be decided: 1 to make it true, -1 false, 0 for no opinion. */
  phase?(lit: Lit): number;
  /**
   * Does a short stretch of the work that the solver has put off, and says whether more is left.
   * The host calls it, with pauses, until none is: before it searches, and after `progress`.
   */
  catchUp?(): boolean;
  /**
   * The first of three checks of a full assignment: the theory on its own. A level is reached only
   * if no solver made progress at those before. A long check is a search, which may be abandoned.
   */
  finalCheck(): FinalCheck | Search<FinalCheck>;
  /** The second: the other theories have values, which a solver may read and still have moved. */
  checkValues?(): FinalCheck | Search<FinalCheck>;
  /** The third: the theories agree on their shared terms, and the values are the model's. */
  lastCall?(): FinalCheck | Search<FinalCheck>;
  /**
   * For state that is not on the host's trail: opens a decision level. Terms, atoms and clauses
   * outlive the level that added them.
   */
  push?(): void;
  pop?(levels: number): void;
  /** Without `usesCongruence`: the value of a term of its sorts after a passed final check. */
  currentValue?(term: Term): Term;
  /** Called before any value is built, so that it can fix the elements of a declared sort. */
  startModel?(builder: ModelBuilder): void;
  /** With `usesCongruence`: the value of a class. Shared classes need different values. */
  buildValue?(term: Term, builder: ModelBuilder): Term;
}

export interface GroundHooks {
  /** Made when the first term of the theory is met. */
  groundSolver?(host: GroundHost): GroundSolver;
  /**
   * A simpler term of the same meaning, for an operator of this theory or an equation between
   * terms of its sorts. The arguments are simplified already; the result is simplified again,
   * so the rules must terminate. It may `report` the name of the rule, as `byRules` does; by
   * default that is the operator's.
   */
  simplify?(term: Term, registry: Registry, report?: (rule: string) => void): Term | undefined;
  /** Rewrites an equation over its sorts as `constant = term`, for a free constant it `may` use. */
  solveFor?(
    equation: Term,
    may: (constant: Term) => boolean,
    registry: Registry,
  ): readonly [Term, Term] | undefined;
}
