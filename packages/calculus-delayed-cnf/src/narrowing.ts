/**
 * Superposition between the rules and the other clauses, for a saturation that is to show a model.
 * Ganzinger and Stuber, "Superposition with equivalence reasoning and delayed clause normal form
 * transformation", 2005, Theorems 6 and 12.
 *
 * In that model an irreducible instance of a head has the value of its body, and the Skolem symbols
 * of the expansions need not denote witnesses. So the expansions are never active: they must not
 * make another clause redundant, and inferences among them are not needed.
 */
import { isVariable, subterms } from "@satura/kernel";
import type { Saturation, Term } from "@satura/kernel";
import { Clause, GREATER, LESS, type GeneratingRule } from "@satura/kernel/calculus";
import { resolvent } from "./expansion.js";
import type { Expansion, RewriteRules } from "./rules.js";

/** `C ∨ from = to` and an expansion whose head has an instance of `from` give `C ∨ expansion[to]`. */
function intoHead(
  { unifier }: Saturation,
  given: Clause,
  at: number,
  [from, to]: readonly Term[],
  { clause, index }: Expansion,
  conclude: (conclusion: Clause) => void,
): void {
  const offset = given.variableCount;
  for (const site of subterms(clause.literals[index].left.args)) {
    unifier.undo();
    if (isVariable(site) || site.sort !== from.sort) continue;
    if (!unifier.unify(from, 0, site, offset)) continue;
    const replacement = unifier.apply(to, 0);
    const literals = [
      ...given.literals.toSpliced(at, 1).map((other) => unifier.applyToLiteral(other, 0)),
      ...clause.literals.map(({ positive, left, right }) => ({
        positive,
        left: unifier.applyReplacing(left, offset, site, replacement),
        right: unifier.applyReplacing(right, offset, site, replacement),
      })),
    ];
    conclude(new Clause(literals, "superposition", [given, clause]));
  }
}

export function narrowing(saturation: Saturation, rules: RewriteRules): GeneratingRule {
  const expansions = rules.all.flatMap((rule) => rule.expansions);
  return {
    kind: "generate",
    name: "narrowing",
    generate(given, conclude) {
      for (const at of given.eligible) {
        const { positive, left, right } = given.literals[at];
        if (right === saturation.bank.true) {
          for (const expansion of rules.narrowing(left).flatMap((rule) => rule.expansions))
            resolvent(saturation, given, at, expansion).forEach(conclude);
        } else if (positive) {
          saturation.budget.spend(20 * expansions.length);
          const orientation = given.orientations[at];
          for (const expansion of expansions) {
            if (orientation !== LESS)
              intoHead(saturation, given, at, [left, right], expansion, conclude);
            if (orientation !== GREATER)
              intoHead(saturation, given, at, [right, left], expansion, conclude);
          }
        }
      }
    },
  };
}
