/** How instances are chosen. Penalties are in generations. */
export interface Strategy {
  /** For a trigger that matches a larger term of its own rule. */
  readonly loopPenalty: number;
  /** For a trigger with an interpreted operator over a variable. */
  readonly arithmeticPenalty: number;
  /** For a trigger of several terms, where a single term would do. */
  readonly sparePenalty: number;
  /** For an inferred trigger, where the user gave patterns. */
  readonly overridePenalty: number;
  /** For each open disjunct of an instance beyond the first. */
  readonly branchPenalty: number;
  /** For each new application in an instance. */
  readonly termPenalty: number;
  /** The generation of the axioms' ground terms, where there is a goal to set them apart from. */
  readonly axiomAge: number;
  /** How much younger a witness is than the formula that it comes from. */
  readonly witnessBonus: number;
  /** Whether conjunctions and equivalences are split even if the whole has a trigger. */
  readonly splits: boolean;
  /** How far beyond the instances of a round to look for conflicting ones. */
  readonly lookahead: number;
  /** How much costlier than the cheapest an instance may be, and still join its round. */
  readonly window: number;
  /** The most instances in the first round. */
  readonly batch: number;
  /** The cost of the cheapest match at which models and enumeration first join in. */
  readonly patience: number;
}

export const STRATEGIES: readonly Strategy[] = [
  {
    loopPenalty: 2,
    arithmeticPenalty: 1,
    sparePenalty: 3,
    overridePenalty: 4,
    branchPenalty: 0,
    termPenalty: 0,
    axiomAge: 0,
    witnessBonus: 0,
    splits: false,
    lookahead: 1,
    window: 1,
    batch: 300,
    patience: 4,
  },
];
