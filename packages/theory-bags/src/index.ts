import { checkLaw, obstaclesOfTraversals } from "@satura/collections";
import type { TheoryWith } from "@satura/kernel";
import { sets } from "@satura/theory-sets";
import { bagsOf, laws, THEORY } from "./bags.js";
import { builder, type BagTerms } from "./builder.js";
import { semantics } from "./semantics.js";
import { signature } from "./signature.js";
import { BagSolver } from "./solver.js";

export type { BagOf, BagOperators, BagTerms } from "./builder.js";

/** Finite bags, or multisets, as cvc5 defines them. */
export function bags(): TheoryWith<BagTerms> {
  return {
    name: THEORY,
    requires: [sets()],
    builder,
    signature,
    ...semantics,
    groundSolver: (host) => new BagSolver(host),
    obstacles: (problem, { bank }, model) => obstaclesOfTraversals(bagsOf(bank), problem, model),
    isMatchable: () => true,
    checkStep: (step, { bank }) => checkLaw(bagsOf(bank), laws, step),
    decidedRules: Object.keys(laws),
  };
}
