import type { Recursion } from "../terms/index.js";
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

/** Like `unwind`, but pauses whenever its turn is over. */
export function* unwindInTurns<T>(root: Recursion<T>, budget: Budget): Search<T> {
  const stack = [root];
  let thrown: { error: unknown } | undefined;
  for (let result = undefined as T; ;) {
    const top = stack[stack.length - 1];
    try {
      const step = thrown === undefined ? top.next(result) : top.throw(thrown.error);
      thrown = undefined;
      if (step.done !== true) stack.push(step.value);
      else if (stack.pop() === root) return step.value;
      else result = step.value;
    } catch (error) {
      // As in a plain recursion, a caller may catch what its callee throws.
      if (stack.pop() === root) throw error;
      thrown = { error };
    }
    if (thrown === undefined && budget.shouldYield) yield;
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
    const step = budget.advance(search, steps - used);
    if (step.done === true) return step.value;
    used += Math.max(1, budget.steps - before);
    yield;
  }
  return undefined;
}
