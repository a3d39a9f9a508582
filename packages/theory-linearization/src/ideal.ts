/** Lemmas that follow from the asserted equations by multiplying and adding them. */
import type { Lit, Term } from "@satura/kernel";
import { factorsOf, isMonomial, Q, type LinearForm } from "@satura/numbers";
import type { Context } from "./context.js";
import { GroebnerBasis, type Combination } from "./groebner.js";

const MAX_EQUATIONS = 80;
const MAX_LEMMA_LENGTH = 24;

interface Equation {
  readonly form: LinearForm;
  readonly reasons: ReadonlySet<Lit>;
  readonly unknowns: readonly Term[];
}

/** The equations nearest to `monomials`, going from one to the next by common unknowns. */
function nearbyEquations(context: Context, monomials: readonly Term[]): Equation[] {
  const mentions = new Map<Term, Equation[]>();
  for (const { sum, lower, upper } of context.linear.constraints()) {
    if (lower === undefined || upper === undefined || !Q.equals(lower.value, upper.value)) continue;
    const form = sum.clone().addConstant(Q.neg(lower.value));
    const reasons = new Set([...lower.reasons, ...upper.reasons]);
    const equation = { form, reasons, unknowns: [...form.coefficients.keys()].flatMap(factorsOf) };
    for (const unknown of equation.unknowns) {
      if (!mentions.has(unknown)) mentions.set(unknown, []);
      mentions.get(unknown)?.push(equation);
    }
    context.host.budget.spend(10 * equation.unknowns.length);
  }
  const reached = new Set(monomials.flatMap(factorsOf));
  const chosen = new Set<Equation>();
  for (const unknown of reached) {
    for (const equation of mentions.get(unknown) ?? []) {
      if (chosen.size === MAX_EQUATIONS) break;
      chosen.add(equation);
      for (const next of equation.unknowns) reached.add(next);
    }
  }
  const isLinear = ({ form }: Equation): number =>
    Number(![...form.coefficients.keys()].some(isMonomial));
  return [...chosen].sort((a, b) => isLinear(b) - isLinear(a));
}

/** Whether it added a lemma that the current values break. */
export function idealLemmas(context: Context, monomials: readonly Term[]): boolean {
  const { terms, host, valueOf } = context;
  const equations = nearbyEquations(context, monomials);
  const basis = new GroebnerBasis(
    terms,
    host.budget,
    equations.map(({ form }) => form),
  );
  const add = (member: Combination | undefined): boolean => {
    if (member === undefined || member.polynomial.coefficients.size > MAX_LEMMA_LENGTH)
      return false;
    if (member.polynomial.evaluate(valueOf) === 0) return false;
    const clause = [context.formula({ form: member.polynomial, relation: "=" })];
    const certificate: Term[] = [];
    for (const [index, cofactor] of member.cofactors) {
      if (cofactor.isConstant && cofactor.constant === 0) continue;
      const { form, reasons } = equations[index];
      for (const lit of reasons) clause.push(host.formula(lit ^ 1));
      certificate.push(terms.sum(form, terms.real), terms.sum(cofactor, terms.real));
    }
    context.addClause(clause, "ideal", certificate);
    return true;
  };
  if (basis.linear.filter(add).length > 0) return true;
  return monomials.filter((monomial) => add(basis.rewrite(monomial))).length > 0;
}
