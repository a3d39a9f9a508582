/** Turns the SAT solver's derivations into proof steps. */
import { derive, type Lit, type Step, type Term } from "@satura/kernel";
import type { Derivation } from "../sat/proof-log.js";
import type { Core } from "./core.js";
import type { Origin } from "./origin.js";

type Source = Derivation<Origin>;

/** The asserted steps that a derivation rests on. */
export function premisesOf(root: Source): Step[] {
  const premises = new Set<Step>();
  const reached = new Set([root]);
  for (const { origin, antecedents } of reached) {
    if (origin !== undefined && "formula" in origin) premises.add(origin);
    for (const antecedent of antecedents) reached.add(antecedent);
  }
  return [...premises];
}

/** The step that proves a derivation's clause; none if the connectives alone make it valid. */
export function proofOf(core: Core, root: Source): Step | undefined {
  const steps = new Map<Source, Step | undefined>();
  const stack = [root];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const height = stack.length;
    if (!steps.has(top)) {
      for (const antecedent of top.antecedents) if (!steps.has(antecedent)) stack.push(antecedent);
    }
    if (stack.length > height) continue;
    stack.pop();
    if (!steps.has(top)) steps.set(top, stepOf(core, top, steps));
  }
  return steps.get(root);
}

function stepOf(
  core: Core,
  { clause, origin, antecedents }: Source,
  steps: ReadonlyMap<Source, Step | undefined>,
): Step | undefined {
  if (origin === undefined && antecedents.length === 0) return undefined;
  core.budget.spend(clause.length + antecedents.length);
  if (origin === undefined) {
    const parents: Step[] = [];
    for (const antecedent of antecedents) {
      const parent = steps.get(antecedent);
      if (parent !== undefined) parents.push(parent);
    }
    return derive(disjunction(core, clause, true), "propositional", parents);
  }
  const isAsserted = "formula" in origin;
  const formula = disjunction(core, clause, isAsserted);
  if (!isAsserted) return derive(formula, origin.rule, [], origin.theory, origin.certificate);
  return formula === origin.formula ? origin : derive(formula, "propositional", [origin]);
}

/** The guard of an open scope means `true`, so tidying drops it from the clauses that it guards. */
function disjunction({ bank, encoder }: Core, clause: readonly Lit[], tidy: boolean): Term {
  const literals = clause.map((lit) => encoder.formula(lit));
  return bank.or(tidy ? literals.filter((literal) => literal !== bank.false) : literals);
}
