/**
 * Stops code that does not poll its budget, such as one long multiplication. V8 can end a script
 * from another thread, which is also the only way to hear Ctrl-C without an event loop.
 */
import { Script } from "node:vm";
import type { Search } from "@satura/kernel";
import { undecided, type CheckOptions, type CheckResult } from "@satura/kernel/query";
import { codeOf } from "./exit.js";

const TASK = "satura.watchdog";
/** How long past its limit a check may take to stop by itself, in milliseconds. */
const GRACE = { lastCheck: 100, otherwise: 2000 };
/** Checks that follow each other within this many milliseconds are likely to be quick. */
const RAPID = 20;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export function isInterruption(error: unknown): boolean {
  return codeOf(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
}

export class Watchdog {
  private readonly script = new Script(`globalThis[Symbol.for("${TASK}")]()`);
  /** At most this many checks are still to come. */
  private checksLeft = Infinity;
  /** A check that was ended from outside may have left the solver in any state. */
  private broken = false;
  private guarding = false;
  private lastCheckAt = 0;

  constructor(private readonly hearsCtrlC: boolean) {}

  /** Runs `task`. Ctrl-C ends it with an error that `isInterruption` knows. */
  guard<T>(task: () => T, timeout?: number): T {
    if ((this.guarding || !this.hearsCtrlC) && timeout === undefined) return task();
    Reflect.set(globalThis, Symbol.for(TASK), task);
    const options = { breakOnSigint: this.hearsCtrlC, timeout, displayErrors: false };
    const outer = this.guarding;
    this.guarding = true;
    try {
      return this.script.runInThisContext(options) as T;
    } finally {
      this.guarding = outer;
    }
  }

  /** Runs a check to its end, and calls `onTurn` at each of its pauses. */
  check(search: Search<CheckResult>, { seconds }: CheckOptions, onTurn?: () => void): CheckResult {
    if (this.broken) return undecided("an earlier check could not be stopped cleanly");
    const grace = --this.checksLeft <= 0 ? GRACE.lastCheck : GRACE.otherwise;
    const timeout = Math.ceil(1000 * Math.max(0, seconds ?? Infinity)) + grace;
    // Starting the watching thread takes longer than a quick check, so one gets a turn without it.
    const rapid = seconds === undefined && Date.now() - this.lastCheckAt < RAPID;
    this.lastCheckAt = Date.now();
    const first = rapid ? search.next() : undefined;
    if (first?.done === true) return first.value;
    const run = (): CheckResult => {
      for (let turn = search.next(); ; turn = search.next()) {
        if (turn.done === true) return turn.value;
        onTurn?.();
      }
    };
    try {
      return this.guard(run, timeout <= LONGEST_TIMEOUT ? timeout : undefined);
    } catch (error) {
      if (codeOf(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      this.broken = true;
      return undecided("the time limit was reached", "timeout");
    }
  }

  /** Notes how many checks a whole input can ask for. */
  expect(text: string): void {
    this.checksLeft = text.match(/check-sat/g)?.length ?? 1;
  }
}
