import type { TheoryWith } from "@satura/kernel";
import { builder, type ArithmeticTerms } from "./builder.js";
import { ArithmeticSolver } from "./ground/solver.js";
import { evaluate, leavesOpen, valueAt } from "./language/evaluate.js";
import { signature } from "./language/signature.js";
import { simplify, solveFor } from "./language/simplify.js";
import { THEORY } from "./language/terms.js";
import { checkStep, DECIDED_RULES } from "./proof/check-step.js";
import { projectionMethod } from "./quantifiers/method.js";
import { acyclicLists } from "./shostak/acyclic-lists.js";
import { linearEquations } from "./shostak/linear-arithmetic.js";
import { shostakMethod } from "./shostak/method.js";

export { LinearForm } from "./language/linear-form.js";
export { comparisonOf, linearize, type Comparison } from "./language/linearize.js";
export { arithmeticOf, isInt, isNumeric, numberOf, operatorOf } from "./language/terms.js";
export type { Arithmetic, Operator } from "./language/terms.js";
export * as Q from "./numbers/rational.js";
export type { Rational } from "./numbers/rational.js";
export type { ShostakTheory, Solution, SolverContext } from "./shostak/theory.js";
export { acyclicLists, linearEquations, shostakMethod };

export type { ArithmeticTerms, Int, Ratio, Real } from "./builder.js";

/** Integers, rationals and reals, as SMT-LIB and TPTP define them. */
export function arithmetic(): TheoryWith<ArithmeticTerms> {
  return {
    name: THEORY,
    trustedRules: ["projection"],
    builder,
    signature,
    evaluate: (term, args, { bank }) => evaluate(bank, term, args),
    leavesOpen,
    size: ({ name }) => (name === "Real" ? "uncountable" : "countable"),
    valueAt: (sort, index, { bank }) => valueAt(bank, sort, index),
    simplify: (term, { bank }) => simplify(bank, term),
    solveFor: (equation, may, { bank }) => solveFor(bank, equation, may),
    groundSolver: (host) => new ArithmeticSolver(host),
    methods: [shostakMethod("shostak", [linearEquations, acyclicLists]), projectionMethod],
    checkStep: (step, { bank }) => checkStep(bank, step),
    decidedRules: DECIDED_RULES,
  };
}
