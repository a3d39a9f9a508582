import type { Budget } from "./budget.js";

const HEAD_START = 50_000;

/** Keeps a costly technique to a share of the steps spent since this was made. */
export class EffortShare {
  private readonly start: number;
  private used = 0;

  constructor(
    private readonly budget: Budget,
    private readonly share: number,
  ) {
    this.start = budget.steps;
  }

  /** Runs `technique` if it is due; false if it is not. */
  run(technique: () => boolean): boolean {
    const before = this.budget.steps;
    if (this.used > HEAD_START + this.share * (before - this.start)) return false;
    const result = technique();
    this.used += this.budget.steps - before;
    return result;
  }
}
