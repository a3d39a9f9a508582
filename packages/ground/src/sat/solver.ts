/**
 * Conflict-driven clause learning, incremental and open to an extension such as a theory.
 * Eén and Sörensson, "An extensible SAT-solver", 2003.
 *
 * Clauses may be added at any time. The assignment is kept between calls and repaired only as
 * far as new clauses and assumptions demand, so a caller can refine a model cheaply.
 */
import type { Budget, Lit, Search, Statistics } from "@satura/kernel";
import { grown, IntStack } from "../arrays.js";
import { Analysis } from "./analysis.js";
import { GARBAGE, NO_CLAUSE, type ClauseRef } from "./arena.js";
import { given, ProofLog, type Derivation } from "./proof-log.js";
import { compact, discardSatisfied, forgetUnused, learntFlags } from "./reduction.js";
import { NO_LITERAL, Strategy, type Mode } from "./strategy.js";
import { Trail, UNEXPLAINED } from "./trail.js";

export interface SatOptions {
  readonly seed?: number;
  /** Logs the antecedents of learnt clauses, for `refutation`. */
  readonly proof?: boolean;
  readonly mode?: Mode;
}

/** Reasoning beyond the clauses. It reads the trail, and answers by `imply` and `refute`. */
export interface Extension<Origin> {
  /** Called when unit propagation has nothing more to do. */
  propagate(): void;
  /** Appends the true literals that entailed an implied one. */
  explain(lit: Lit, reasons: Lit[]): Origin | undefined;
  /** The literal to decide: the proposed one, or any other that is unassigned. */
  decide(proposed: Lit): Lit;
  push(): void;
  pop(levels: number): void;
}

const TICKS_PER_STEP_LOG = 4;
const FIRST_REDUCTION = 1000;
const REDUCTION_INTERVAL = 300;
const MIN_WASTE = 1 << 16;

export class SatSolver<Origin = undefined> {
  /** @internal */
  readonly trail = new Trail();
  /** After `unsat`: assumptions that cannot all hold. Empty if the clauses alone cannot. */
  core: readonly Lit[] = [];
  /** After `unsat` with the `proof` option: derives the clause of the negated core. */
  refutation: Derivation<Origin> | undefined;

  private readonly strategy: Strategy;
  private readonly analysis: Analysis;
  private readonly log: ProofLog<Origin> | undefined;
  private extension: Extension<Origin> | undefined;
  private assumptions: readonly Lit[] = [];
  private inconsistent = false;
  private conflict = NO_CLAUSE;

  /** New clauses that are not watched yet, from `nextPending` on. */
  private readonly pending = new IntStack();
  private nextPending = 0;
  /** Pairs of a clause and the level at which it implied a literal, later than it could have. */
  private readonly late = new IntStack();
  private readonly recheck = new IntStack();
  private readonly buffer = new IntStack();
  private inClause = new Uint8Array(0);

  private reductions = 0;
  private nextReduction = FIRST_REDUCTION;
  private rootSizeAtCleaning = 0;
  private decisions = 0;
  private reported = { conflicts: 0, decisions: 0, restarts: 0 };

  constructor(
    private readonly budget: Budget,
    { seed = 0, proof = false, mode = "alternating" }: SatOptions = {},
  ) {
    this.strategy = new Strategy(this.trail, mode, seed);
    this.analysis = new Analysis(this.trail, this);
    this.log = proof ? new ProofLog(this.trail, this) : undefined;
  }

  get variables(): number {
    return this.trail.variables;
  }

  get conflicts(): number {
    return this.strategy.conflicts;
  }

  /** The positive literal of a new variable. */
  newLiteral(): Lit {
    const variable = this.trail.variables++;
    if (variable === this.trail.levels.length) {
      const capacity = Math.max(16, 2 * variable);
      for (const part of [this.trail, this.strategy, this.analysis, this.log]) {
        part?.resize(capacity);
      }
      this.inClause = grown(this.inClause, 2 * capacity);
    }
    this.strategy.add(variable);
    return 2 * variable;
  }

  /** 1 for true, -1 for false, 0 for unassigned. After `sat`, this is the model. */
  value(lit: Lit): number {
    return this.trail.values[lit];
  }

  /** Like `value`, but 0 unless the value is known to follow from the clauses alone. */
  fixed(lit: Lit): number {
    return this.trail.fixed(lit);
  }

  /** Makes `lit` the polarity to try when its variable is next decided. */
  prefer(lit: Lit): void {
    this.strategy.prefer(lit);
  }

  /** The clause is copied, and takes effect in `solve`. A `redundant` one may be forgotten. */
  addClause(clause: readonly Lit[], origin?: Origin, redundant = false): void {
    const { trail, buffer, inClause } = this;
    let trivial = false;
    buffer.size = 0;
    for (let i = 0; i < clause.length && !trivial; i++) {
      const lit = clause[i];
      const fixed = trail.fixed(lit);
      trivial = fixed > 0 || inClause[lit ^ 1] !== 0;
      if (inClause[lit] !== 0 || (fixed < 0 && this.log === undefined)) continue;
      inClause[lit] = 1;
      buffer.push(lit);
    }
    for (let i = 0; i < buffer.size; i++) inClause[buffer.items[i]] = 0;
    trail.ticks += 16 + 2 * clause.length;
    if (trivial) return;
    const flags = redundant ? learntFlags(buffer.size) : 0;
    const ref = trail.arena.add(buffer.items, buffer.size, flags);
    this.log?.set(ref, given([...clause], origin));
    this.pending.push(ref);
  }

  /** Decides the clauses under the assumptions. It may be abandoned at a `yield`. */
  *solve(assumptions: readonly Lit[] = []): Search<"sat" | "unsat"> {
    this.assume(assumptions);
    for (;;) {
      const status = this.run();
      if (status !== "paused") return status;
      yield;
    }
  }

  /** Adds the counts since the last report. */
  report(statistics: Statistics): void {
    const { conflicts, restarts } = this.strategy;
    const counts = { conflicts, decisions: this.decisions, restarts };
    for (const name of ["conflicts", "decisions", "restarts"] as const) {
      statistics.add(name, counts[name] - this.reported[name]);
    }
    this.reported = counts;
  }

  /** Undoes the decisions above a level; by default all, so that `prefer` applies afresh. */
  backtrack(level = 0): void {
    const { trail, late } = this;
    const levels = trail.level - level;
    if (levels <= 0) return;
    this.strategy.unassign(trail.starts.items[level]);
    trail.starts.size = level;
    if (this.hasConflict && this.levelOf(this.conflict) > level) this.conflict = NO_CLAUSE;
    while (late.size > 0 && late.items[late.size - 1] > level) {
      late.size--;
      this.recheck.push(late.pop());
    }
    this.extension?.pop(levels);
  }

  /** @internal */
  extend(extension: Extension<Origin>): void {
    this.extension = extension;
  }

  /** @internal Whether a conflict or a clause waits for the search to act on it. */
  get hasNews(): boolean {
    const { trail } = this;
    return this.hasConflict || this.nextPending < this.pending.size || trail.head < trail.size;
  }

  /** @internal */
  get hasConflict(): boolean {
    return this.conflict !== NO_CLAUSE;
  }

  /** @internal Assigns an unassigned literal that the extension can explain. */
  imply(lit: Lit): void {
    this.trail.assign(lit, UNEXPLAINED);
  }

  /** @internal Reports a valid clause that is false now. */
  refute(clause: readonly Lit[], origin: Origin | undefined): void {
    if (this.conflict === NO_CLAUSE) this.conflict = this.addUnwatched(clause, origin);
  }

  /** @internal */
  reasonOf(variable: number): ClauseRef {
    const reason = this.trail.reasons[variable];
    return reason === UNEXPLAINED ? this.explain(variable) : reason;
  }

  private explain(variable: number): ClauseRef {
    const lit = 2 * variable + (this.trail.values[2 * variable] > 0 ? 0 : 1);
    const clause: Lit[] = [];
    const origin = this.extension?.explain(lit, clause);
    for (let i = 0; i < clause.length; i++) clause[i] ^= 1;
    const last = clause.push(lit) - 1;
    const ref = this.addUnwatched(clause, origin);
    this.trail.arena.words[ref + last] = clause[0];
    this.trail.arena.words[ref] = lit;
    this.trail.reasons[variable] = ref;
    return ref;
  }

  /** Stores a clause only for as long as it is a conflict or a reason. */
  private addUnwatched(clause: readonly Lit[], origin: Origin | undefined): ClauseRef {
    const ref = this.trail.arena.add(clause, clause.length, GARBAGE);
    this.log?.set(ref, given(clause, origin));
    return ref;
  }

  private assume(assumptions: readonly Lit[]): void {
    const before = this.assumptions;
    let common = 0;
    while (common < before.length && before[common] === assumptions[common]) common++;
    if (common === assumptions.length && common === before.length) return;
    this.backtrack(common);
    this.assumptions = [...assumptions];
  }

  private run(): "sat" | "unsat" | "paused" {
    const { trail, budget } = this;
    while (!this.inconsistent) {
      const conflict = this.propagate();
      const steps = trail.ticks >> TICKS_PER_STEP_LOG;
      trail.ticks -= steps << TICKS_PER_STEP_LOG;
      if (conflict !== NO_CLAUSE) this.learn(conflict);
      else if (trail.level < this.assumptions.length) {
        if (!this.decideAssumption()) return "unsat";
      } else if (!this.maintain() && !this.decide()) {
        budget.spend(steps);
        return "sat";
      }
      this.strategy.addWork(steps + 1);
      budget.spend(steps + 1);
      if (budget.shouldYield) return "paused";
    }
    return "unsat";
  }

  private propagate(): ClauseRef {
    const { trail, pending, recheck, extension } = this;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE) {
      if (this.conflict !== NO_CLAUSE) {
        conflict = this.conflict;
        this.conflict = NO_CLAUSE;
      } else if (recheck.size > 0) conflict = this.enforce(recheck.pop());
      else if (this.nextPending < pending.size) {
        conflict = this.watch(pending.items[this.nextPending++]);
      } else {
        pending.size = this.nextPending = 0;
        conflict = trail.propagate();
        if (conflict !== NO_CLAUSE || extension === undefined) break;
        extension.propagate();
        if (!this.hasNews) break;
      }
    }
    return conflict;
  }

  /** Watches a new clause at the two literals that are furthest from being false. */
  private watch(ref: ClauseRef): ClauseRef {
    const { arena, values, levels } = this.trail;
    const { words } = arena;
    const size = arena.size(ref);
    if (size === 0) return ref;
    for (let slot = ref; slot < ref + 2 && slot < ref + size; slot++) {
      for (let at = slot + 1; at < ref + size && values[words[slot]] < 0; at++) {
        const lit = words[at];
        if (values[lit] < 0 && levels[lit >> 1] <= levels[words[slot] >> 1]) continue;
        words[at] = words[slot];
        words[slot] = lit;
      }
    }
    if (size > 1) this.trail.attach(ref);
    return this.enforce(ref);
  }

  /**
   * Implies what a clause forces although its watches never fired. Jumping back to where they
   * would have is wasteful, so the literal is assigned here, and again after each backtrack.
   */
  private enforce(ref: ClauseRef): ClauseRef {
    const { trail } = this;
    const { values, levels, arena } = trail;
    const { words } = arena;
    let open = NO_LITERAL;
    let level = 0;
    for (let at = ref, end = ref + arena.size(ref); at < end; at++) {
      const lit = words[at];
      if (values[lit] < 0) level = Math.max(level, levels[lit >> 1]);
      else if (open === NO_LITERAL && at < ref + 2) open = lit;
      else return NO_CLAUSE;
    }
    if (open === NO_LITERAL) {
      // The clause may still force a literal after the backjump that it causes.
      if (level > 0) this.recheck.push(ref);
      return ref;
    }
    if (values[open] === 0) trail.assign(open, ref);
    if (level < levels[open >> 1]) {
      this.late.push(ref);
      this.late.push(trail.level);
    }
    return NO_CLAUSE;
  }

  /** The highest level in a clause whose literals are all assigned. */
  private levelOf(ref: ClauseRef): number {
    const { arena, levels } = this.trail;
    let level = 0;
    for (let at = ref + arena.size(ref) - 1; at >= ref; at--) {
      level = Math.max(level, levels[arena.words[at] >> 1]);
    }
    return level;
  }

  private learn(conflict: ClauseRef): void {
    const { trail, analysis } = this;
    const { arena } = trail;
    const level = this.levelOf(conflict);
    if (level === 0) {
      this.inconsistent = true;
      this.core = [];
      this.refutation = this.log?.derive([], conflict);
      return;
    }
    this.backtrack(level);
    analysis.analyse(conflict);
    const { learnt, glue } = analysis;
    const derivation = this.log?.derive(learnt.toArray(), conflict);
    this.strategy.noteConflict(analysis.involved, glue);
    this.backtrack(analysis.backjumpLevel);
    const ref = arena.add(learnt.items, learnt.size, learntFlags(glue));
    if (derivation !== undefined) this.log?.set(ref, derivation);
    if (learnt.size > 1) trail.attach(ref);
    trail.assign(learnt.items[0], ref);
  }

  private openLevel(): void {
    this.trail.starts.push(this.trail.size);
    this.extension?.push();
  }

  private decide(): boolean {
    const proposed = this.strategy.decision();
    if (proposed === NO_LITERAL) return false;
    const lit = this.extension?.decide(proposed) ?? proposed;
    this.decisions++;
    this.openLevel();
    this.trail.assign(lit, NO_CLAUSE);
    return true;
  }

  /** Gives the next assumption a level of its own, unless it is false. */
  private decideAssumption(): boolean {
    const { trail, log } = this;
    const lit = this.assumptions[trail.level];
    if (trail.values[lit] >= 0) {
      this.openLevel();
      if (trail.values[lit] === 0) trail.assign(lit, NO_CLAUSE);
      return true;
    }
    this.core = [lit, ...this.analysis.decisionsBehind([lit])];
    if (log === undefined) return false;
    const clause = this.core.map((assumption) => assumption ^ 1);
    if (trail.fixed(lit) < 0) this.refutation = log.unit(lit >> 1);
    else if (trail.reasons[lit >> 1] === NO_CLAUSE) this.refutation = given(clause);
    else this.refutation = log.derive(clause, this.reasonOf(lit >> 1));
    return false;
  }

  /** Restarts, changes strategy or tidies the clauses if it is time; says whether it did. */
  private maintain(): boolean {
    const { trail, strategy } = this;
    const { arena } = trail;
    if (trail.size === trail.variables) return false;
    if (strategy.conflicts >= this.nextReduction) {
      this.nextReduction = strategy.conflicts + REDUCTION_INTERVAL * Math.sqrt(++this.reductions);
      forgetUnused(trail);
      this.collect();
    } else if (arena.wasted > MIN_WASTE && 2 * arena.wasted > arena.end) this.collect();
    else if (strategy.wantsChange) {
      this.backtrack(this.assumptions.length);
      strategy.change();
    } else if (strategy.wantsRestart) this.backtrack(strategy.restart(this.assumptions.length));
    else return false;
    return true;
  }

  private collect(): void {
    const { trail, log, late, pending } = this;
    if (trail.rootSize > this.rootSizeAtCleaning) {
      this.rootSizeAtCleaning = trail.rootSize;
      log?.proveUnits();
      discardSatisfied(trail);
    }
    // Explaining the units may have added clauses, which must be watched before they can move.
    if (pending.size > 0) return;
    const places = new Map<ClauseRef, ClauseRef>();
    for (let i = 0; i < late.size; i += 2) places.set(late.items[i], NO_CLAUSE);
    const compactWith = (moved?: (from: ClauseRef, to: ClauseRef) => void): void =>
      compact(trail, (from, to) => {
        if (places.size > 0 && places.has(from)) places.set(from, to);
        moved?.(from, to);
      });
    if (log === undefined) compactWith();
    else log.relocate(compactWith);
    const entries = late.toArray();
    late.size = 0;
    for (let i = 0; i < entries.length; i += 2) {
      const ref = places.get(entries[i]) ?? NO_CLAUSE;
      if (ref === NO_CLAUSE) continue;
      late.push(ref);
      late.push(entries[i + 1]);
    }
  }
}
