import { offer, type TheoryWith } from "@satura/kernel";
import { PROJECTION, THEORY } from "@satura/numbers";
import { linearization } from "@satura/theory-linearization";
import { builder, type ArithmeticTerms } from "./builder.js";
import { ArithmeticSolver } from "./ground/solver.js";
import { inverse } from "./inverse.js";
import { evaluate, leavesOpen, precedes, valueAt } from "./language/evaluate.js";
import { signature } from "./language/signature.js";
import { simplify, solveFor } from "./language/simplify.js";
import { localSearchMethod } from "./local-search/method.js";
import { checkStep, DECIDED_RULES } from "./proof/check-step.js";
import { projectionMethod } from "./quantifiers/method.js";
import { projector } from "./quantifiers/projector.js";
import { linearArithmetic } from "./saturation/reduction.js";
import { acyclicLists } from "./shostak/acyclic-lists.js";
import { linearEquations } from "./shostak/linear-arithmetic.js";
import { shostakMethod } from "./shostak/method.js";

export { arithmeticOf, compareToZero, comparisonOf, isInt, isNumeric } from "@satura/numbers";
export { LINEAR_ARITHMETIC, LinearForm, linearize, numberOf } from "@satura/numbers";
export { operatorOf, PROJECTION, Q } from "@satura/numbers";
export { isInfeasible, needsElimination } from "./saturation/reduction.js";
export type { Arithmetic, Comparison, Operator, Ratio, Rational } from "@satura/numbers";
export type { ShostakTheory, Solution, SolverContext } from "./shostak/theory.js";
export { defineShostakTheory } from "./shostak/define.js";
export type { ShostakConstructors, ShostakDefinition, ShostakTerms } from "./shostak/define.js";
export { acyclicLists, linearEquations, shostakMethod };

export type { ArithmeticTerms, Int, Real } from "./builder.js";

/** Integers, rationals and reals, as SMT-LIB and TPTP define them. */
export function arithmetic(): TheoryWith<ArithmeticTerms> {
  return {
    name: THEORY,
    trustedRules: ["projection"],
    requires: [linearization()],
    services: [offer(PROJECTION, projector)],
    builder,
    signature,
    evaluate: (term, args, { bank }) => evaluate(bank, term, args),
    leavesOpen,
    precedes,
    size: ({ name }) => (name === "Real" ? "uncountable" : "countable"),
    valueAt: (sort, index, { bank }) => valueAt(bank, sort, index),
    simplify: (term, { bank }, report) => simplify(bank, term, report),
    solveFor: (equation, may, { bank }) => solveFor(bank, equation, may),
    inverse,
    recognise: linearArithmetic,
    groundSolver: (host) => new ArithmeticSolver(host),
    methods: [
      shostakMethod("shostak", [linearEquations, acyclicLists]),
      projectionMethod,
      localSearchMethod,
    ],
    checkStep: (step, { bank }) => checkStep(bank, step),
    decidedRules: DECIDED_RULES,
  };
}
