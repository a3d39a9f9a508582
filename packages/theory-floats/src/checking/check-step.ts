/**
 * Checks a step in two ways, neither of which uses the circuits. Signs, classes and comparisons are
 * restated on the vectors of their numbers' bits, for the checker of vectors. And the formula is
 * evaluated, at all values of its unknowns if they are few and otherwise at a sample, which can
 * only refute it.
 */
import { Budget, derive, Model, postorder, Random, transform } from "@satura/kernel";
import type { Registry, Sort, Step, Term } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { bitvectors } from "@satura/theory-bitvectors";
import { evaluate } from "../language/evaluate.js";
import { isPartial, operatorOf, THEORY } from "../language/floats.js";
import { onVectors } from "./on-vectors.js";

const MAX_TERMS = 20_000;
/** Evaluating one term at one assignment counts as 1. */
const MAX_EVALUATIONS = 300_000;
const SAMPLES = 4;

/** Its subterms down to those that the theories of floats, vectors and reals give no meaning. */
function partsOf(formula: Term): { terms: Set<Term>; unknowns: Term[] } | undefined {
  const terms = new Set<Term>();
  const unknowns: Term[] = [];
  const done = (term: Term): boolean => {
    if (
      term.symbol.kind === "free" ||
      term.variable >= 0 ||
      term.symbol.connective === "forall" ||
      term.symbol.connective === "exists"
    ) {
      if (!terms.has(term)) unknowns.push(term);
      terms.add(term);
    }
    return terms.has(term) || terms.size > MAX_TERMS;
  };
  postorder(formula, done, (term) => terms.add(term));
  return terms.size > MAX_TERMS ? undefined : { terms, unknowns };
}

function byEvaluation(formula: Term, registry: Registry, budget: Budget): boolean | undefined {
  const { bank } = registry;
  const parts = partsOf(formula);
  if (parts === undefined) return undefined;
  const { terms, unknowns } = parts;
  const sizeOf = (sort: Sort): number => registry.cardinality(sort);
  const count = unknowns.reduce((product, { sort }) => product * sizeOf(sort), 1);
  const isExhaustive = count * terms.size <= MAX_EVALUATIONS;
  const random = new Random(formula.size);
  const assignments = isExhaustive
    ? tuples(unknowns.map(({ sort }) => Array.from({ length: sizeOf(sort) }, (_, i) => i)))
    : Array.from({ length: SAMPLES }, () =>
        unknowns.map(({ sort }) =>
          random.below(Math.min(sizeOf(sort), sort.theory === THEORY ? Number.MAX_VALUE : 2 ** 32)),
        ),
      );

  const stand = new Map(unknowns.map((term) => [term, bank.freshConstant("u", term.sort)]));
  const images = new Map(stand);
  const closed = transform(bank, formula, (it) => it, images);
  const others = [...terms].filter((term) => term.symbol.kind === "interpreted");
  const mayBeOpen = others
    .filter(
      (term) => isPartial(term) || registry.theory(term.symbol.theory)?.leavesOpen !== undefined,
    )
    .map((term) => images.get(term) as Term);
  let isCertain = isExhaustive;
  for (const indices of assignments) {
    const model = new Model(registry);
    [...stand.values()].forEach(({ symbol, sort }, i) =>
      model.set(symbol, [], registry.valueAt(sort, indices[i])),
    );
    const value = model.evaluate(closed, budget);
    // Two applications of one function need not be free to differ.
    if (value === bank.false)
      return unknowns.every(({ args }) => args.length === 0) ? false : undefined;
    isCertain &&= value === bank.true && !mayBeOpen.some((term) => isOpen(term, model, registry));
  }
  return isCertain ? true : undefined;
}

/** Whether the value of `term` is only one of those that a model may choose. */
function isOpen(term: Term, model: Model, registry: Registry): boolean {
  const args = term.args.map((arg) => model.evaluate(arg) ?? arg);
  if (operatorOf(term) !== undefined) return evaluate(registry.bank, term, args) === undefined;
  return registry.theory(term.symbol.theory)?.evaluate?.(term, args, model) === undefined;
}

export function checkStep(
  step: Step,
  registry: Registry,
  budget = new Budget(),
): boolean | undefined {
  const { bank } = registry;
  if (step.parents.length > 0) return false;
  const restated = step.rule === "conversion" ? undefined : onVectors(bank, step.formula);
  const holds = restated && bitvectors().checkStep?.(derive(restated, "circuit"), registry, budget);
  return holds === true || byEvaluation(step.formula, registry, budget);
}
