import type { Budget } from "@satura/kernel";

/** Unwinds algebra that has used up its allowance. One resultant can take longer than any limit. */
class Exhausted extends Error {}

/** Counts the steps of one computation, and passes them on to the budget. */
export class Effort {
  steps = 0;

  constructor(
    private readonly allowance = Infinity,
    private readonly budget?: Budget,
  ) {}

  get remaining(): number {
    return this.allowance - this.steps;
  }

  /** Charged before the work, so that work past the allowance is never begun. */
  spend(steps: number): void {
    const granted = Math.ceil(Math.min(steps, this.remaining + 1));
    this.steps += granted;
    this.budget?.spend(granted);
    if (this.steps > this.allowance) throw new Exhausted();
  }
}

export function isExhausted(error: unknown): boolean {
  return error instanceof Exhausted;
}

/** The result of `compute`, or `undefined` if its effort ran out. */
export function unlessExhausted<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isExhausted(error)) return undefined;
    throw error;
  }
}
