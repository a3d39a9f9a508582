/**
 * Removes a clause if all its resolvents on some literal are tautologies; a pure literal has none.
 * Kiesl, Suda, Seidl, Tompits and Biere, "Blocked clauses in first-order logic", 2017.
 *
 * With equality or a theory, atoms that do not unify may still clash, so a literal that has partners blocks
 * only if its arguments are distinct variables.
 */
import { freeVariables, Unifier } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, PlainLiteral, Search } from "@satura/kernel";
import { sidesOf } from "./equations.js";
import { hasDistinctVariables } from "./predicates.js";

const MAX_PARTNERS = 40;
const MAX_LITERALS = 24;
const MAX_ROUNDS = 20;

interface Occurrence {
  readonly clause: PlainClause;
  readonly literal: PlainLiteral;
  /** A partner with a resolvent that is no tautology. While that lives, the literal blocks nothing. */
  witness: PlainClause | undefined;
}

function opposite(a: PlainLiteral, b: PlainLiteral): boolean {
  if (a.positive === b.positive) return false;
  return (a.left === b.left && a.right === b.right) || (a.left === b.right && a.right === b.left);
}

export function* removeBlocked(
  { bank, budget }: Pick<Host, "bank" | "budget">,
  clauses: readonly PlainClause[],
  interpreted: boolean,
): Search<PlainClause[]> {
  const unifier = new Unifier({ bank, budget });
  const hasEquality =
    interpreted || clauses.some(({ literals }) => literals.some((l) => l.right !== bank.true));
  const live = new Set(clauses);
  const occurrences = new Map<FunctionSymbol, [Set<Occurrence>, Set<Occurrence>]>();
  const own = new Map<PlainClause, Occurrence[]>();
  const setOf = ({ left }: PlainLiteral, positive: boolean): Set<Occurrence> => {
    let sets = occurrences.get(left.symbol);
    if (sets === undefined) occurrences.set(left.symbol, (sets = [new Set(), new Set()]));
    return sets[Number(positive)];
  };
  for (const clause of live) {
    const atoms = clause.literals.filter(
      (l) => l.right === bank.true && l.left.symbol.kind === "free",
    );
    budget.spend(atoms.length);
    if (budget.shouldYield) yield;
    const list = atoms.map((literal) => ({ clause, literal, witness: undefined }));
    own.set(clause, list);
    for (const occurrence of list)
      setOf(occurrence.literal, occurrence.literal.positive).add(occurrence);
  }

  const resolventIsValid = (
    { clause, literal }: Occurrence,
    partner: Occurrence,
    offset: number,
  ): boolean => {
    unifier.undo();
    if (!unifier.unify(literal.left, 0, partner.literal.left, offset)) return true;
    if (partner.clause.literals.length > MAX_LITERALS) return false;
    // Further literals of the partner could be resolved at the same time, so they do not count.
    const theirs = partner.clause.literals
      .filter((l) => l.left.symbol !== literal.left.symbol || l.positive === literal.positive)
      .map((l) => unifier.applyToLiteral(l, offset));
    const ours = clause.literals
      .filter((l) => l !== literal)
      .map((l) => unifier.applyToLiteral(l, 0));
    budget.spend(4 + theirs.length * ours.length);
    return ours.some((a) => theirs.some((b) => opposite(a, b)));
  };

  const blocks = (occurrence: Occurrence): boolean => {
    const { clause, literal, witness } = occurrence;
    if (witness !== undefined && live.has(witness)) return false;
    const partners = setOf(literal, !literal.positive);
    budget.spend(2);
    if (partners.size === 0) return true;
    if (partners.size > MAX_PARTNERS || clause.literals.length > MAX_LITERALS) return false;
    if (hasEquality && !hasDistinctVariables(literal.left)) return false;
    const variables = sidesOf(clause.literals).flatMap((side) => freeVariables(side));
    const offset = variables.reduce((max, { variable }) => Math.max(max, variable + 1), 0);
    for (const partner of partners) {
      if (resolventIsValid(occurrence, partner, offset)) continue;
      occurrence.witness = partner.clause;
      return false;
    }
    return true;
  };

  for (let round = 0, before = Infinity; round < MAX_ROUNDS && live.size < before; round++) {
    before = live.size;
    for (const [clause, list] of own) {
      if (budget.shouldYield) yield;
      if (!list.some(blocks)) continue;
      live.delete(clause);
      own.delete(clause);
      for (const occurrence of list)
        setOf(occurrence.literal, occurrence.literal.positive).delete(occurrence);
    }
  }
  return [...live];
}
