/**
 * Rewriting with equivalences, one atom at a time and only in a clause that has been chosen.
 * Ganzinger and Stuber, "Superposition with equivalence reasoning and delayed clause normal form
 * transformation", 2005.
 *
 * Each equivalence `A ⇔ F` is compiled once, with one Skolem symbol for each quantifier, into its
 * expansions: clauses `¬A ∨ D` and `A ∨ E`. Resolving on an instance of A with all of them rewrites
 * it to F and eliminates the connectives of F. They are never resolved with each other.
 */
import { Clause, DiscriminationTree, isGround, isVariable } from "@satura/kernel";
import type { BackwardRule, GeneratingRule, Saturation, Term } from "@satura/kernel";

/** A clause, and the literal on which it is resolved. */
export interface Expansion {
  readonly clause: Clause;
  readonly index: number;
}

export interface Definition {
  readonly head: Term;
  readonly expansions: readonly Expansion[];
}

function resolvent(
  { unifier }: Saturation,
  given: Clause,
  at: number,
  { clause, index }: Expansion,
): Clause[] {
  const [literal, head] = [given.literals[at], clause.literals[index]];
  const offset = given.variableCount;
  unifier.undo();
  const resolves =
    literal.positive !== head.positive &&
    unifier.unify(literal.left, 0, head.left, offset) &&
    unifier.unify(literal.right, 0, head.right, offset);
  if (!resolves) return [];
  const literals = [
    ...given.literals.toSpliced(at, 1).map((other) => unifier.applyToLiteral(other, 0)),
    ...clause.literals.toSpliced(index, 1).map((other) => unifier.applyToLiteral(other, offset)),
  ];
  return [new Clause(literals, "resolution", [given, clause])];
}

/** Replaces a clause by the expansions of its largest defined atom. */
export function rewriting(
  saturation: Saturation,
  definitions: readonly Definition[],
): BackwardRule {
  const { matcher, budget } = saturation;
  const index = new DiscriminationTree<Definition>(budget);
  for (const definition of definitions) index.insert(definition, definition.head);
  return {
    kind: "backward",
    name: "equivalence-rewriting",
    simplify(given, replace) {
      const atoms = given.literals.map(({ left }) => left);
      for (const atom of atoms.toSorted((a, b) => b.size - a.size)) {
        for (const { head, expansions } of index.generalisations(atom)) {
          matcher.undo();
          if (!matcher.match(head, atom)) continue;
          const at = atoms.indexOf(atom);
          return replace(
            given,
            expansions.flatMap((expansion) => resolvent(saturation, given, at, expansion)),
          );
        }
      }
    },
  };
}

/**
 * An equation cannot head a rewrite rule. But a clause with a literal `x = y`, such as that of
 * extensionality, is resolved with each ground disequation that comes from the goal.
 */
export function extensionality(saturation: Saturation, axioms: readonly Clause[]): GeneratingRule {
  const expansions = axioms.flatMap((clause) =>
    clause.literals.flatMap(({ positive, left, right }, index) =>
      positive && isVariable(left) && isVariable(right) ? { clause, index } : [],
    ),
  );
  return {
    kind: "generate",
    name: "extensionality",
    forgetful: true,
    generate(given, conclude) {
      const [{ positive, left, right }, ...others] = given.literals;
      if (!given.goal || positive || others.length > 0 || !isGround(left) || !isGround(right))
        return;
      for (const expansion of expansions)
        resolvent(saturation, given, 0, expansion).forEach(conclude);
    },
  };
}
