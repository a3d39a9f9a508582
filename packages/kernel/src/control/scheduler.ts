/**
 * Runs searches in turns, each in proportion to its share. Turns are counted in steps, so a run
 * repeats exactly. It serves methods and their strategies alike, and schedulers nest.
 * Waldspurger and Weihl, "Stride scheduling", 1995.
 */
import type { Budget } from "./budget.js";
import type { Search } from "./search.js";

/** Turns start short, so that easy problems end soon, and grow until switching costs little. */
const SHORTEST_TURN = 25_000;
const LONGEST_TURN = 120_000;

export interface Effort {
  /** Its weight among the others, which may depend on the steps that it has had. */
  readonly share: number | ((used: number) => number);
  /** Steps that it gets before the others have their first turn. */
  readonly headStart?: number;
  /** The length of its next turn, if that is not to be short. */
  turn?(used: number): number;
}

/** For a search that succeeds soon or not at all: its share has halved after `patience` steps. */
export function fading(first: number, patience: number, last = 0): (used: number) => number {
  return (used) => Math.max(last, first / (1 + used / patience));
}

export interface Task<Result> extends Effort {
  /** Runs to its end before the first turn, and does not count against the share. */
  prepare?(): Search<void>;
  /** Called at its first turn. */
  search(): Search<Result>;
  /** Is told of the steps that it takes. */
  charge?(steps: number): void;
}

interface Runner<Result> {
  readonly task: Task<Result>;
  search: Search<Result> | undefined;
  used: number;
  /** Steps used, divided by the share. The runner with the least goes next. */
  pass: number;
}

function shareOf({ share }: Effort, used: number): number {
  return typeof share === "number" ? share : share(used);
}

export class Scheduler<Result> {
  /** How many turns have begun. */
  turns = 0;
  private runners: Runner<Result>[] = [];
  /** By the time at which they are due. */
  private readonly timers: { readonly due: number; readonly action: () => void }[] = [];
  /** The steps of all its tasks together. */
  private clock = 0;

  /** A task goes before later ones unless it is more than `slack` times as far as they are. */
  constructor(
    private readonly budget: Budget,
    private readonly slack = 1,
  ) {}

  get isOver(): boolean {
    return this.runners.length === 0 && this.timers.length === 0;
  }

  /** It starts level with the others, but a head start holds against those that come late, too. */
  add(task: Task<Result>): void {
    const level = this.runners.length === 0 ? 0 : Math.max(0, this.leastPass());
    const pass = level - (task.headStart ?? 0) / shareOf(task, 0);
    this.runners.push({ task, search: undefined, used: 0, pass });
  }

  remove(task: Task<Result>): void {
    this.runners = this.runners.filter((runner) => runner.task !== task);
  }

  /** Calls `action` once the tasks have had so many steps in all, or sooner if none is left. */
  at(steps: number, action: () => void): void {
    if (steps <= this.clock) return action();
    const index = this.timers.findLastIndex(({ due }) => due <= steps) + 1;
    this.timers.splice(index, 0, { due: steps, action });
  }

  /** Runs until a task ends, and gives its result; `undefined` if no task is left. */
  *next(): Search<Result | undefined> {
    while (!this.isOver) {
      const result = yield* this.turn();
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** Runs one turn, and gives the result of its task if that has ended. */
  *turn(): Search<Result | undefined> {
    const { budget } = this;
    this.wake();
    if (this.runners.length === 0) return undefined;
    const runner = this.choose();
    const { task } = runner;
    if (runner.search === undefined && task.prepare !== undefined) yield* task.prepare();
    const search = (runner.search ??= task.search());
    this.turns++;
    let left = task.turn?.(runner.used) ?? Math.min(SHORTEST_TURN + this.clock / 16, LONGEST_TURN);
    while (left > 0) {
      if (budget.shouldYield) yield;
      const before = budget.steps;
      const step = budget.advance(search, left);
      budget.spend(1);
      const steps = budget.steps - before;
      left -= steps;
      runner.pass += steps / shareOf(task, runner.used);
      runner.used += steps;
      this.clock += steps;
      task.charge?.(steps);
      if (step.done !== true) continue;
      this.remove(task);
      return step.value;
    }
    return undefined;
  }

  private wake(): void {
    const { timers } = this;
    while (timers.length > 0 && (timers[0].due <= this.clock || this.runners.length === 0)) {
      this.clock = Math.max(this.clock, timers[0].due);
      timers.shift()?.action();
    }
  }

  private choose(): Runner<Result> {
    const least = this.leastPass();
    const bound = Math.max(least, least * this.slack);
    return this.runners.find(({ pass }) => pass <= bound) as Runner<Result>;
  }

  private leastPass(): number {
    return this.runners.reduce((least, { pass }) => Math.min(least, pass), Infinity);
  }
}
