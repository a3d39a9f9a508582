/** When the complete procedure runs, and for how long. Each unfinished turn lengthens the next. */
import type { Budget, Search } from "@satura/kernel";
import type { Attempt, PolynomialSolver } from "@satura/numbers";

const FIRST_TURN = 100_000;
const GROWTH = 1.6;
/** Its steps for each step of everything else, when this search has the last word and when not. */
const SHARE = { exhaustive: 1, partial: 0.1 };
/**
 * Lemmas settle most problems in fewer rounds, and their proofs are quicker to check. Under
 * quantifiers, the next instances mostly undo a solution, so it waits longer.
 */
const ROUNDS_WITHOUT = { exhaustive: 4, partial: 80 };

export class Turns {
  private readonly start: number;
  private length = FIRST_TURN;
  private used = 0;
  /** The steps of the turns that came to nothing. */
  private wasted = 0;
  private rounds = 0;

  constructor(
    private readonly budget: Budget,
    private readonly isExhaustive: boolean,
    private readonly solver: () => PolynomialSolver | undefined,
  ) {
    this.start = budget.steps;
  }

  *ifDue(): Search<Attempt> {
    const wait = this.isExhaustive ? ROUNDS_WITHOUT.exhaustive : ROUNDS_WITHOUT.partial;
    return this.rounds++ >= wait && this.isDue ? yield* this.take() : "unfinished";
  }

  /** For when lemmas have run out. */
  *lastResort(): Search<Attempt> {
    return this.isExhaustive || this.isDue ? yield* this.take() : "unfinished";
  }

  private get isDue(): boolean {
    const others = this.budget.steps - this.start - this.used;
    const debt = this.wasted + (this.used - this.wasted) / 4 - FIRST_TURN / 2;
    return debt <= others * (this.isExhaustive ? SHARE.exhaustive : SHARE.partial);
  }

  private *take(): Search<Attempt> {
    const solver = this.solver();
    if (solver === undefined) return "stuck";
    const { result, steps } = yield* solver.attempt(this.length);
    this.used += steps;
    if (result === "unfinished" || result === "stuck") this.wasted += steps;
    if (result === "unfinished") this.length *= GROWTH;
    return result;
  }
}
