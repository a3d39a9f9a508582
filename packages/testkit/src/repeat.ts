import type { ConformanceOptions } from "./options.js";

/** Runs `attempt` on each problem. It says whether it reached a verdict, and some must. */
export function repeat(
  { count = 30 }: ConformanceOptions,
  attempt: (round: number) => boolean,
): void {
  const conclusive = Array.from({ length: count }, (_, round) => attempt(round)).filter(Boolean);
  if (conclusive.length === 0)
    throw new Error("No problem was decided, so nothing was tested. Raise the steps option.");
}
