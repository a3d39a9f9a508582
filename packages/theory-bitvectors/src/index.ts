import { sizePower, type TheoryWith } from "@satura/kernel";
import { builder, type BitVectorTerms } from "./builder.js";
import { checkStep } from "./checking/check-step.js";
import { BitBlastingSolver } from "./ground/solver.js";
import { evaluate } from "./language/evaluate.js";
import { vectorSignature } from "./language/signature.js";
import { THEORY, vectorsOf } from "./language/vectors.js";
import { bitSums } from "./rewriting/bit-sums.js";
import { inverse } from "./rewriting/inverse.js";
import { simplify } from "./rewriting/simplify.js";
import { solveEquation } from "./rewriting/solve.js";
import { bitSuperpositionMethod } from "./saturation/method.js";

export type { BitVectorTerms, BitVector } from "./builder.js";
export { FALSE, Gate, GateGraph, TRUE, type Wire } from "./circuits/gate-graph.js";
export * as words from "./circuits/words.js";
export type { Word } from "./circuits/words.js";
export { BIT_BLASTING, type AddClause, type BitBlasting } from "./ground/service.js";
export { compute as computeVector } from "./language/evaluate.js";
export { isVectorSort, vectorsOf, widthOf, type Vectors } from "./language/vectors.js";

/** The fixed-size bit-vectors of SMT-LIB. */
export function bitvectors(): TheoryWith<BitVectorTerms> {
  return {
    name: THEORY,
    trustedRules: ["translation", "conversion", "transformation", "solving", "gate", "circuit"],
    builder,
    signature: vectorSignature(),
    size: (sort) => sizePower(2n, BigInt(sort.data as number)),
    valueAt: (sort, index, { bank }) => vectorsOf(bank).value(BigInt(index), sort.data as number),
    evaluate: (term, args, { bank }) => evaluate(bank, term, args),
    simplify: (term, { bank }) => simplify(bank, term),
    solveFor: (equation, may, { bank }) => solveEquation(vectorsOf(bank), equation, may),
    inverse: (term, position, target, bank) => inverse(vectorsOf(bank), term, position, target),
    groundSolver: (host) => new BitBlastingSolver(host),
    passes: [bitSums],
    methods: [bitSuperpositionMethod()],
    checkStep,
  };
}
