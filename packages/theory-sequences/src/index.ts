import type { TheoryWith } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { obstaclesOfBodies } from "@satura/theory-lambdas";
import { builder, type SequenceTerms } from "./builder.js";
import { checkStep } from "./checker.js";
import { MATCHED, WordSolver } from "./ground/solver.js";
import { signature } from "./signature.js";
import { SequenceSolver } from "./solver.js";
import { SEQUENCES, sequencesOf } from "./terms.js";
import { isTraversal } from "./traversals.js";
import { semantics, simplify } from "./values.js";

export type { SequenceOf, SequenceOperations, SequenceTerms } from "./builder.js";

// The core, on which strings are built as well.
export type { Clash } from "./ground/alignment.js";
export { Argument } from "./ground/argument.js";
export type { Candidate, Situation } from "./ground/candidate.js";
export { Classes } from "./ground/classes.js";
export { FREE, type Layout, type Pin } from "./ground/layout.js";
export type { Fact, Lemmas, Premise } from "./ground/lemmas.js";
export { Reductions } from "./ground/reductions.js";
export { MATCHED, WordSolver };
export type { Assumptions } from "./proof/assumptions.js";
export { WordChecker } from "./proof/checker.js";
export { atomsOf } from "./proof/equations.js";
export { WORD_LAWS, type Constructors, type Laws } from "./proof/laws.js";
export { lettersAt, readWalks, standsAt, type Walk } from "./proof/walks.js";
export {
  compute,
  evaluate,
  integerOf,
  resultTerm,
  type Operands,
  type Result,
} from "./words/evaluate.js";
export { commonPrefix, occurrences, splice, type Word } from "./words/letters.js";
export { fromPieces, piecesOf, rewrite, type Piece } from "./words/rewrite.js";
export { applyWordOperator, wordNames, wordOperatorNamed } from "./words/signature.js";
export { Words, type Amount } from "./words/words.js";

/** Finite sequences over any sort, with the operators of Z3 and cvc5. */
export function sequences(): TheoryWith<SequenceTerms> {
  return {
    name: SEQUENCES,
    requires: [arithmetic()],
    builder,
    signature,
    ...semantics,
    simplify: (term, { bank }) => simplify(sequencesOf(bank), term),
    groundSolver: (host) => new SequenceSolver(host),
    obstacles: (problem, { bank }, model) => obstaclesOfBodies(bank, problem, model, isTraversal),
    checkStep,
    trustedRules: ["word-equations"],
    isMatchable: ({ operator }) => MATCHED.includes(operator),
  };
}
