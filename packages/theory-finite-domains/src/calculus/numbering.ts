/**
 * Replaces a clause by its instances with each digit for one variable. That makes the positive
 * literals of a non-Horn clause disjoint, so that it can be split, and exposes the terms of a deep
 * clause to rewriting, which ends in a shallow one (instance rewriting).
 *
 *             C[x]
 *     ───────────────────
 *     C[1]    …    C[n]
 */
import { freeVariables, isVariable } from "@satura/kernel";
import type { PlainLiteral, Saturation, Term } from "@satura/kernel";
import { Clause, type ForwardRule } from "@satura/kernel/calculus";
import { product, sidesOf, substituteInLiteral } from "../sorts.js";
import type { Setting } from "./setting.js";

/** A deep input clause with more instances than this first takes part in inferences as it is. */
const FEW_INSTANCES = 4096;

export function numbering({ bank, budget }: Saturation, { digits }: Setting): ForwardRule {
  const digitsOf = (term: Term): readonly Term[] => digits.get(term.sort) ?? [];
  const boundedVariables = (terms: readonly Term[]): Term[] =>
    [...new Set(terms.flatMap((term) => freeVariables(term)))].filter((x) => digits.has(x.sort));
  const isAtomic = (term: Term): boolean =>
    isVariable(term) || term === bank.true || digitsOf(term).includes(term);
  const isFlat = (term: Term): boolean => term.args.every(isAtomic);

  const isShallow = ({ positive, left, right }: PlainLiteral): boolean => {
    if (!positive && right !== bank.true) return isAtomic(left) && isAtomic(right);
    return isFlat(left) && isFlat(right);
  };

  /** A variable to number so that the positive literals come apart. */
  const connecting = ({ literals }: Clause): Term | undefined => {
    if (literals.filter(({ positive }) => positive).length < 2) return undefined;
    const all = sidesOf({ literals }).flatMap((side) => freeVariables(side));
    if (all.some(({ sort }) => !digits.has(sort))) return undefined;
    const occurrences = literals.flatMap(({ left, right }) => boundedVariables([left, right]));
    return occurrences.find((variable, i) => occurrences.indexOf(variable) < i);
  };

  /**
   * A bare variable in an equation. As a unit it equates digits, which only its instances can
   * rewrite with; and no clause says that values differ, so only instances can contradict it.
   */
  const bare = ({ literals }: Clause): Term | undefined => {
    const matters = ({ symbol }: Term): boolean => literals.length === 1 || symbol.kind === "value";
    const sides = sidesOf({ literals: literals.filter(({ positive }) => positive) });
    return sides.find((side) => isVariable(side) && digitsOf(side).some(matters));
  };

  const buried = ({ literals, depth }: Clause): Term | undefined => {
    const deep = literals.filter((literal) => !isShallow(literal));
    const variables = boundedVariables(sidesOf({ literals: deep }));
    const count = product(variables.map((variable) => digitsOf(variable).length));
    return depth > 1 || count <= FEW_INSTANCES ? variables[0] : undefined;
  };

  return {
    kind: "forward",
    name: "numbering",
    simplify(clause) {
      if (sidesOf(clause).every((side) => side.variableMask === 0)) return undefined;
      budget.spend(10 + 3 * clause.size);
      const variable = bare(clause) ?? connecting(clause) ?? buried(clause);
      if (variable === undefined) return undefined;
      const others = sidesOf(clause).flatMap((side) => freeVariables(side));
      const rest = [...new Set(others)].filter((other) => other !== variable);
      return digitsOf(variable).map((digit) => {
        const bindings = new Map(rest.map((other, i) => [other, bank.variable(i, other.sort)]));
        bindings.set(variable, digit);
        budget.spend(10 + 3 * clause.size);
        const literals = clause.literals.map((l) => substituteInLiteral(bank, l, bindings));
        return new Clause(literals, "substitution", [clause]);
      });
    },
  };
}
