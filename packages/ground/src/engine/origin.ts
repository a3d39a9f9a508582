import type { Justification, Step } from "@satura/kernel";

/** A clause that is valid in a theory, or for `theory: ""` in the logic of equality. */
export interface Lemma extends Justification {
  readonly theory: string;
}

/** Where a clause comes from. Clauses that only define a connective have no origin. */
export type Origin = Step | Lemma;

export const CONGRUENCE: Lemma = { rule: "congruence", theory: "" };
