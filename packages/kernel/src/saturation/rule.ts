/** The kinds of rule that the given-clause loop runs. */
import type { Clause } from "./clause.js";

interface RuleBase {
  readonly name: string;
  /** Lets the rule keep indexes of the active clauses. */
  activated?(clause: Clause): void;
  retired?(clause: Clause): void;
  /**
   * Promises that the rule holds on to no term or clause that it builds or is asked about, has no
   * effect but its result, and uses no term it built after it has called `conclude`. Passive
   * clauses can be stored compactly if all generating and eager rules promise this.
   */
  readonly forgetful?: boolean;
}

export interface GeneratingRule extends RuleBase {
  readonly kind: "generate";
  /** Draws the inferences between `given`, which is active already, and the active clauses. */
  generate(given: Clause, conclude: (conclusion: Clause) => void): void;
}

export interface ForwardRule extends RuleBase {
  readonly kind: "forward";
  /** Runs on every new clause, and not just on the one that is chosen. */
  readonly eager?: boolean;
  /** The clauses that replace `clause`, which are simplified in turn; `undefined` to leave it. */
  simplify(clause: Clause): Clause | readonly Clause[] | undefined;
}

export interface BackwardRule extends RuleBase {
  readonly kind: "backward";
  /** Replaces active clauses with the help of `given`, which is active already. */
  simplify(given: Clause, replace: (victim: Clause, by: readonly Clause[]) => void): void;
}

export interface DeletionRule extends RuleBase {
  readonly kind: "delete";
  /** Runs on every new clause, and not just on the one that is chosen. */
  readonly eager?: boolean;
  /** The active clauses (perhaps none) that make `clause` redundant; `undefined` if it is not. */
  redundant(clause: Clause): readonly Clause[] | undefined;
}

export type Rule = GeneratingRule | ForwardRule | BackwardRule | DeletionRule;

/** `superposition` includes resolution, and `equality-factoring` includes factoring. */
export type BuiltInRule =
  | "superposition"
  | "equality-resolution"
  | "equality-factoring"
  | "trivial-literals"
  | "variable-elimination"
  | "tautology-deletion"
  | "demodulation"
  | "backward-demodulation"
  | "simplify-reflect"
  | "subsumption"
  | "backward-subsumption"
  | "subsumption-resolution"
  | "backward-subsumption-resolution"
  | "orphan-deletion";
