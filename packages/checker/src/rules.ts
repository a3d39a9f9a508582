/** The rules of pure logic, as docs/proofs.md lists them. Each says whether a step is right. */
import { binderOf, freeVariables, isGround, isQuantifier } from "@satura/kernel";
import type { Budget, Registry, Step, Term, TermBank } from "@satura/kernel";
import { isInstance, isRenaming, safeInstance } from "./binders.js";
import { clauseOf, subsumes, type Clause } from "./first-order/clauses.js";
import * as inferences from "./first-order/inferences.js";
import { followsByCongruence, followsByReplacement } from "./ground/closure.js";
import { literalsOf, pairwise } from "./ground/formulas.js";
import type { Propagator } from "./ground/propagation.js";
import type { NewSymbols } from "./new-symbols.js";
import type { Selections } from "./selection.js";
import { symmetry } from "./symmetry.js";

export interface Context {
  readonly bank: TermBank;
  readonly registry: Registry;
  readonly budget: Budget;
  readonly premises: ReadonlySet<Term>;
  readonly propagator: Propagator;
  readonly newSymbols: NewSymbols;
  readonly selections: Selections;
}

type Rule = (step: Step, context: Context) => boolean;

function formulasOf({ parents }: Step): Term[] {
  return parents.map((parent) => parent.formula);
}

export function isPremise(formula: Term, premises: ReadonlySet<Term>, budget: Budget): boolean {
  if (premises.has(formula)) return true;
  return (
    formula.quantified && [...premises].some((premise) => isRenaming(budget, premise, formula))
  );
}

const input: Rule = ({ formula }, { premises, budget }) => isPremise(formula, premises, budget);

const congruence: Rule = (step, context) =>
  followsByCongruence(context, formulasOf(step), step.formula);

const propositional: Rule = (step, context) =>
  context.propagator.entails(formulasOf(step), step.formula) || congruence(step, context);

const simplification: Rule = (step, context) =>
  followsByReplacement(context, formulasOf(step), step.formula) || congruence(step, context);

const substitution: Rule = ({ parents, formula }, { bank, budget }) =>
  parents.length === 1 && isInstance(bank, budget, parents[0].formula, formula);

const definition: Rule = ({ formula, certificate }, { newSymbols }) => {
  const side = formula.symbol.connective === "=" ? formula.args.indexOf(certificate[0]) : -1;
  return side >= 0 && newSymbols.introduce(certificate[0], formula.args[1 - side], "equal");
};

/** Whether the step follows from an implication between a quantifier and an instance of it. */
function opens(step: Step, context: Context, fromQuantifier: "forall" | "exists"): boolean {
  const { bank } = context;
  const [quantifier, ...terms] = step.certificate;
  if (terms.length === 0 || !isQuantifier(quantifier)) return false;
  const { variables, body } = binderOf(quantifier);
  if (terms.length !== variables.length || new Set(variables).size < terms.length) return false;
  const instance = safeInstance(bank, body, new Map(variables.map((v, i) => [v, terms[i]])));
  if (instance === undefined) return false;
  const forwards = quantifier.symbol.connective === fromQuantifier;
  const lemma = bank.or(
    forwards ? [bank.not(quantifier), instance] : [quantifier, bank.not(instance)],
  );
  return (
    lemma === step.formula || context.propagator.entails([lemma, ...formulasOf(step)], step.formula)
  );
}

const instance: Rule = (step, context) => opens(step, context, "forall");

const skolem: Rule = (step, context) => {
  const [quantifier, ...witnesses] = step.certificate;
  const role = (i: number): string => `witness ${i} of ${witnesses.map((w) => w.id).join()}`;
  return (
    opens(step, context, "exists") &&
    witnesses.every((witness, i) => context.newSymbols.introduce(witness, quantifier, role(i)))
  );
};

const hypothesis: Rule = ({ formula, parents }) =>
  parents.length === 0 && freeVariables(formula).length === 0;

/** A term of a theory's finite sort equals one of that sort's values. */
const enumeration: Rule = ({ formula }, { bank, registry }) => {
  const literals = new Set(literalsOf(formula));
  return literalsOf(formula)[0].args.some((term) => {
    const size = registry.cardinality(term.sort);
    const isListed = (_: unknown, i: number): boolean =>
      literals.has(bank.equal(term, registry.valueAt(term.sort, i)));
    return size <= literals.size && Array.from({ length: size }).every(isListed);
  });
};

const distinct: Rule = (step, { bank, budget }) => {
  const { formula, parents } = step;
  const count = formula.args.length;
  if (formula.symbol.connective !== "distinct" || count < 3) return false;
  if (2 * parents.length < count * (count - 1)) return false;
  budget.spend(10 * parents.length);
  const given = new Set(formulasOf(step));
  return pairwise(bank, formula).args.every((pair) => given.has(pair));
};

function firstOrder(conclusions: inferences.Conclusions): Rule {
  return (step, context) => {
    const { bank, budget } = context;
    const formulas = formulasOf(step);
    if (formulas.every(isGround) && congruence(step, context)) return true;
    const clauses = [step.formula, ...formulas].map((formula) => clauseOf(bank, formula));
    if (clauses.length < 2 || clauses.includes(undefined)) return false;
    const [conclusion, ...parents] = clauses as Clause[];
    for (const found of conclusions({
      bank,
      budget,
      parents,
      conclusion,
      certificate: step.certificate,
    })) {
      budget.spend(10 * found.length);
      if (subsumes(budget, found, conclusion)) return true;
    }
    return congruence(step, context);
  };
}

export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    input,
    definition,
    skolem,
    instance,
    substitution,
    propositional,
    congruence,
    simplification,
    enumeration,
    distinct,
    selection: (step: Step, { selections }: Context) => selections.accepts(step),
    symmetry,
    hypothesis,
    discharge: (step: Step, { bank }: Context) =>
      step.parents.length === 1 && step.parents[0].formula === bank.false,
    superposition: firstOrder(inferences.paramodulants),
    resolution: firstOrder(inferences.resolvents),
    "equality-resolution": firstOrder(inferences.equalityResolvents),
    "equality-factoring": firstOrder(inferences.equalityFactors),
    demodulation: firstOrder(inferences.demodulated),
    factoring: firstOrder(inferences.shortened),
    condensation: firstOrder(inferences.shortened),
    "subsumption-resolution": firstOrder(inferences.shortened),
    "simplify-reflect": firstOrder(inferences.shortened),
  }),
);
