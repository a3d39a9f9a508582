/** Turns a problem into the clauses that a strategy asks for, and remembers the results. */
import { finish, roleOf } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Problem, Search, Step } from "@satura/kernel";
import { clausesByFormula, clausifyEach } from "@satura/kernel/calculus";
import { SETTINGS, type Strategy } from "../strategy.js";
import { removeBlocked } from "./blocked.js";
import { nameGoalTerms, resolveVariables, unfoldFunctions } from "./equations.js";
import { unfoldPredicates } from "./predicates.js";
import { Relevance } from "./relevance.js";

const LEVEL_TOLERANCE = 1.5;

export interface Prepared {
  readonly clauses: readonly PlainClause[];
  /** Whether no axiom was left out as irrelevant. */
  readonly whole: boolean;
}

/** Where no formula is marked as the goal, the last one is taken for it. */
export function goalsOf({ formulas }: Problem): Set<Step> {
  const marked = formulas.filter((step) => roleOf(step) !== "axiom");
  return new Set(marked.length > 0 ? marked : formulas.slice(-1));
}

export class Preprocessor {
  private readonly goals: ReadonlySet<Step>;
  private readonly results = new Map<string, Prepared>();
  /** Different settings often come to the same formulas. */
  private readonly byFormulas = new Map<string, Prepared>();
  private cachedRelevance: Relevance | undefined;
  private cachedLevels: ReadonlyMap<FunctionSymbol, number> | undefined;

  constructor(
    private readonly host: Host,
    readonly problem: Problem,
  ) {
    this.goals = goalsOf(problem);
  }

  /** How far from the goal each symbol is. */
  get symbolLevels(): ReadonlyMap<FunctionSymbol, number> {
    return (this.cachedLevels ??= this.relevance.levels(LEVEL_TOLERANCE).symbols);
  }

  /** The long part of `prepare`, which a search can do beforehand, with pauses. */
  *clausified(strategy: Strategy): Search<Prepared> {
    const { relevance, relevanceDepth, unfold, namingThreshold } = strategy;
    const key = [relevance, relevanceDepth, unfold, namingThreshold].join();
    let prepared = this.results.get(key);
    if (prepared === undefined) this.results.set(key, (prepared = yield* this.clausify(strategy)));
    return prepared;
  }

  prepare(strategy: Strategy): Prepared {
    const prepared = finish(this.clausified(strategy));
    let { clauses } = prepared;
    if (strategy.unfoldFunctions) clauses = unfoldFunctions(this.host, clauses);
    if (strategy.nameGoalTerms) clauses = nameGoalTerms(this.host.bank, clauses);
    return { clauses, whole: prepared.whole };
  }

  private get relevance(): Relevance {
    const { host, problem, goals } = this;
    return (this.cachedRelevance ??= new Relevance(host.budget, problem.formulas, goals));
  }

  private relevant({ relevance, relevanceDepth }: Strategy): readonly Step[] {
    if (relevance === 0) return this.problem.formulas;
    const levels = this.relevance.levels(relevance).formulas;
    const limit = relevanceDepth === 0 ? levels.size : relevanceDepth;
    return this.problem.formulas.filter((step) => (levels.get(step) ?? Infinity) <= limit);
  }

  private *clausify(strategy: Strategy): Search<Prepared> {
    const { host, goals } = this;
    const { unfold, namingThreshold } = strategy;
    const relevant = this.relevant(strategy);
    const formulas =
      unfold === "none" ? relevant : unfoldPredicates(host, relevant, unfold === "equivalences");
    const { problem } = this;
    const isUnchanged =
      namingThreshold === SETTINGS.namingThreshold[0] &&
      problem.formulas.every((step, i) => step === formulas[i]);
    const order = [...formulas.keys()];
    const isGoal = (i: number): boolean => goals.has(relevant[i]);
    const key = [namingThreshold, ...order.map((i) => formulas[i].formula.id)].join();
    const known = this.byFormulas.get(key);
    if (known !== undefined) return known;
    const groups = isUnchanged
      ? yield* clausesByFormula(host, problem)
      : yield* clausifyEach(host, formulas, { namingThreshold });
    const clauses = [...order.filter(isGoal), ...order.filter((i) => !isGoal(i))].flatMap((i) =>
      groups[i].map((clause) => resolveVariables(host.bank, { ...clause, goal: isGoal(i) })),
    );
    const prepared = {
      clauses: yield* removeBlocked(host, clauses, this.problem.shape.theories.size > 0),
      whole: relevant.length === this.problem.formulas.length,
    };
    this.byFormulas.set(key, prepared);
    return prepared;
  }
}
