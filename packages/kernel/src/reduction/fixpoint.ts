/**
 * Runs the reductions of all theories to a joint fixpoint, since one may create input for
 * another: a disequation between records of arrays becomes one between arrays.
 */
import type { PlainClause } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import { isGround, postorder, type Term } from "../terms/index.js";
import type { Reduction } from "../plugin/reduction-hooks.js";

export class Reducer {
  /** Every subterm of the clauses kept so far, each after its arguments. */
  readonly terms = new Set<Term>();

  constructor(
    private readonly reductions: readonly Reduction[],
    private readonly budget: Budget,
  ) {}

  /** What is left of `clauses`, and what the theories add for terms not met before. */
  reduce(clauses: readonly PlainClause[]): PlainClause[] {
    const kept: PlainClause[] = [];
    const pending = [...clauses];
    const enqueue = (more: readonly PlainClause[] = []): void =>
      more.forEach((clause) => pending.push(clause));
    const seen = (term: Term): boolean => this.terms.has(term);
    const expand = (term: Term): void => {
      this.budget.spend(2);
      this.terms.add(term);
      if (isGround(term))
        for (const reduction of this.reductions) enqueue(reduction.expand?.(term));
    };
    for (const clause of pending) {
      this.budget.spend(4 + clause.literals.length);
      const replacement = this.replacement(clause);
      enqueue(replacement);
      if (replacement !== undefined) continue;
      kept.push(clause);
      for (const { left, right } of clause.literals) {
        postorder(left, seen, expand);
        postorder(right, seen, expand);
      }
    }
    return kept;
  }

  private replacement(clause: PlainClause): readonly PlainClause[] | undefined {
    for (const reduction of this.reductions) {
      const replacement = reduction.reduce?.(clause);
      if (replacement !== undefined) return replacement;
    }
    return undefined;
  }
}
