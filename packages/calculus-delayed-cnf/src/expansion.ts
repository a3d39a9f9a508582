/**
 * Rewriting with equivalences, one atom at a time and only in a clause that has been chosen.
 * Ganzinger and Stuber, "Superposition with equivalence reasoning and delayed clause normal form
 * transformation", 2005.
 *
 * Resolving on an instance of A with all the expansions of `A ⇔ F` rewrites it to F and eliminates
 * the connectives of F.
 */
import { clausify, isGround, isVariable } from "@satura/kernel";
import type { Host, Saturation } from "@satura/kernel";
import { Clause, type BackwardRule, type GeneratingRule } from "@satura/kernel/calculus";
import { Derivation, statesEquivalence } from "./derivation.js";
import { clauseUnder, type Expansion, type RewriteRules, type Rule } from "./rules.js";

export function resolvent(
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

/** If a ground fact rewrites to new rules, their clauses and whatever else it says. */
export function consequences(
  host: Host,
  saturation: Saturation,
  rules: RewriteRules,
  given: Clause,
  { body }: Rule,
): Clause[] | undefined {
  const [{ positive, left }, ...others] = given.literals;
  if (!positive || others.length > 0 || !isGround(left) || !statesEquivalence(host.bank, body))
    return undefined;
  const known = rules.all.length;
  const derivation = new Derivation(host, rules, given.assumptions);
  derivation.add(saturation.proofOf(given), given.goal);
  if (rules.all.length === known) return undefined;
  const clauses = [
    ...rules.all
      .slice(known)
      .flatMap(({ expansions, rest }) => [...expansions.map(({ clause }) => clause), ...rest]),
    ...clausify(host, derivation.rest).map((plain) => clauseUnder(plain, derivation.assumptions)),
  ];
  return clauses.map((clause) => Object.assign(clause, { goal: given.goal, depth: given.depth }));
}

/** Replaces a clause by what `shortcut` gives, or by the expansions of its largest defined atom. */
export function rewriting(
  saturation: Saturation,
  rules: RewriteRules,
  shortcut?: (given: Clause, rule: Rule) => Clause[] | undefined,
): BackwardRule {
  return {
    kind: "backward",
    name: "equivalence-rewriting",
    simplify(given, replace) {
      if (given.protected) return;
      const atoms = given.literals.map(({ left }) => left);
      for (const atom of atoms.toSorted((a, b) => b.size - a.size)) {
        const rule = rules.find(atom);
        if (rule === undefined) continue;
        const at = atoms.indexOf(atom);
        return replace(
          given,
          shortcut?.(given, rule) ??
            rule.expansions.flatMap((expansion) => resolvent(saturation, given, at, expansion)),
        );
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
