/** The generating rules with one premise. Bachmair and Ganzinger, 1994. */
import { Clause } from "../clause.js";
import type { GeneratingRule } from "../rule.js";
import type { Saturation } from "../saturation.js";
import { addOthers, eligibleSides, staysEligible, staysGreater } from "./conditions.js";

/** `C ∨ s ≠ t  ⊢  Cσ`, where σ unifies s and t, and the literal is eligible. */
export function equalityResolution(saturation: Saturation): GeneratingRule {
  const { ownUnifier: unifier } = saturation;
  return {
    kind: "generate",
    name: "equality-resolution",
    forgetful: true,
    generate(given, conclude) {
      for (const index of given.eligible) {
        const { positive, left, right } = given.literals[index];
        unifier.undo();
        if (positive || !unifier.unify(left, 0, right, 0)) continue;
        if (!staysEligible(saturation, given, index, 0, false)) continue;
        const literals = addOthers(saturation, given, index, 0, []);
        conclude(new Clause(literals, "equality-resolution", [given]));
      }
    },
  };
}

/**
 * `C ∨ s' = t' ∨ s = t  ⊢  (C ∨ s' = t' ∨ t ≠ t')σ`, where σ unifies s and s', `s = t` is eligible
 * and sσ ⋠ tσ. For atoms, t and t' are `true` and this is factoring.
 */
export function equalityFactoring(saturation: Saturation): GeneratingRule {
  const { ownUnifier: unifier, bank, budget } = saturation;
  return {
    kind: "generate",
    name: "equality-factoring",
    forgetful: true,
    generate(given, conclude) {
      if (given.literals.length < 2) return;
      for (const side of eligibleSides(given)) {
        if (!given.literals[side.index].positive) continue;
        budget.spend(given.literals.length);
        for (let choice = 0; choice < 2 * given.literals.length; choice++) {
          const index = choice >> 1;
          const { positive, left, right } = given.literals[index];
          if (!positive || index === side.index) continue;
          const term = (choice & 1) === 0 ? left : right;
          const other = (choice & 1) === 0 ? right : left;
          const atoms = other === bank.true && side.other === bank.true;
          if (atoms && index < side.index && given.eligible.includes(index)) continue;
          unifier.undo();
          if (!unifier.unify(side.term, 0, term, 0) || !staysGreater(saturation, side, 0)) continue;
          if (!staysEligible(saturation, given, side.index, 0, false)) continue;
          const literals = addOthers(saturation, given, side.index, 0, []);
          if (!atoms) {
            literals.push(
              unifier.applyToLiteral({ positive: false, left: side.other, right: other }, 0),
            );
          }
          conclude(new Clause(literals, atoms ? "factoring" : "equality-factoring", [given]));
        }
      }
    },
  };
}
