/** Strategies to measure: some that are known to work, and seeded changes to those that did. */
import type { Random } from "@satura/kernel";
import type { ProblemClass } from "../../packages/calculus-superposition/src/features.js";
import {
  SETTINGS,
  withDefaults,
  type Strategy,
} from "../../packages/calculus-superposition/src/strategy.js";

export type Changes = Partial<Strategy>;

export const SEEDS: Readonly<Record<ProblemClass, readonly Changes[]>> = {
  general: [
    {},
    { unfold: "equivalences", selection: "lookahead", splitting: "early", queues: "depth" },
    {
      selection: "difference",
      splitting: "off",
      symbolWeights: "rare",
      atoms: "terms",
      unfoldFunctions: true,
    },
    { relevance: 1.5, selection: "any-lookahead", queues: "levels" },
    { support: "open", selection: "any-largest", queues: "depth", splitting: "off" },
    {
      selection: "maximal",
      ordering: "lpo",
      queues: "size",
      condensation: true,
      unfold: "definitions",
      precedence: "arity",
    },
    { selection: "any-bound", queues: "layered", inputFirst: true, unfold: "definitions" },
    { selection: "rare", queues: "subterms", inputFirst: true, splitting: "early" },
    {
      selection: "horn",
      queues: "symbols",
      splitting: "off",
      inputFirst: true,
      precedence: "arity",
      contextualRewriting: true,
    },
    {
      selection: "any-lookahead",
      queues: "goal",
      splitting: "early",
      eagerSubsumption: true,
      unfold: "equivalences",
      unfoldFunctions: true,
    },
    {
      selection: "none",
      atoms: "predicate",
      queues: "layered",
      condensation: true,
      namingThreshold: 4,
    },
    {
      support: "on",
      selection: "lookahead",
      queues: "subterms",
      unfold: "definitions",
      nameGoalTerms: true,
    },
    {
      relevance: 2,
      relevanceDepth: 2,
      selection: "smallest",
      queues: "age",
      ordering: "lpo",
      precedence: "far",
    },
    {
      selection: "specific",
      atoms: "terms",
      queues: "subterms",
      splitting: "off",
      unfoldFunctions: true,
    },
    {
      selection: "any-largest",
      atoms: "terms",
      queues: "subterms",
      relevance: 3,
      unfold: "equivalences",
    },
    {
      selection: "any-lookahead",
      atoms: "terms",
      queues: "layered",
      relevance: 2,
      relevanceDepth: 1,
      unfold: "definitions",
      splitting: "early",
    },
    {
      selection: "specific",
      atoms: "terms",
      queues: "levels",
      nameGoalTerms: true,
      splitting: "early",
      eagerSubsumption: true,
    },
    {
      symbolWeights: "rare",
      atoms: "terms",
      queues: "support",
      selection: "avoid-head",
      splitting: "off",
      sortSimplification: "late",
    },
    {
      symbolWeights: "rare",
      atoms: "terms",
      queues: "support",
      selection: "unless-unique",
      splitting: "off",
    },
    {
      symbolWeights: "rare",
      atoms: "terms",
      queues: "support",
      selection: "horn",
      splitting: "off",
      inputFirst: true,
      sortSimplification: "early",
    },
    {
      symbolWeights: "rare",
      atoms: "terms",
      queues: "support",
      selection: "rarest",
      relevance: 2,
      sortSimplification: "late",
    },
    { atoms: "terms", queues: "ground", selection: "any-largest", sortSimplification: "late" },
  ],
  equational: [
    { queues: "layered" },
    { queues: "size", precedence: "unary", symbolWeights: "inverse" },
    { queues: "equational", precedence: "unary" },
    { queues: "equational", nameGoalTerms: true, precedence: "unary" },
    { queues: "symbols", symbolWeights: "rare", unfoldFunctions: true },
    { queues: "equational", ordering: "lpo", precedence: "unary" },
  ],
  interpreted: [
    { relevance: 1.5, selection: "lookahead", queues: "levels" },
    { unfold: "definitions", queues: "layered", selection: "any-bound" },
    {},
    { support: "on", selection: "any-lookahead", queues: "subterms", splitting: "early" },
  ],
};

/** The settings that differ from the defaults, in the order of the table. */
export function keyOf(changes: Changes): string {
  const [strategy, defaults] = [withDefaults(changes), withDefaults({})];
  const names = Object.keys(SETTINGS) as (keyof Strategy)[];
  const differing = names.filter((name) => strategy[name] !== defaults[name]);
  return JSON.stringify(Object.fromEntries(differing.map((name) => [name, strategy[name]])));
}

/** Mixes two strategies, and draws a few settings anew. */
export function offspring(random: Random, parents: readonly Changes[]): Changes {
  const [first, second] = [0, 1].map(() => withDefaults(random.pick(parents)));
  const settings = Object.entries(SETTINGS).map(([name, values]) => {
    const inherited = (random.chance(0.7) ? first : second)[name as keyof Strategy];
    const matters = name === "selection" || name === "queues";
    return [name, random.chance(matters ? 0.35 : 0.12) ? random.pick<unknown>(values) : inherited];
  });
  const child = Object.fromEntries(settings) as Strategy;
  return child.relevance === 0 ? { ...child, relevanceDepth: 0 } : child;
}
