/** Written by `npm run tune -- write`. */
import type { ProblemClass } from "./features.js";
import type { Slice } from "./schedule.js";

export const SCHEDULES: Readonly<Record<ProblemClass, readonly Slice[]>> = {
  general: [
    [
      400000,
      { unfold: "equivalences", selection: "lookahead", queues: "depth", splitting: "early" },
    ],
    [400000, {}],
    [200000, { relevance: 1.5, selection: "any-lookahead", queues: "levels" }],
    [
      400000,
      {
        relevance: 3,
        unfold: "equivalences",
        atoms: "terms",
        selection: "any-largest",
        queues: "subterms",
      },
    ],
    [
      200000,
      {
        unfoldFunctions: true,
        symbolWeights: "rare",
        atoms: "terms",
        selection: "difference",
        splitting: "off",
      },
    ],
    [400000, {}],
    [
      400000,
      {
        nameGoalTerms: true,
        atoms: "terms",
        selection: "specific",
        queues: "levels",
        splitting: "early",
        eagerSubsumption: true,
      },
    ],
    [
      200000,
      {
        relevance: 2,
        relevanceDepth: 1,
        unfold: "definitions",
        atoms: "terms",
        selection: "any-lookahead",
        queues: "layered",
        splitting: "early",
      },
    ],
    [
      200000,
      {
        unfoldFunctions: true,
        symbolWeights: "rare",
        atoms: "terms",
        selection: "difference",
        splitting: "off",
      },
    ],
    [
      100000,
      {
        relevance: 2,
        relevanceDepth: 2,
        ordering: "lpo",
        precedence: "far",
        selection: "smallest",
        queues: "age",
      },
    ],
    [
      100000,
      {
        unfold: "definitions",
        namingThreshold: 4,
        symbolWeights: "rare",
        selection: "lookahead",
        splitting: "early",
      },
    ],
    [
      225000,
      {
        unfold: "equivalences",
        unfoldFunctions: true,
        selection: "any-lookahead",
        queues: "goal",
        splitting: "early",
        eagerSubsumption: true,
      },
    ],
    [
      225000,
      {
        unfold: "definitions",
        nameGoalTerms: true,
        selection: "lookahead",
        queues: "subterms",
        support: "on",
      },
    ],
    [
      225000,
      {
        unfoldFunctions: true,
        atoms: "terms",
        selection: "specific",
        queues: "subterms",
        splitting: "off",
      },
    ],
    [
      225000,
      { unfold: "definitions", selection: "any-bound", queues: "layered", inputFirst: true },
    ],
    [225000, { selection: "any-largest", queues: "depth", support: "open", splitting: "off" }],
    [
      225000,
      {
        unfold: "definitions",
        ordering: "lpo",
        precedence: "arity",
        selection: "maximal",
        queues: "size",
        condensation: true,
      },
    ],
    [225000, { selection: "rare", queues: "subterms", inputFirst: true, splitting: "early" }],
    [
      225000,
      {
        precedence: "arity",
        selection: "horn",
        queues: "symbols",
        inputFirst: true,
        splitting: "off",
        contextualRewriting: true,
      },
    ],
    [
      225000,
      {
        namingThreshold: 4,
        atoms: "predicate",
        selection: "none",
        queues: "layered",
        condensation: true,
      },
    ],
    [
      1600000,
      {
        unfold: "equivalences",
        unfoldFunctions: true,
        selection: "any-lookahead",
        queues: "goal",
        splitting: "early",
        eagerSubsumption: true,
      },
    ],
    [
      1600000,
      {
        unfold: "definitions",
        nameGoalTerms: true,
        selection: "lookahead",
        queues: "subterms",
        support: "on",
      },
    ],
    [
      1600000,
      {
        unfoldFunctions: true,
        atoms: "terms",
        selection: "specific",
        queues: "subterms",
        splitting: "off",
      },
    ],
    [
      1200000,
      { unfold: "equivalences", selection: "lookahead", queues: "depth", splitting: "early" },
    ],
    [
      1200000,
      {
        relevance: 3,
        unfold: "equivalences",
        atoms: "terms",
        selection: "any-largest",
        queues: "subterms",
      },
    ],
    [
      1600000,
      { unfold: "definitions", selection: "any-bound", queues: "layered", inputFirst: true },
    ],
  ],
  equational: [
    [100000, { unfoldFunctions: true, ordering: "lpo", queues: "size" }],
    [1600000, { precedence: "unary", queues: "equational" }],
    [700000, { nameGoalTerms: true, precedence: "unary", queues: "equational" }],
    [700000, { precedence: "unary", queues: "size" }],
    [700000, { unfoldFunctions: true, symbolWeights: "rare", queues: "symbols" }],
    [700000, { ordering: "lpo", precedence: "unary", queues: "equational" }],
    [700000, { nameGoalTerms: true, precedence: "frequent", queues: "subterms" }],
  ],
  interpreted: [
    [100000, { unfold: "definitions", selection: "any-bound", queues: "layered" }],
    [120000, { relevance: 1.5, selection: "lookahead", queues: "levels" }],
    [120000, {}],
    [120000, { selection: "any-lookahead", queues: "subterms", support: "on", splitting: "early" }],
    [400000, { relevance: 1.5, selection: "lookahead", queues: "levels" }],
  ],
};
