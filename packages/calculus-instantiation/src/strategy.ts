/** How instances are chosen. Penalties are in generations. */
export interface Strategy {
  /** For a trigger that matches a larger term of its own rule. */
  readonly loopPenalty: number;
  /** For a trigger that leaves its instances to make new terms for the rule's variables. */
  readonly growthPenalty: number;
  /** For a trigger with an interpreted operator over a variable. */
  readonly arithmeticPenalty: number;
  /** For a trigger of several terms, where a single term would do. */
  readonly sparePenalty: number;
  /** For an inferred trigger, where the user gave patterns. */
  readonly overridePenalty: number;
  /** For each open disjunct of an instance beyond the first. */
  readonly branchPenalty: number;
  /** The generation of the ground terms that are not the goal's. */
  readonly axiomAge: number;
  /** A rule's matches cost one more once it has so many instances, and at each doubling. */
  readonly stamina: number;
  /** How much younger a witness is than the formula that it comes from. */
  readonly witnessBonus: number;
  /** Whether conjunctions and equivalences are split even if the whole has a trigger. */
  readonly splits: boolean;
  /** With `splits`: whether inner existential quantifiers give way to Skolem functions. */
  readonly skolemises: boolean;
  /** How far beyond the instances of a round to look for conflicting ones. */
  readonly lookahead: number;
  /** Whether a round with conflicting instances leaves out even those that bring no new term. */
  readonly isolatesConflicts: boolean;
  /** How much costlier than the cheapest an instance may be, and still join its round. */
  readonly window: number;
  /** The most instances in the first round. */
  readonly batch: number;
  /** The cost of the cheapest match at which models and enumeration first join in, if ever. */
  readonly patience: number;
  /** Matches that cost more are never made. */
  readonly maxCost: number;
}

/** Keeps formulas whole and trusts their smallest triggers, as verification conditions expect. */
const WHOLE: Strategy = {
  loopPenalty: 2,
  arithmeticPenalty: 1,
  sparePenalty: 6,
  overridePenalty: 4,
  branchPenalty: 0,
  axiomAge: 0,
  growthPenalty: 0,
  stamina: Infinity,
  witnessBonus: 0,
  splits: false,
  skolemises: false,
  lookahead: 0,
  isolatesConflicts: true,
  window: 1,
  batch: 1000,
  patience: 8,
  maxCost: Infinity,
};

/** Matches each direction of a definition on its own, which suits mathematical axioms. */
const CLAUSAL: Strategy = { ...WHOLE, splits: true, sparePenalty: 3, window: 2 };

/** Goes on to Skolem functions, in small rounds. */
const SKOLEMISED: Strategy = { ...CLAUSAL, skolemises: true, window: 1, batch: 300, patience: 6 };

/** Stays near the goal, and puts off case splits. */
const FOCUSED: Strategy = {
  ...CLAUSAL,
  branchPenalty: 1,
  axiomAge: 1,
  witnessBonus: 1,
  window: 1,
  batch: 300,
};

/** Turns early to doubtful triggers, models and enumeration. */
export const LIBERAL: Strategy = {
  ...WHOLE,
  loopPenalty: 1,
  sparePenalty: 1,
  overridePenalty: 1,
  lookahead: 1,
  window: 0,
  batch: 300,
  patience: 2,
};

/** Favours the goal's terms and the triggers that make few terms, and slows the prolific rules. */
const GUIDED: Strategy = { ...WHOLE, growthPenalty: 2, axiomAge: 1, stamina: 60 };

/** Goes deep from the goal before it looks at the hypotheses, or at a model. */
const NARROW: Strategy = { ...WHOLE, growthPenalty: 3, axiomAge: 3, stamina: 200, patience: 14 };

/** Gives a strategy for mathematics the leanings that verification conditions reward. */
const leaning = (strategy: Strategy): Strategy => ({ ...strategy, growthPenalty: 1, axiomAge: 1 });

export const MATCHING_ALONE: Strategy = { ...WHOLE, patience: Infinity };

/** Keeps to the user's patterns and to a depth, so that it ends soon on a goal that is false. */
export const patternsTo = (maxCost: number): Strategy => ({
  ...MATCHING_ALONE,
  overridePenalty: Infinity,
  maxCost,
});

/** For a verifier's long prelude, over which each round is costly. */
export const PATTERNS_ALONE: Strategy = {
  ...patternsTo(24),
  axiomAge: 1,
  isolatesConflicts: false,
};

type Schedule = readonly (readonly [strategy: Strategy, share: number])[];

/** In the order of their first turns. */
export const SCHEDULES: Readonly<Record<"withTheories" | "pure", Schedule>> = {
  withTheories: [
    [GUIDED, 2],
    [leaning(LIBERAL), 1],
    [NARROW, 1],
    [leaning(SKOLEMISED), 1],
    [WHOLE, 1],
  ],
  pure: [
    [CLAUSAL, 2],
    [SKOLEMISED, 2],
    [FOCUSED, 2],
    [WHOLE, 1],
    [LIBERAL, 1],
  ],
};
