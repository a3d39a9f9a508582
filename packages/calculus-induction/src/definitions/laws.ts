/** Takes formulas apart into disjunctions over free variables, each with the step that derives it. */
import { flattenJunction } from "@satura/kernel";
import { binderOf, derive, freeVariables, isQuantifier } from "@satura/kernel";
import { substitute } from "@satura/kernel";
import type { Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, operandsOf, skolemTerms } from "@satura/kernel/calculus";

export type Binding = ReadonlyMap<Term, Term>;

/** A disjunction that holds for all values of its variables. The conclusion comes last. */
export interface Law {
  readonly variables: readonly Term[];
  readonly disjuncts: readonly Term[];
  readonly step: Step;
}

/** One formula is not split into more laws than this. */
const MAX_LAWS = 256;

export function atomOf(literal: Term): Term {
  return literal.symbol.connective === "not" ? literal.args[0] : literal;
}

function acts(literal: Term, as: "forall" | "exists"): boolean {
  const atom = atomOf(literal);
  return isQuantifier(atom) && (atom.symbol.connective === as) === (atom === literal);
}

export function isUniversal(literal: Term): boolean {
  return acts(literal, "forall");
}

/** What a quantified literal says of `terms`, and the lemma that it implies this. */
function open(bank: TermBank, literal: Term, terms: readonly Term[]): [Term, Step] {
  const rule = isUniversal(literal) ? "instance" : "skolem";
  const { body, step } = openQuantifier(bank, rule, atomOf(literal), terms);
  return [atomOf(literal) === literal ? body : bank.not(body), step];
}

/** Splits closed formulas into conjuncts, with new constants for the existential ones. */
export function conjunctsOf(bank: TermBank, steps: readonly Step[]): Step[] {
  const conjuncts: Step[] = [];
  const seen = new Set([bank.true]);
  const stack = steps.toReversed();
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    const { formula } = step;
    if (seen.has(formula)) continue;
    seen.add(formula);
    if (acts(formula, "exists")) {
      const [claim, lemma] = open(bank, formula, skolemTerms(bank, atomOf(formula), []));
      stack.push(derive(claim, "propositional", [step, lemma]));
      continue;
    }
    const parts = operandsOf(bank, formula, "and");
    if (parts === undefined) conjuncts.push(step);
    for (const part of parts?.toReversed() ?? []) stack.push(derive(part, "propositional", [step]));
  }
  return conjuncts;
}

/** The cases of a conclusion that is a conjunction or an `ite`, each as disjuncts. */
function casesOf(bank: TermBank, conclusion: Term): Term[][] | undefined {
  if (conclusion.symbol.connective !== "ite")
    return operandsOf(bank, conclusion, "and")?.map((conjunct) => [conjunct]);
  const [condition, then, otherwise] = conclusion.args;
  return [
    [bank.negate(condition), then],
    [condition, otherwise],
  ];
}

/** Laws whose conjunction is equivalent to a closed formula. Only conclusions are taken apart. */
export function lawsOf(bank: TermBank, source: Step): Law[] {
  const laws: Law[] = [];
  const pending = [{ formulas: [source.formula], parents: [source] }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const disjuncts = flattenJunction(bank, next.formulas, "or");
    const formula = bank.or(disjuncts);
    const step =
      formula === source.formula ? source : derive(formula, "propositional", next.parents);
    const premises = disjuncts.slice(0, -1);
    const conclusion = disjuncts[premises.length];
    const cases = casesOf(bank, conclusion);
    if (isUniversal(conclusion)) {
      const { variables } = binderOf(atomOf(conclusion));
      const fresh = variables.map(({ sort }) => bank.freshVariable(sort));
      const [claim, lemma] = open(bank, conclusion, fresh);
      pending.push({ formulas: [...premises, claim], parents: [step, lemma] });
    } else if (cases !== undefined && laws.length + pending.length + cases.length <= MAX_LAWS) {
      for (const each of cases.toReversed())
        pending.push({ formulas: [...premises, ...each], parents: [step] });
    } else laws.push({ variables: freeVariables(formula), disjuncts, step });
  }
  return laws;
}

export function instanceOfLaw(bank: TermBank, { step }: Law, binding: Binding): Step {
  const formula = substitute(bank, step.formula, binding);
  return formula === step.formula ? step : derive(formula, "substitution", [step]);
}
