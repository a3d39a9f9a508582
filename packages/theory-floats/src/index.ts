import type { TheoryWith } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { bitvectors } from "@satura/theory-bitvectors";
import { builder, type FloatTerms } from "./builder.js";
import { checkStep } from "./checking/check-step.js";
import { FloatSolver } from "./ground/solver.js";
import { evaluate, patternAt, sizeOf } from "./language/evaluate.js";
import { floatsOf, isPartial, THEORY } from "./language/floats.js";
import { signature } from "./language/signature.js";
import { simplify } from "./language/simplify.js";
import { localSearchMethod } from "./search/method.js";

export type { Float, FloatOperators, FloatTerms, RoundingMode } from "./builder.js";

/** The floating-point numbers of IEEE 754, as SMT-LIB defines them. */
export function floats(): TheoryWith<FloatTerms> {
  return {
    name: THEORY,
    requires: [arithmetic(), bitvectors()],
    builder,
    signature,
    size: sizeOf,
    valueAt: (sort, index, { bank }) => floatsOf(bank).value(sort, patternAt(sort, BigInt(index))),
    evaluate: (term, args, { bank }) => evaluate(bank, term, args),
    leavesOpen: isPartial,
    simplify: (term, { bank }) => simplify(bank, term),
    groundSolver: (host) => new FloatSolver(host),
    methods: [localSearchMethod],
    checkStep,
    trustedRules: ["circuit", "property", "conversion"],
  };
}
