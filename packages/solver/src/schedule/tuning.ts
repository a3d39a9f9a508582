/** The part of the table that a script fits to measurements, for each class of quantified problem. */
import type { Features } from "./features.js";

export type ProblemClass = `${"pure" | "mixed"}, ${"few" | "many"} axioms`;

export interface Tuning {
  /** The steps that the likeliest methods have to themselves. */
  readonly opening: number;
  /** The rows that count among those, besides the ones that the table names. */
  readonly leaders: readonly string[];
  /** What a row's share is multiplied by, until its method has had `MEASURED_STEPS`. */
  readonly factors: Readonly<Partial<Record<string, number>>>;
}

export type Tunings = Readonly<Record<ProblemClass, Tuning>>;

/** The measurements say nothing of longer searches. */
export const MEASURED_STEPS = 3_000_000;
const MANY_AXIOMS_SIZE = 600;

export function hasManyAxioms({ axiomSize }: Features): boolean {
  return axiomSize > MANY_AXIOMS_SIZE;
}

export function classOf(features: Features): ProblemClass | undefined {
  if (features.kind === "ground") return undefined;
  return `${features.kind}, ${hasManyAxioms(features) ? "many" : "few"} axioms`;
}
