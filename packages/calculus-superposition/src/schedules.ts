/** Written by `npm run tune -- write`. */
import type { ProblemClass } from "./features.js";
import type { Slice } from "./schedule.js";

export const SCHEDULES: Readonly<Record<ProblemClass, readonly Slice[]>> = {
  general: [
    [
      400000,
      { unfold: "equivalences", selection: "lookahead", queues: "depth", splitting: "early" },
    ],
    [200000, { relevance: 1.5, selection: "any-lookahead", queues: "levels" }],
    [800000, {}],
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
      200000,
      { unfold: "definitions", selection: "any-bound", queues: "layered", inputFirst: true },
    ],
    [800000, {}],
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
      1200000,
      { unfold: "equivalences", selection: "lookahead", queues: "depth", splitting: "early" },
    ],
    [
      1400000,
      { unfold: "definitions", selection: "any-bound", queues: "layered", inputFirst: true },
    ],
    [1600000, { selection: "rare", queues: "subterms", inputFirst: true, splitting: "early" }],
    [270000, { selection: "any-largest", queues: "depth", support: "open", splitting: "off" }],
    [
      270000,
      {
        unfold: "definitions",
        ordering: "lpo",
        precedence: "arity",
        selection: "maximal",
        queues: "size",
        condensation: true,
      },
    ],
    [
      270000,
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
      270000,
      {
        namingThreshold: 4,
        atoms: "predicate",
        selection: "none",
        queues: "layered",
        condensation: true,
      },
    ],
    [
      270000,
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
      270000,
      {
        unfoldFunctions: true,
        atoms: "terms",
        selection: "specific",
        queues: "subterms",
        splitting: "off",
      },
    ],
    [
      270000,
      {
        relevance: 3,
        unfold: "equivalences",
        atoms: "terms",
        selection: "any-largest",
        queues: "subterms",
      },
    ],
    [
      270000,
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
      270000,
      {
        nameGoalTerms: true,
        atoms: "terms",
        selection: "specific",
        queues: "levels",
        splitting: "early",
        eagerSubsumption: true,
      },
    ],
  ],
  equational: [
    [100000, { unfoldFunctions: true, ordering: "lpo", queues: "size" }],
    [800000, { precedence: "unary", queues: "equational" }],
    [800000, { nameGoalTerms: true, precedence: "unary", queues: "equational" }],
    [800000, { precedence: "unary", queues: "size" }],
    [800000, { unfoldFunctions: true, symbolWeights: "rare", queues: "symbols" }],
    [800000, { ordering: "lpo", precedence: "unary", queues: "equational" }],
    [800000, { nameGoalTerms: true, precedence: "frequent", queues: "subterms" }],
  ],
  interpreted: [
    [140000, { relevance: 1.5, selection: "lookahead", queues: "levels" }],
    [140000, { unfold: "definitions", selection: "any-bound", queues: "layered" }],
    [140000, {}],
    [140000, { selection: "any-lookahead", queues: "subterms", support: "on", splitting: "early" }],
  ],
};
