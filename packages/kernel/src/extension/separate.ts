/**
 * Reads a problem as a ground formula under a few axioms, which is how methods that know a class
 * of axioms want to see it. It is cheap enough for a planner: a large axiom set is declined.
 */
import { clausify, type PlainClause } from "../clausify/index.js";
import { Budget, isLimitReached } from "../control/index.js";
import { isInputError } from "../errors/input-error.js";
import type { Problem } from "../plugin/index.js";
import { derive, type Step } from "../proof/index.js";
import { isGround, isVariable, operandsOf, subterms, type TermBank } from "../terms/index.js";
import { namesForObjects } from "./distinct-objects.js";

/** A quantified formula, and those of its clauses that have variables. */
export interface Axiom {
  readonly step: Step;
  readonly clauses: readonly PlainClause[];
}

/** The problem is satisfiable exactly if `ground` is, with each axiom or with its clauses. */
export interface Separated {
  readonly ground: readonly Step[];
  readonly axioms: readonly Axiom[];
}

const MAX_AXIOMS = 400;
const MAX_TOTAL_SIZE = 20_000;
const MAX_STEPS_PER_FORMULA = 200_000;
/** Each doubles the clauses of its formula. */
const MAX_BOOLEAN_VARIABLES = 6;

function cache(): WeakMap<Step, Separated | undefined> {
  return new WeakMap();
}

function separateFormula(bank: TermBank, root: Step): Separated | undefined {
  const budget = new Budget({ steps: MAX_STEPS_PER_FORMULA });
  const ground: Step[] = [];
  const axioms: Axiom[] = [];
  const pending = [root];
  for (const step of pending) {
    budget.spend(10);
    const conjuncts = operandsOf(bank, step.formula, "and");
    if (isGround(step.formula)) ground.push(step);
    else if (conjuncts !== undefined) {
      for (const conjunct of conjuncts) pending.push(derive(conjunct, "propositional", [step]));
    } else {
      if (step.formula.size > MAX_TOTAL_SIZE) return undefined;
      const terms = [...subterms([step.formula])];
      const flags = terms.filter((t) => isVariable(t) && t.sort === bank.bool);
      if (flags.length > MAX_BOOLEAN_VARIABLES) return undefined;
      for (const definition of namesForObjects(bank, terms)) ground.push(definition);
      const clauses: PlainClause[] = [];
      for (const clause of clausify({ bank, budget }, [step])) {
        if (isGround(clause.step.formula)) ground.push(clause.step);
        else clauses.push(clause);
      }
      if (clauses.length > 0) axioms.push({ step, clauses });
    }
  }
  return { ground, axioms };
}

function separateOnce(bank: TermBank, step: Step): Separated | undefined {
  const known = bank.cache(cache);
  if (!known.has(step)) {
    try {
      known.set(step, separateFormula(bank, step));
    } catch (error) {
      if (!isLimitReached(error) && !isInputError(error)) throw error;
      known.set(step, undefined);
    }
  }
  return known.get(step);
}

/** Gives nothing if the quantified part is too large to be a theory's presentation. */
export function separate(bank: TermBank, { formulas }: Problem): Separated | undefined {
  const quantified = formulas.filter((step) => !isGround(step.formula));
  if (quantified.length > MAX_AXIOMS) return undefined;
  const ground = formulas.filter((step) => isGround(step.formula));
  const axioms: Axiom[] = [];
  let size = 0;
  for (const step of quantified) {
    const part = separateOnce(bank, step);
    if (part === undefined) return undefined;
    for (const fact of part.ground) ground.push(fact);
    for (const axiom of part.axioms) {
      size += axiom.step.formula.size;
      if (axioms.push(axiom) > MAX_AXIOMS || size > MAX_TOTAL_SIZE) return undefined;
    }
  }
  return { ground, axioms };
}
