/**
 * The bookkeeping of case splits: what depends on each assumption, and what it made redundant.
 * Voronkov, "AVATAR: the architecture for first-order theorem provers", 2014.
 */
import type { Term } from "../terms/index.js";
import type { Assumption, Clause } from "./clause.js";

class Case implements Assumption {
  holds = true;
  dependants: Clause[] = [];
  /** The handles of stored clauses that are redundant only as long as this holds. */
  frozen: number[] = [];

  constructor(
    readonly id: number,
    readonly formula: Term,
  ) {}
}

export class Cases {
  private count = 0;

  open(formula: Term): Assumption {
    return new Case(this.count++, formula);
  }

  activated(clause: Clause): void {
    for (const assumption of clause.assumptions) (assumption as Case).dependants.push(clause);
  }

  /** `own` are the clause's assumptions: without them it is not needed again. */
  freeze(handle: number, own: readonly Assumption[], conditions: readonly Assumption[]): void {
    for (const condition of conditions) {
      if (!own.includes(condition)) (condition as Case).frozen.push(handle);
    }
  }

  close(assumption: Assumption): { dependants: Clause[]; frozen: number[] } {
    const closed = assumption as Case;
    const { dependants, frozen } = closed;
    closed.holds = false;
    closed.dependants = [];
    closed.frozen = [];
    return { dependants, frozen };
  }
}
