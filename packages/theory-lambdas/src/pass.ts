/**
 * Removes lambdas. A constant that is asserted equal to one is replaced by it, reads are reduced,
 * and the other equations are stated for each element. A lambda that remains, as the argument of a
 * function say, keeps its axiom; no model can then be checked, and only `unsat` is possible.
 */
import { derive, freeVariables, subterms, transform } from "@satura/kernel";
import type { Budget, Model, Pass, Step, Term, TermBank } from "@satura/kernel";
import { isArraySort } from "@satura/theory-arrays";
import { Reducer } from "./reduce.js";
import { tabulate } from "./tabulate.js";
import {
  abstractionOf,
  definingAxiom,
  hasLambda,
  isConstant,
  LAMBDAS,
  lambdasAmong,
  liftedSymbols,
} from "./terms.js";

export const ELIMINATION = "elimination";

type Definition = readonly [constant: Term, array: Term];

function definitionIn(formula: Term): Definition | undefined {
  const conjuncts = new Set([formula]);
  for (const { symbol, args } of conjuncts) {
    if (symbol.connective === "and") for (const arg of args) conjuncts.add(arg);
    if (symbol.connective !== "=" || !isArraySort(args[0].sort)) continue;
    for (const [constant, array] of [args, args.toReversed()]) {
      const isFit = isConstant(constant) && freeVariables(array).length === 0 && hasLambda(array);
      if (isFit && !subterms([array]).has(constant)) return [constant, array];
    }
  }
  return undefined;
}

function replaced(bank: TermBank, formula: Term, [constant, array]: Definition): Term {
  const trivial = bank.equal(array, array);
  const fold = (term: Term): Term => (term === trivial ? bank.true : term);
  return transform(bank, formula, fold, new Map([[constant, array]]));
}

function rewritten(step: Step, formula: Term, ...others: Step[]): Step {
  return formula === step.formula ? step : derive(formula, ELIMINATION, [step, ...others], LAMBDAS);
}

/** A definition mentions only constants that were replaced after it, or never. */
function restore(definitions: readonly Definition[], model: Model, budget: Budget): void {
  const unfolded = new Map<Term, Term>();
  for (const [constant, definition] of definitions.toReversed()) {
    const array = transform(model.bank, definition, (term) => term, new Map(unfolded));
    const value = tabulate(array, model, budget);
    if (value === undefined) unfolded.set(constant, array);
    model.define(constant.symbol, [], value ?? array);
  }
}

export const elimination: Pass = {
  name: LAMBDAS,
  isReduction: true,
  start: ({ bank, budget }) =>
    function* (problem) {
      if (liftedSymbols(bank).length === 0) return undefined;
      const symbols = [...problem.shape.symbols].filter(abstractionOf);
      if (symbols.length === 0) return undefined;
      const axioms = new Set(symbols.map((symbol) => definingAxiom(bank, symbol)));
      let steps = problem.formulas.filter(({ formula }) => !axioms.has(formula));

      const definitions: Definition[] = [];
      for (let i = 0; i < steps.length;) {
        const source = steps[i];
        const definition = definitionIn(source.formula);
        if (definition === undefined) i++;
        else {
          definitions.push(definition);
          budget.spend(problem.shape.symbols.size + steps.length);
          steps = steps.map((step) =>
            rewritten(step, replaced(bank, step.formula, definition), source),
          );
        }
        if (budget.shouldYield) yield;
      }
      const reducer = new Reducer(bank, budget, true);
      steps = steps.map((step) => rewritten(step, reducer.reduce(step.formula)));

      const left = lambdasAmong(
        [...subterms(steps.map((step) => step.formula))].map((t) => t.symbol),
      );
      const laws = new Set([...left].map((symbol) => definingAxiom(bank, symbol)));
      const needed = problem.formulas.filter(({ formula }) => laws.has(formula));
      return {
        formulas: [...needed, ...steps],
        preservesModels: true,
        restore: (model) => restore(definitions, model, budget),
      };
    },
};
