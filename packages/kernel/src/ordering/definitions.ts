import type { PlainClause } from "../clausify/index.js";
import { freeVariables, type FunctionSymbol, type Term, type TermBank } from "../terms/index.js";
import { symbolsByArity } from "./constraints.js";

/**
 * A precedence for specifications, least first: constants, then constructors, then predicates and
 * the functions that equations define, each above those that were introduced before it.
 */
export function symbolsByDefinition(
  bank: TermBank,
  clauses: readonly PlainClause[],
): FunctionSymbol[] {
  const defined = new Set<FunctionSymbol>();
  const binds = (s: Term, t: Term): boolean => {
    const bound = new Set(freeVariables(s));
    return freeVariables(t).every((variable) => bound.has(variable));
  };
  for (const { positive, left, right } of clauses.flatMap(({ literals }) => literals)) {
    if (!positive || right === bank.true) continue;
    for (const [s, t] of [
      [left, right],
      [right, left],
    ]) {
      if (
        binds(s, t) &&
        ((s.size - t.size || t.args.length - s.args.length) <= 0 ||
          t.args.length === 0 ||
          !binds(t, s))
      )
        defined.add(s.symbol);
    }
  }
  const tier = (f: FunctionSymbol): number => {
    if (f.domain.length === 0) return Number(f.kind !== "value");
    return !f.fresh && (f.range === bank.bool || defined.has(f)) ? 3 : 2;
  };
  return symbolsByArity(clauses).sort((f, g) => tier(f) - tier(g) || f.id - g.id);
}
