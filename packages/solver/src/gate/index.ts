import {
  theorem,
  type Host,
  type Method,
  type Outcome,
  type Search,
  type Term,
} from "@satura/kernel";
import type { Prepared } from "../passes.js";
import { gate } from "./gate.js";

export { SolvedCompletion } from "./completion.js";
export { withTrueValues, type Completer } from "./true-values.js";
export { obstaclesOfTheories } from "./theories.js";

export interface Verdict {
  readonly outcome: Outcome;
  readonly method: Method | undefined;
  /** Whether a model was evaluated and made every formula true. */
  readonly checked: boolean;
  /** What the method saturated. */
  readonly clauses?: () => readonly Term[];
}

/** Holds a `sat` to the prepared problem, and then its restored model to the original one. */
export function* judge(
  claimed: Outcome,
  method: Method,
  prepared: Prepared,
  host: Host,
): Search<Verdict> {
  const { problem, passes } = prepared;
  const { outcome, checked } = yield* gate(claimed, problem, method.name, host);
  if (outcome.status !== "sat") return { outcome, checked, method };
  const own = outcome.certificate;
  const clauses = own?.kind === "saturated-set" ? own.clauses : undefined;
  if (passes.length === 0) return { outcome, checked, method, clauses };
  if (outcome.model !== undefined) prepared.restore(outcome.model);
  const certificate = theorem(
    `the passes ${passes.map(({ name }) => name).join(", ")}`,
    [{ needs: "passes that preserve models", holds: () => prepared.preservesModels }],
    { parts: [{ problem, outcome }] },
  );
  const restored = yield* gate({ ...outcome, certificate }, problem.original, method.name, host);
  return { ...restored, method, clauses };
}
