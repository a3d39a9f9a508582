/** When to forget, compact, shorten and eliminate. Each gets a share of the search's effort. */
import type { Budget, Lit, Search } from "@satura/kernel";
import type { Analysis } from "./analysis.js";
import { GARBAGE, HEADER } from "./arena.js";
import type { Eliminated } from "./eliminated.js";
import type { Elimination } from "./elimination.js";
import type { Intake } from "./intake.js";
import type { ProofLog } from "./proof-log.js";
import { compact, discardSatisfied, forgetUnused } from "./reduction.js";
import type { Trail } from "./trail.js";
import { vivify } from "./vivification.js";

const FIRST_REDUCTION = 1000;
const REDUCTION_INTERVAL = 300;
const MIN_WASTE = 1 << 16;

/** In ticks: the least search before simplifying, absolutely and for each word of the arena. */
const MIN_EFFORT = 8_000_000;
const EFFORT_PER_WORD = 20;
const VIVIFICATION_SHARE = 0.15;
const ELIMINATION_SHARE = 2;
const MAX_GROWTH = 8;

export class Housekeeping<Origin> {
  private reductions = 0;
  private nextReduction = FIRST_REDUCTION;
  private rootSizeAtCleaning = 0;
  private simplifications = 0;
  private eliminations = 0;
  /** Ticks of search since the last simplification. */
  private effort = 0;

  constructor(
    private readonly budget: Budget,
    private readonly trail: Trail,
    private readonly intake: Intake,
    private readonly analysis: Analysis,
    private readonly log: ProofLog<Origin> | undefined,
    private readonly eliminated: Eliminated<Origin>,
    private readonly elimination: typeof Elimination | undefined,
  ) {}

  addEffort(ticks: number): void {
    this.effort += ticks;
  }

  /** Forgets and compacts if it is time, and says whether it did. */
  tidy(conflicts: number): boolean {
    const { arena } = this.trail;
    if (conflicts >= this.nextReduction) {
      this.nextReduction = conflicts + REDUCTION_INTERVAL * Math.sqrt(++this.reductions);
      forgetUnused(this.trail);
    } else if (arena.wasted < MIN_WASTE || 2 * arena.wasted < arena.end) return false;
    if (this.clean()) this.collect();
    return true;
  }

  get wantsToSimplify(): boolean {
    const least = Math.max(MIN_EFFORT, EFFORT_PER_WORD * this.trail.arena.end);
    return this.effort > least * (1 + this.simplifications);
  }

  /**
   * Called at the root, with everything propagated. Vivifies and eliminates in turn. Elimination
   * can take long, so it is returned, to be run to its end before the clauses are used or changed.
   */
  simplify(assumptions: readonly Lit[]): Search<void> | undefined {
    const { trail, intake, elimination, effort } = this;
    if (!this.clean()) return undefined;
    this.effort = 0;
    const round = this.simplifications++;
    if (elimination !== undefined && round >= this.eliminations ** 2) {
      return this.eliminate(elimination, assumptions, ELIMINATION_SHARE * effort);
    }
    const limit = trail.ticks + VIVIFICATION_SHARE * effort;
    for (const ref of vivify(trail, this.analysis, this.log, limit)) intake.add(ref);
    return undefined;
  }

  private *eliminate(
    Technique: typeof Elimination,
    assumptions: readonly Lit[],
    ticks: number,
  ): Search<void> {
    const { trail, eliminated } = this;
    const { arena } = trail;
    const assumed = new Set(assumptions.map((lit) => lit >> 1));
    const growth = Math.min(MAX_GROWTH, 2 * this.eliminations++);
    yield* new Technique(trail, this.log, eliminated, growth).run(
      this.budget,
      trail.ticks + ticks,
      (variable) =>
        trail.values[2 * variable] === 0 &&
        eliminated.frozen[variable] === 0 &&
        !assumed.has(variable),
    );
    this.collect();
    for (let ref = HEADER; ref < arena.end; ref = arena.next(ref)) {
      if (arena.size(ref) < 2 && !arena.has(ref, GARBAGE)) this.intake.add(ref);
    }
  }

  /** Drops what the root satisfies. False if explaining its literals brought in new clauses. */
  private clean(): boolean {
    const { trail } = this;
    if (trail.rootSize > this.rootSizeAtCleaning) {
      this.log?.proveUnits();
      if (!this.intake.isEmpty) return false;
      this.rootSizeAtCleaning = trail.rootSize;
      discardSatisfied(trail);
    }
    return true;
  }

  private collect(): void {
    const placeOf = compact(this.trail);
    this.log?.relocate(placeOf);
    this.intake.relocate(placeOf);
  }
}
