/**
 * Resolves the `x = y` of an extensionality axiom with a ground disequation. The ordering would
 * never allow this, as `x = y` is the least literal.
 * Gupta, Kovács, Kragl and Voronkov, "Extensional crisis and proving identity", 2014.
 */
import { isGround, isVariable } from "@satura/kernel";
import type { PlainLiteral, Saturation } from "@satura/kernel";
import { Clause, type GeneratingRule } from "@satura/kernel/calculus";

const MAX_LITERALS = 7;
const MAX_AXIOMS = 8;

export function extensionalityResolution({ unifier, bank }: Saturation): GeneratingRule {
  const axioms = new Map<Clause, PlainLiteral>();
  const goals = new Map<Clause, PlainLiteral>();

  const resolve = (axiom: Clause, goal: Clause, conclude: (conclusion: Clause) => void): void => {
    const equation = axioms.get(axiom) as PlainLiteral;
    const disequation = goals.get(goal) as PlainLiteral;
    const offset = axiom.variableCount;
    unifier.undo();
    if (!unifier.unify(equation.left, 0, disequation.left, offset)) return;
    if (!unifier.unify(equation.right, 0, disequation.right, offset)) return;
    const literals = [
      ...axiom.literals.filter((l) => l !== equation).map((l) => unifier.applyToLiteral(l, 0)),
      ...goal.literals
        .filter((l) => l !== disequation)
        .map((l) => unifier.applyToLiteral(l, offset)),
    ];
    conclude(new Clause(literals, "resolution", [axiom, goal]));
  };

  return {
    kind: "generate",
    name: "extensionality-resolution",
    forgetful: true,
    activated(clause) {
      const { literals, eligible } = clause;
      const equations = literals.filter((literal) => literal.right !== bank.true);
      const [first] = equations;
      const isAxiom =
        clause.depth === 0 &&
        literals.length > 1 &&
        literals.length <= MAX_LITERALS &&
        equations.length === 1 &&
        first.positive &&
        isVariable(first.left) &&
        isVariable(first.right);
      if (isAxiom && axioms.size < MAX_AXIOMS) axioms.set(clause, first);
      const disequation = eligible
        .map((index) => literals[index])
        .find((l) => !l.positive && l.right !== bank.true && isGround(l.left) && isGround(l.right));
      if (clause.goal && disequation !== undefined) goals.set(clause, disequation);
    },
    retired(clause) {
      axioms.delete(clause);
      goals.delete(clause);
    },
    generate(given, conclude) {
      if (axioms.has(given)) for (const goal of goals.keys()) resolve(given, goal, conclude);
      if (goals.has(given)) for (const axiom of axioms.keys()) resolve(axiom, given, conclude);
    },
  };
}
