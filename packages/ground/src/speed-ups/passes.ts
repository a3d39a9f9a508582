/** All the passes of `cdcl`, in their order. */
import { derive, type Search, type Step, type Term, type TermBank } from "@satura/kernel";
import { caseDefinitions } from "../preprocess/case-definitions.js";
import { gatherCliques } from "../preprocess/cliques.js";
import { commonEquations } from "../preprocess/common-equations.js";
import { conjuncts } from "../preprocess/conjuncts.js";
import { isNegation, isValue } from "../preprocess/connectives.js";
import type { Facts } from "../preprocess/facts.js";
import { REWRITE, rewritten, SOLVE_EQUATIONS, withoutDefinitions } from "../preprocess/passes.js";
import type { GroundPass, Preprocessor } from "../preprocess/preprocessor.js";
import { provedBreakers } from "../preprocess/symmetry-proof.js";
import { symmetryBreakers } from "../preprocess/symmetry.js";

type Result = readonly Step[] | undefined;

const LONG_BATCH = 1000;

/** For a pass that is too quick to need a pause. */
function atOnce(
  run: (steps: readonly Step[], preprocessor: Preprocessor) => Result,
): GroundPass["run"] {
  return function* (steps, preprocessor): Search<Result> {
    const result = run(steps, preprocessor);
    if (preprocessor.services.budget.shouldYield) yield;
    return result;
  };
}

/** Takes out cliques and definitions first: rewriting them is wasted, and can hide a definition. */
const SHORTEN: GroundPass = {
  name: "shorten",
  applies: ({ isFirst, teaches, size }) => isFirst && teaches && size >= LONG_BATCH,
  run: atOnce((steps, preprocessor) => {
    const { bank } = preprocessor.services.registry;
    const parts = conjuncts(bank, steps);
    if (parts.length < LONG_BATCH) return withoutDefinitions(parts, preprocessor);
    const gathered = gatherCliques(bank, parts);
    return withoutDefinitions(gathered, preprocessor) ?? gathered;
  }),
};

const DEFINE_BY_CASES: GroundPass = {
  name: "define-by-cases",
  applies: ({ teaches }) => teaches,
  run: atOnce((steps, { services: { registry, budget } }) => {
    const parts = conjuncts(registry.bank, steps);
    const results = parts.flatMap((step) => caseDefinitions(registry.bank, step, budget));
    return results.length === parts.length ? undefined : results;
  }),
};

const COMMON_EQUATIONS: GroundPass = {
  name: "common-equations",
  applies: ({ teaches }) => teaches,
  run: atOnce((steps, { services }) => {
    const equations = steps.flatMap((step) => commonEquations(services.registry.bank, step));
    return equations.length === 0 ? undefined : steps.concat(equations);
  }),
};

/** If the step is a literal, learns its atom's value, and that of a term equated to a value. */
function learnUnit(bank: TermBank, facts: Facts, step: Step): boolean {
  const negated = isNegation(step.formula);
  const atom = negated ? step.formula.args[0] : step.formula;
  const isEquation = atom.symbol.connective === "=" && atom.args[0].sort !== bank.bool;
  if (isValue(atom) || (atom.symbol.kind === "logical" && !isEquation)) return false;
  const premises = [step];
  const side = isEquation && !negated ? atom.args.findIndex(isValue) : -1;
  if (side < 0) facts.learn(atom, { target: bank.truth(!negated), premises });
  else facts.learn(atom.args[1 - side], { target: atom.args[side], premises });
  return true;
}

const PROPAGATE_UNITS: GroundPass = {
  name: "propagate-units",
  applies: ({ teaches }) => teaches,
  *run(steps, preprocessor) {
    const { services, facts } = preprocessor;
    const units: Step[] = [];
    const rest: Step[] = [];
    for (const step of steps)
      (learnUnit(services.registry.bank, facts, step) ? units : rest).push(step);
    return units.length === 0 ? undefined : units.concat(yield* rewritten(rest, preprocessor));
  },
};

const BREAK_SYMMETRIES: GroundPass = {
  name: "break-symmetries",
  applies: ({ isWhole }, steps) => isWhole && !steps.some(({ formula }) => isValue(formula)),
  run: atOnce((steps, preprocessor) => {
    const { services, request } = preprocessor;
    const { bank } = services.registry;
    // A symmetry is one of all the assertions, so all would be in the core.
    if (request.core) return undefined;
    const formulas = steps.map((step) => step.formula);
    const breakers = symmetryBreakers(bank, services.budget, formulas);
    if (breakers.length === 0) return undefined;
    services.statistics.add("symmetryBreakers", breakers.length);
    const witnesses = new Map<Term, Term>();
    preprocessor.restoreOnce = (model) => {
      for (const [{ symbol }, witness] of witnesses)
        model.define(symbol, [], model.evaluate(witness) ?? witness);
    };
    if (request.proof) return provedBreakers(bank, steps, breakers, witnesses);
    return steps.concat(breakers.map(({ clause }) => derive(clause, "unrecorded")));
  }),
};

export const ALL_PASSES: readonly GroundPass[] = [
  DEFINE_BY_CASES,
  SHORTEN,
  REWRITE,
  COMMON_EQUATIONS,
  SOLVE_EQUATIONS,
  PROPAGATE_UNITS,
  BREAK_SYMMETRIES,
];
