import type { Host, Method, Outcome } from "@satura/kernel";
import type { Prepared } from "./passes.js";
import { vetModel } from "./vet-model.js";

export interface Verdict {
  readonly outcome: Outcome;
  readonly method: Method | undefined;
  /** Whether a model was evaluated and made every formula true. */
  readonly checked: boolean;
}

/** Holds a `sat` to the prepared problem, and then its restored model to the original one. */
export function judge(claimed: Outcome, method: Method, prepared: Prepared, host: Host): Verdict {
  const verdict = vetModel(claimed, prepared.problem, method.name, host);
  const { outcome } = verdict;
  if (outcome.status !== "sat" || prepared.passes.length === 0) return { ...verdict, method };
  if (outcome.model !== undefined) prepared.restore(outcome.model);
  const decidedBy = prepared.preservesModels ? (outcome.decidedBy ?? "passes") : undefined;
  const restored = { ...outcome, decidedBy };
  return { ...vetModel(restored, prepared.problem.original, method.name, host), method };
}
