/** Condensation: a clause is replaced by a factor that subsumes it. Joyner, 1976. */
import { ClauseMatcher, type Saturation } from "@satura/kernel";
import { Clause, type ForwardRule } from "@satura/kernel/calculus";

const MAX_LITERALS = 12;

export function condensation({ unifier, matcher, budget }: Saturation): ForwardRule {
  const clauseMatcher = new ClauseMatcher(budget, matcher);
  return {
    kind: "forward",
    name: "condensation",
    simplify(clause) {
      const { literals } = clause;
      if (literals.length > MAX_LITERALS) return undefined;
      for (const [i, a] of literals.entries()) {
        for (const b of literals.slice(i + 1)) {
          if (a.positive !== b.positive) continue;
          for (const [left, right] of [
            [b.left, b.right],
            [b.right, b.left],
          ]) {
            budget.spend(1);
            unifier.undo();
            if (!unifier.unify(a.left, 0, left, 0) || !unifier.unify(a.right, 0, right, 0))
              continue;
            const instance = literals.map((literal) => unifier.applyToLiteral(literal, 0));
            const factor = instance.toSpliced(i, 1);
            if (!clauseMatcher.subsumes(factor, literals)) continue;
            return new Clause(factor, "congruence", [
              new Clause(instance, "substitution", [clause]),
            ]);
          }
        }
      }
      return undefined;
    },
  };
}
