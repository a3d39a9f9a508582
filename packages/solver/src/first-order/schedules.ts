/** Written by tools/tune. */
import type { ProblemClass } from "./features.js";
import type { Slice } from "./schedule.js";

export const SCHEDULES: Readonly<Record<ProblemClass, readonly Slice[]>> = {
  general: [
    [300000, {}],
    [300000, { unfold: "equivalences", selection: "lookahead", splitting: "early", queues: "depth" }],
    [300000, { selection: "difference", splitting: "off", symbolWeights: "rare", atoms: "terms" }],
    [300000, { relevance: 1.5, selection: "any-lookahead", queues: "levels" }],
    [300000, { support: "open", selection: "any-largest", queues: "depth" }],
    [300000, { selection: "maximal", ordering: "lpo", queues: "size", condensation: true, contextualRewriting: true }],
  ],
  equational: [
    [500000, { queues: "equational", precedence: "unary" }],
    [500000, { queues: "equational", nameGoalTerms: true }],
    [300000, { queues: "size", ordering: "lpo", contextualRewriting: true }],
  ],
  interpreted: [
    [300000, {}],
    [300000, { relevance: 1.5, selection: "lookahead", queues: "levels" }],
  ],
};
