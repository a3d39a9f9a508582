/** The matches of one trigger, kept up to date from round to round. */
import type { Budget, Term } from "@satura/kernel";
import { combine } from "../engine/tables.js";
import type { Changes } from "./changes.js";
import type { Matcher, MatchRun } from "./matcher.js";
import type { TermIndex } from "./term-index.js";

export interface Match {
  readonly binding: readonly Term[];
  /** The applications that were matched, and the latest of their generations. */
  readonly terms: readonly Term[];
  readonly generation: number;
  /** The round in which it last turned out to add nothing, or 0. */
  idleSince: number;
}

export class MatchSet {
  matches: Match[] = [];
  /** Whether there may be more, of later generations or for more steps. */
  isTruncated = false;
  /** The matches are all there are in this round of `changes`, up to this generation. */
  private round = -1;
  private maxGeneration = -1;
  /** The classes of the trigger's ground terms at that time. */
  private stamp = 0;

  constructor(
    private readonly matcher: Matcher,
    private readonly changes: Changes,
    private readonly budget: Budget,
  ) {}

  update(index: TermIndex, maxGeneration: number, steps: number): void {
    const { matcher, changes, budget } = this;
    let stamp = 0;
    for (const term of matcher.groundTerms) stamp = combine(stamp, changes.nameOf(term));
    const isBehind = this.round < changes.round;
    const follows = this.round === changes.round - 1 && stamp === this.stamp && matcher.isStable;
    const covered = isBehind && !follows ? -1 : Math.min(this.maxGeneration, maxGeneration);
    if (this.matches.length > 0) {
      budget.spend(this.matches.length >> 1);
      this.matches = this.matches.filter(
        ({ terms, generation }) =>
          generation <= covered && (!isBehind || terms.every((term) => changes.isUnchanged(term))),
      );
    }
    const isWoken = isBehind && (!follows || matcher.heads.some((head) => changes.heads.has(head)));
    const goesDeeper = this.isTruncated && maxGeneration > this.maxGeneration;
    if (maxGeneration < this.maxGeneration) this.isTruncated = true;
    [this.round, this.maxGeneration, this.stamp] = [changes.round, maxGeneration, stamp];
    if (!isWoken && !goesDeeper) return;

    const run: MatchRun = {
      index,
      budget,
      maxGeneration,
      lastStep: budget.steps + steps,
      truncated: false,
      isFresh: (term, generation) => generation > covered || (isBehind && changes.isTouched(term)),
      found: (binding, terms, generation) => {
        budget.spend(2);
        this.matches.push({ binding, terms, generation, idleSince: 0 });
      },
    };
    matcher.match(run);
    this.isTruncated = run.truncated;
    if (budget.steps > run.lastStep) this.round = -1;
  }
}
