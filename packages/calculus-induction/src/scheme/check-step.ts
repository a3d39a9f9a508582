/**
 * Checks an axiom of induction, `∀x.φ ∨ ∃x.(¬φ ∧ H₁ ∧ … ∧ Hₙ)`. Each `Hᵢ` must be `∀y.(G → φ[t])`,
 * where `G` makes the pair of measures smaller at `t` than at `x`. The certificate has the two
 * measures, and then each `t`. It shares no code with the search.
 */
import { binderOf, freeVariables, isQuantifier, substitute, subterms } from "@satura/kernel";
import type { Registry, Step, Term, TermBank } from "@satura/kernel";
import { isInt, numberOf, operatorOf } from "@satura/theory-arithmetic";
import { datatypeRole } from "@satura/theory-datatypes";

function conjuncts(formula: Term): readonly Term[] {
  return formula.symbol.connective === "and" ? formula.args : [formula];
}

/** Whether `guards` make `after` a proper part of `before`, or a smaller integer than a natural. */
function isLowered(bank: TermBank, guards: readonly Term[], before: Term, after: Term): boolean {
  if (isInt(before.sort)) {
    const has = (operator: string, isLeft: (left: Term) => boolean): boolean =>
      guards.some((g) => operatorOf(g) === operator && isLeft(g.args[0]) && g.args[1] === before);
    return has("<=", (left) => numberOf(left) === 0) && has("<", (left) => left === after);
  }
  for (let part = after; ; part = part.args[0]) {
    const role = datatypeRole(part.symbol);
    if (role?.kind !== "selector") return false;
    if (!guards.includes(bank.apply(role.owner.tester, part.args))) return false;
    if (part.args[0] === before) return true;
  }
}

function isHypothesis(
  bank: TermBank,
  hypothesis: Term,
  claim: Term,
  measures: readonly Term[],
  tuple: readonly Term[],
): boolean {
  const { variables, body } = binderOf(claim);
  if (tuple.some((term, i) => term.sort !== variables[i].sort)) return false;
  const isGeneral = hypothesis.symbol.connective === "forall";
  const own = isGeneral ? binderOf(hypothesis).variables : [];
  const implication = isGeneral ? binderOf(hypothesis).body : hypothesis;
  if (own.some((variable) => variables.includes(variable))) return false;
  const inner = [...subterms([body])].filter(isQuantifier).flatMap((q) => binderOf(q).variables);
  if (tuple.some((term) => freeVariables(term).some((free) => inner.includes(free)))) return false;

  const binding = new Map(variables.map((variable, i) => [variable, tuple[i]]));
  const image = (term: Term): Term => substitute(bank, term, binding);
  const guard = implication.args.at(0)?.args.at(0);
  if (guard === undefined || implication !== bank.implies(guard, image(body))) return false;
  const measure = image(measures[0]) === measures[0] ? measures[1] : measures[0];
  return isLowered(bank, conjuncts(guard), measure, image(measure));
}

export function checkStep({ rule, formula, certificate }: Step, { bank }: Registry): boolean {
  if (rule !== "induction" || formula.symbol.connective !== "or") return false;
  if (formula.args.length !== 2 || freeVariables(formula).length > 0) return false;
  const [claim, least] = formula.args;
  if (claim.symbol.connective !== "forall" || least.symbol.connective !== "exists") return false;
  const { variables, body } = binderOf(claim);
  const count = variables.length;
  const [denial, ...hypotheses] = conjuncts(binderOf(least).body);
  const measures = certificate.slice(0, 2);
  const isOverVariables = (measure: Term): boolean =>
    !measure.quantified && freeVariables(measure).every((free) => variables.includes(free));
  return (
    new Set(variables).size === count &&
    least === bank.exists(variables, binderOf(least).body) &&
    denial === bank.not(body) &&
    certificate.length === 2 + count * hypotheses.length &&
    measures.every(isOverVariables) &&
    hypotheses.every((hypothesis, i) => {
      const tuple = certificate.slice(2 + count * i, 2 + count * (i + 1));
      return isHypothesis(bank, hypothesis, claim, measures, tuple);
    })
  );
}
