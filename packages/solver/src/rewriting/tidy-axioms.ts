/**
 * Theories recognise their axioms by the form of the clauses, which must not depend on the wording.
 * An axiom written with `ite`, or as an equivalence, differs from the textbook's clauses only by
 * literals `x ≠ y` and by tautologies.
 */
import { clauseFormula, derive, freeVariables, isVariable } from "@satura/kernel";
import { substitute } from "@satura/kernel";
import type { PlainClause, PlainLiteral, Term, TermBank } from "@satura/kernel";
import { isGroundClause, termsOf } from "@satura/kernel/calculus";

function joinsVariables({ positive, left, right }: PlainLiteral): boolean {
  return !positive && isVariable(left) && isVariable(right);
}

function instance(
  bank: TermBank,
  clause: PlainClause,
  bindings: ReadonlyMap<Term, Term>,
): PlainClause {
  const image = (side: Term): Term => substitute(bank, side, bindings);
  const literals = clause.literals.map(({ positive, left, right }) => ({
    positive,
    left: image(left),
    right: image(right),
  }));
  const step = derive(clauseFormula(bank, literals), "substitution", [clause.step]);
  return { ...clause, literals, step };
}

/** `x ≠ y ∨ C` becomes `C[x/y]`. */
function withoutJoins(bank: TermBank, clause: PlainClause): PlainClause {
  for (let join; (join = clause.literals.find(joinsVariables)) !== undefined;) {
    const merged = instance(bank, clause, new Map([[join.right, join.left]]));
    const literals = merged.literals.filter((one) => one.positive || one.left !== one.right);
    const step = derive(clauseFormula(bank, literals), "congruence", [merged.step]);
    const numbering = freeVariables(step.formula).map(
      (x, i) => [x, bank.variable(i, x.sort)] as const,
    );
    clause = instance(bank, { ...clause, literals, step }, new Map(numbering));
  }
  return clause;
}

function isTautology({ literals }: PlainClause): boolean {
  return literals.some(
    ({ positive, left, right }) =>
      positive &&
      (left === right || literals.some((l) => !l.positive && l.left === left && l.right === right)),
  );
}

export function tidyAxioms(bank: TermBank, clauses: readonly PlainClause[]): PlainClause[] {
  // A distinct object needs an element, so a clause that names one stays.
  const isObject = ({ symbol, sort }: Term): boolean =>
    symbol.kind === "value" && sort.theory === "" && sort !== bank.bool;
  return clauses.flatMap((clause) => {
    if (isGroundClause(clause) || !clause.literals.some(joinsVariables)) return clause;
    if ([...termsOf([clause])].some(isObject)) return clause;
    const tidy = withoutJoins(bank, clause);
    return isTautology(tidy) ? [] : tidy;
  });
}
