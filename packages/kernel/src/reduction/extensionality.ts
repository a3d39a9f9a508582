/**
 * Does without an extensionality axiom, on which saturation diverges. Two containers that must
 * differ are made to differ in their contents; all others may be identified afterwards.
 * Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based satisfiability procedures",
 * 2009. They exclude containers as arguments of other symbols. Here such containers are exposed,
 * and any two of them that a model keeps apart are treated like the sides of a disequation.
 */
import { deriveClause, termsOf, type PlainClause } from "../clausify/index.js";
import type { Step } from "../proof/index.js";
import { isGround } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term } from "../terms/index.js";
import type { ReductionContext, SaturatedSet } from "../plugin/reduction-hooks.js";
import { scarcity, sharedConstants } from "./sharing.js";

/** Whether a term of `sort` in one of the clauses has a variable. */
export function quantifiesOver(clauses: readonly PlainClause[], sort: Sort): boolean {
  return [...termsOf(clauses)].some((term) => term.sort === sort && !isGround(term));
}

/** Whether one of the clauses applies such a symbol to a term that has a variable. */
export function appliesToVariables(
  clauses: readonly PlainClause[],
  isWanted: (symbol: FunctionSymbol) => boolean,
): boolean {
  return [...termsOf(clauses)].some(
    (term) => !isGround(term) && term.args.length > 0 && isWanted(term.symbol),
  );
}

/** A theory of containers, as far as other axioms over its sort are concerned. */
export interface Sharing {
  isOwn(symbol: FunctionSymbol): boolean;
  /** The sorts of its indices, elements or fields. */
  readonly contents: readonly Sort[];
}

export class Extensionality {
  private readonly instantiated = new Set<Term>();

  /** `instance` derives that two containers are equal or differ in their contents. */
  constructor(
    private readonly context: ReductionContext,
    private readonly sort: Sort,
    private readonly instance: (left: Term, right: Term) => Step,
    private readonly isContainer = (term: Term): boolean => term.sort === sort,
  ) {}

  reduce(clause: PlainClause): PlainClause[] | undefined {
    const lemmas = clause.literals.flatMap(({ positive, left, right }) =>
      !positive && this.isContainer(left) && isGround(left) && isGround(right)
        ? this.lemmas(left, right)
        : [],
    );
    if (lemmas.length === 0) return undefined;
    if (clause.literals.length > 1) return [clause, ...lemmas];
    const { bank } = this.context;
    const equation = bank.equal(clause.literals[0].left, clause.literals[0].right);
    return lemmas.map((lemma) => {
      const rest = lemma.literals.filter(
        (l) => !l.positive || bank.equal(l.left, l.right) !== equation,
      );
      return deriveClause(bank, rest, "propositional", [clause, lemma]);
    });
  }

  /** `sharing` is given if other axioms range over the containers. */
  review(saturated: SaturatedSet, sharing?: Sharing): PlainClause[] {
    const { context, sort } = this;
    const obstacle = sharing && scarcity(context, saturated, sort, sharing.contents);
    if (obstacle !== undefined) context.ledger.record(obstacle);
    const shared =
      sharing === undefined ? [] : sharedConstants(saturated.problem, sort, sharing.isOwn);
    const keyOf = (terms: readonly Term[]): string =>
      terms
        .map((term) => saturated.normalForm(term).id)
        .sort()
        .join();
    const settled = new Set([...this.instantiated].map((equation) => keyOf(equation.args)));
    const byElement = [...saturated.exposed(sort), ...shared]
      .filter(this.isContainer)
      .map((c) => [saturated.normalForm(c), c] as const);
    const exposed = [...new Map(byElement).values()];
    this.context.budget.spend(10 * exposed.length ** 2);
    return exposed.flatMap((left, i) =>
      exposed
        .slice(0, i)
        .filter((right) => !settled.has(keyOf([left, right])))
        .flatMap((right) => this.lemmas(left, right)),
    );
  }

  private lemmas(left: Term, right: Term): PlainClause[] {
    const equation = this.context.bank.equal(left, right);
    if (left === right || this.instantiated.has(equation)) return [];
    this.instantiated.add(equation);
    return this.context.clausify(this.instance(left, right));
  }
}
