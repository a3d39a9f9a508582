import { derive, type Step } from "../proof/index.js";
import { subterms, type Term, type TermBank } from "../terms/index.js";

/** `left = right` or its negation. An atom `P` is `P = true`, with `true` on the right. */
export interface PlainLiteral {
  readonly positive: boolean;
  readonly left: Term;
  readonly right: Term;
}

/** A clause outside any saturation. Its variables are numbered from 0. */
export interface PlainClause {
  readonly literals: readonly PlainLiteral[];
  readonly step: Step;
  /** Whether it comes from a negated conjecture. */
  readonly goal: boolean;
}

/** The distinct subterms of the clauses, each after its arguments. */
export function termsOf(clauses: readonly Pick<PlainClause, "literals">[]): Set<Term> {
  const sides: Term[] = [];
  for (const { literals } of clauses)
    for (const { left, right } of literals) sides.push(left, right);
  return subterms(sides);
}

export function literalFormula(bank: TermBank, { positive, left, right }: PlainLiteral): Term {
  const atom = right === bank.true ? left : bank.equal(left, right);
  return positive ? atom : bank.not(atom);
}

export function clauseFormula(bank: TermBank, literals: readonly PlainLiteral[]): Term {
  return bank.or(literals.map((literal) => literalFormula(bank, literal)));
}

export function deriveClause(
  bank: TermBank,
  literals: readonly PlainLiteral[],
  rule: string,
  parents: readonly PlainClause[],
  theory = "",
): PlainClause {
  const steps = parents.map((parent) => parent.step);
  return {
    literals,
    step: derive(clauseFormula(bank, literals), rule, steps, theory),
    goal: parents.some((parent) => parent.goal),
  };
}
