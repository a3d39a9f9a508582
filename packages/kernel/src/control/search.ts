import type { Budget } from "./budget.js";

/**
 * A computation that can be paused. It runs `if (budget.shouldYield) yield;` in its main loop,
 * so that searches can take turns and a browser stays responsive.
 */
export type Search<T> = Generator<void, T, void>;

/** Runs a search to its end without pausing. */
export function finish<T>(search: Search<T>): T {
  for (;;) {
    const step = search.next();
    if (step.done === true) return step.value;
  }
}

/** Runs `search` for about `steps` steps of its own; `undefined` if it needs more. */
export function* within<T>(
  budget: Budget,
  steps: number,
  search: Search<T>,
): Search<T | undefined> {
  for (let used = 0; used < steps;) {
    const before = budget.steps;
    const step = search.next();
    if (step.done === true) return step.value;
    used += Math.max(1, budget.steps - before);
    yield;
  }
  return undefined;
}
