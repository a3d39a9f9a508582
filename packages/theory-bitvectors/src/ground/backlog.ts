import type { Budget, Search } from "@satura/kernel";

const STEPS_PER_TURN = 100_000;

/** Jobs that run in order: at once while the turn lasts, and otherwise in later turns. */
export class Backlog {
  private readonly jobs: Search<void>[] = [];
  private first = 0;
  private stepsLeft = STEPS_PER_TURN;

  constructor(private readonly budget: Budget) {}

  get isEmpty(): boolean {
    return this.jobs.length === 0;
  }

  add(job: Search<void>): void {
    if (this.jobs.push(job) === 1) this.work();
  }

  /** Whether work is left afterwards. */
  takeTurn(): boolean {
    this.stepsLeft = STEPS_PER_TURN;
    this.work();
    return !this.isEmpty;
  }

  private work(): void {
    const { jobs, budget } = this;
    const end = budget.steps + this.stepsLeft;
    while (this.first < jobs.length && budget.steps < end) {
      if (jobs[this.first].next().done === true) this.first++;
    }
    this.stepsLeft = end - budget.steps;
    if (this.first === jobs.length) this.first = jobs.length = 0;
  }
}
