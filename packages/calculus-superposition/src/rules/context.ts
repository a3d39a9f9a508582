/** Congruence closure over the few terms of one clause. Variables count as constants. */
import { subterms, type Budget, type PlainLiteral, type Term } from "@satura/kernel";
import { sidesOf } from "../preprocessing/equations.js";

/** Whether the literals cannot all be false. */
export function isValid(budget: Budget, literals: readonly PlainLiteral[]): boolean {
  const parents = new Map<Term, Term>();
  const find = (term: Term): Term => {
    for (let parent = parents.get(term); parent !== undefined; parent = parents.get(term))
      term = parent;
    return term;
  };
  const merge = (s: Term, t: Term): boolean => {
    if (find(s) === find(t)) return false;
    parents.set(find(s), find(t));
    return true;
  };
  for (const { positive, left, right } of literals) if (!positive) merge(left, right);
  const compounds = [...subterms(sidesOf(literals))].filter((term) => term.args.length > 0);
  for (let changed = parents.size > 0; changed;) {
    changed = false;
    budget.spend(4 * compounds.length + ((compounds.length * compounds.length) >> 4));
    compounds.forEach((s, i) => {
      for (let j = 0; j < i; j++) {
        const t = compounds[j];
        if (s.symbol !== t.symbol || s.args.length !== t.args.length) continue;
        if (s.args.every((arg, k) => find(arg) === find(t.args[k])) && merge(s, t)) changed = true;
      }
    });
  }
  return literals.some(({ positive, left, right }) => positive && find(left) === find(right));
}
