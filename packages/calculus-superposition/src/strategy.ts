/** The settings of one saturation. A schedule runs several strategies in turns. */

/** Each setting and its values, the default first. The tuning script draws from this table. */
export const SETTINGS = {
  /** The tolerance of axiom selection; 0 keeps every axiom. */
  relevance: [0, 1, 1.2, 1.5, 2, 3, 5],
  /** How many rounds axiom selection goes from the goal; 0 for no limit. */
  relevanceDepth: [0, 1, 2, 3, 4],
  /** Unfolds definitions of predicates, or also equivalences whose atom has structure. */
  unfold: ["none", "definitions", "equivalences"],
  unfoldFunctions: [false, true],
  /** Gives each ground subterm of the goal a name. */
  nameGoalTerms: [false, true],
  namingThreshold: [16, 4, 64],
  ordering: ["kbo", "lpo"],
  /** Which symbols are greatest. */
  precedence: ["rare", "arity", "unary", "frequent", "new", "old", "far"],
  /** `inverse` is uniform but for one weightless unary function, which suits groups and rings. */
  symbolWeights: ["uniform", "rare", "arity", "inverse"],
  /** How atoms compare: as terms, above all equations, or first of all by their predicates. */
  atoms: ["above", "terms", "predicate"],
  selection: [
    "largest",
    "none",
    "maximal",
    "difference",
    "horn",
    "smallest",
    "rare",
    "unless-unique",
    "avoid-head",
    "rarest",
    "specific",
    "proper-common",
    "proper-wide",
    "proper-ground",
    "lookahead",
    "any-largest",
    "any-lookahead",
    "any-bound",
  ],
  queues: [
    "balanced",
    "size",
    "age",
    "depth",
    "goal",
    "symbols",
    "levels",
    "subterms",
    "layered",
    "equational",
    "support",
    "ground",
  ],
  /** How many clauses a learnt network chooses for each one that the queues do. */
  guidance: [0, 1, 4, 16],
  /** The networks differ in the seed of their training. */
  network: [0, 1],
  /** Chooses the input clauses before all others. */
  inputFirst: [false, true],
  /** Draws no inference among axioms; with `open`, all their literals are eligible. */
  support: ["off", "on", "open"],
  /** Splits clauses when they are chosen, or as soon as they are made. */
  splitting: ["late", "early", "off"],
  eagerSubsumption: [false, true],
  /** Simplifies guards when a clause is chosen, or as soon as it is made. */
  sortSimplification: ["off", "late", "early"],
  condensation: [false, true],
  contextualRewriting: [false, true],
  extensionality: [true, false],
} as const;

export type Strategy = {
  readonly [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name][number];
};

export function withDefaults(changes: Partial<Strategy>): Strategy {
  const defaults = Object.entries(SETTINGS).map(([name, values]) => [name, values[0]]);
  return { ...Object.fromEntries(defaults), ...changes } as Strategy;
}
