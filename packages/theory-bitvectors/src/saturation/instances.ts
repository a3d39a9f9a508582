import { clauseFormula, derive, freeVariables, isGround } from "@satura/kernel";
import { substitute, subterms } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Term, TermBank } from "@satura/kernel";
import { isVectorSort, widthOf, type Vectors } from "../language/vectors.js";

const MAX_INSTANCES = 256;

export function substituteIn(
  bank: TermBank,
  literals: readonly PlainLiteral[],
  bindings: ReadonlyMap<Term, Term>,
): PlainLiteral[] {
  return literals.map(({ positive, left, right }) => ({
    positive,
    left: substitute(bank, left, bindings),
    right: substitute(bank, right, bindings),
  }));
}

/**
 * A quantifier over bits would bring the cardinality clause back, so a clause with few instances
 * gives way to them. Any other stays, beside its instances at the arguments of free functions.
 */
export function* withInstances(v: Vectors, clauses: readonly PlainClause[]): Iterable<PlainClause> {
  const { bank } = v;
  const terms = [...subterms(clauses.map(({ step }) => step.formula))];
  const applied = terms.flatMap(({ symbol, args }) => (symbol.kind === "free" ? args : []));
  const candidates = [...new Set(applied)].filter(isGround);
  for (const clause of clauses) {
    const variables = freeVariables(clause.step.formula).filter(({ sort }) => isVectorSort(sort));
    const isSmall = 2 ** variables.reduce((sum, x) => sum + widthOf(x), 0) <= MAX_INSTANCES;
    if (!isSmall || variables.length === 0) yield clause;
    if (variables.length === 0) continue;
    const ranges = variables.map((x) =>
      isSmall
        ? Array.from({ length: 2 ** widthOf(x) }, (_, i) => v.value(BigInt(i), widthOf(x)))
        : candidates.filter(({ sort }) => sort === x.sort),
    );
    const count = ranges.reduce((product, range) => product * range.length, 1);
    for (let index = 0; index < Math.min(count, MAX_INSTANCES); index++) {
      const bindings = new Map<Term, Term>();
      ranges.reduce((rest, range, i) => {
        bindings.set(variables[i], range[rest % range.length]);
        return Math.floor(rest / range.length);
      }, index);
      const literals = substituteIn(bank, clause.literals, bindings);
      const step = derive(clauseFormula(bank, literals), "substitution", [clause.step]);
      yield { literals, step, goal: clause.goal };
    }
  }
}
