/**
 * Conflict-driven clause learning, incremental and open to an extension such as a theory.
 * Eén and Sörensson, "An extensible SAT-solver", 2003.
 *
 * Clauses may be added at any time. The assignment is kept between calls and repaired only as
 * far as new clauses and assumptions demand, so a caller can refine a model cheaply.
 */
import type { Budget, Lit, Search, Statistics } from "@satura/kernel";
import { grown, IntStack, roomFor } from "../arrays.js";
import { Analysis } from "./analysis.js";
import { GARBAGE, NO_CLAUSE, type ClauseRef } from "./arena.js";
import { Eliminated } from "./eliminated.js";
import type { Elimination } from "./elimination.js";
import { Housekeeping } from "./housekeeping.js";
import { Intake } from "./intake.js";
import { given, ProofLog, type Derivation } from "./proof-log.js";
import { learntFlags } from "./reduction.js";
import { Strategy } from "./strategy.js";
import { Trail, UNEXPLAINED } from "./trail.js";

export interface SatOptions {
  readonly seed?: number;
  /** Logs the antecedents of learnt clauses, for `refutation`. */
  readonly proof?: boolean;
  /** Lets variables be eliminated. Callers see no difference, unless they rely on phases. */
  readonly elimination?: typeof Elimination;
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

const TICKS_PER_STEP_LOG = 3;
const MAX_KEPT_LEMMA = 30;
/** A backjump over more levels than this gives way to `levelAfterStep`. */
const LONGEST_JUMP = 25;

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
  private readonly intake = new Intake(this.trail);
  private readonly eliminated: Eliminated<Origin>;
  private readonly housekeeping: Housekeeping<Origin>;
  private extension: Extension<Origin> | undefined;
  private assumptions: readonly Lit[] = [];
  private inconsistent = false;
  private conflict = NO_CLAUSE;
  /** An elimination that has paused. Whatever changes the clauses or the trail ends it first. */
  private elimination: Search<void> | undefined;

  /** Whether the trail is a model, and whether the eliminated variables have been fitted to it. */
  private model: "none" | "partial" | "extended" = "none";
  private readonly buffer = new IntStack();
  private inClause = new Uint8Array(0);

  private decisions = 0;
  private reported = { conflicts: 0, decisions: 0, restarts: 0, variables: 0 };

  constructor(
    private readonly budget: Budget,
    { seed = 0, proof = false, elimination }: SatOptions = {},
  ) {
    this.strategy = new Strategy(this.trail, seed);
    this.analysis = new Analysis(this.trail, this);
    this.log = proof ? new ProofLog(this.trail, this) : undefined;
    this.eliminated = new Eliminated(this.trail, this.log);
    this.housekeeping = new Housekeeping(
      budget,
      this.trail,
      this.intake,
      this.analysis,
      this.log,
      this.eliminated,
      elimination,
    );
  }

  get variables(): number {
    return this.trail.variables;
  }

  get conflicts(): number {
    return this.strategy.conflicts;
  }

  /** The positive literal of a new variable. */
  newLiteral(): Lit {
    this.settle();
    const variable = this.trail.variables++;
    if (variable === this.trail.levels.length) {
      const capacity = roomFor(variable);
      for (const part of [this.trail, this.strategy, this.analysis, this.eliminated, this.log]) {
        part?.resize(capacity);
      }
      this.inClause = grown(this.inClause, 2 * capacity);
    }
    this.strategy.add(variable);
    return 2 * variable;
  }

  /** 1 for true, -1 for false, 0 for unassigned. After `sat`, this is the model. */
  value(lit: Lit): number {
    const { eliminated } = this;
    if (eliminated.count > 0 && this.model !== "extended" && eliminated.has(lit >> 1)) {
      if (this.model === "none") return 0;
      eliminated.extend();
      this.model = "extended";
    }
    return this.trail.values[lit];
  }

  /** Makes `lit` the polarity to try when its variable is next decided. */
  prefer(lit: Lit): void {
    this.strategy.prefer(lit);
  }

  promote(lit: Lit): void {
    this.strategy.promote(lit >> 1);
  }

  /** The clause is copied, and takes effect in `solve`. A `droppable` one ages like a learnt one. */
  addClause(clause: readonly Lit[], origin?: Origin, droppable = false): void {
    this.settle();
    if (this.eliminated.count > 0) for (const lit of clause) this.restore(lit);
    this.store(clause, this.log && given([...clause], origin), droppable);
  }

  /**
   * Decides the clauses under the assumptions. It may be abandoned at a `yield`. Once any method
   * has thrown, as at a limit of the budget, the solver must not be used again.
   */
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
    const { decisions, variables, reported } = this;
    statistics.add("conflicts", conflicts - reported.conflicts);
    statistics.add("decisions", decisions - reported.decisions);
    statistics.add("propagations", this.trail.propagations);
    this.trail.propagations = 0;
    statistics.add("restarts", restarts - reported.restarts);
    statistics.add("variables", variables - reported.variables);
    this.reported = { conflicts, decisions, restarts, variables };
  }

  /** Undoes the decisions above a level; by default all, so that `prefer` applies afresh. */
  backtrack(level = 0): void {
    const { trail } = this;
    const levels = trail.level - level;
    if (levels <= 0) return;
    this.strategy.unassign(trail.starts.items[level]);
    trail.starts.size = level;
    if (this.hasConflict && this.levelOf(this.conflict) > level) this.conflict = NO_CLAUSE;
    this.intake.backtrack(level);
    this.model = "none";
    this.extension?.pop(levels);
  }

  /** @internal */
  extend(extension: Extension<Origin>): void {
    this.extension = extension;
  }

  /** @internal Whether a conflict or a clause waits for the search to act on it. */
  get hasNews(): boolean {
    const { trail } = this;
    return trail.head < trail.size || this.conflict !== NO_CLAUSE || !this.intake.isEmpty;
  }

  /** @internal */
  get hasConflict(): boolean {
    return this.conflict !== NO_CLAUSE;
  }

  /** @internal */
  get isAssigned(): boolean {
    return this.trail.size + this.eliminated.count === this.trail.variables;
  }

  /** @internal Keeps a variable on the trail, for an extension that reads or implies it. */
  freeze(lit: Lit): void {
    this.settle();
    if (this.eliminated.count > 0) this.restore(lit);
    this.eliminated.frozen[lit >> 1] = 1;
  }

  /** @internal Assigns an unassigned literal that the extension can explain. */
  imply(lit: Lit): void {
    this.settle();
    this.trail.assign(lit, UNEXPLAINED);
  }

  /** @internal Reports a valid clause that is false now. */
  refute(clause: readonly Lit[], origin: Origin | undefined): void {
    this.settle();
    if (clause.some((lit) => this.eliminated.has(lit >> 1))) this.addClause(clause, origin);
    else if (this.conflict === NO_CLAUSE) this.conflict = this.addUnwatched(clause, origin);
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

  /**
   * Stores a clause only for as long as it is a conflict or a reason. A short one is learnt too,
   * since it is likely to be needed again, and a clause propagates far more cheaply than a theory.
   */
  private addUnwatched(clause: readonly Lit[], origin: Origin | undefined): ClauseRef {
    const ref = this.trail.arena.add(clause, clause.length, GARBAGE);
    const derivation = this.log && given(clause, origin);
    if (derivation !== undefined) this.log?.set(ref, derivation);
    if (clause.length <= MAX_KEPT_LEMMA) this.store(clause, derivation, true);
    return ref;
  }

  private store(
    clause: readonly Lit[],
    derivation: Derivation<Origin> | undefined,
    droppable = false,
  ): void {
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
    trail.ticks += 8 + 2 * clause.length;
    if (trivial) return;
    const ref = trail.arena.add(
      buffer.items,
      buffer.size,
      droppable ? learntFlags(buffer.size) : 0,
    );
    if (derivation !== undefined) this.log?.set(ref, derivation);
    this.intake.add(ref);
  }

  private restore(lit: Lit): void {
    if (!this.eliminated.has(lit >> 1)) return;
    this.eliminated.restore(
      lit >> 1,
      (variable) => this.strategy.release(variable),
      (clause, derivation) => this.store(clause, derivation),
    );
  }

  private assume(assumptions: readonly Lit[]): void {
    const before = this.assumptions;
    let common = 0;
    while (common < before.length && before[common] === assumptions[common]) common++;
    if (common === assumptions.length && common === before.length) return;
    this.settle();
    this.backtrack(common);
    this.assumptions = [...assumptions];
    for (const lit of assumptions) this.restore(lit);
  }

  private run(): "sat" | "unsat" | "paused" {
    const { trail, budget, housekeeping } = this;
    this.model = "none";
    while (!this.inconsistent) {
      if (this.elimination !== undefined && !this.eliminate()) return "paused";
      const conflict = this.propagate();
      housekeeping.addEffort(trail.ticks);
      this.charge();
      if (conflict !== NO_CLAUSE) this.learn(conflict);
      else if (trail.level === 0 && housekeeping.wantsToSimplify) {
        this.elimination = housekeeping.simplify(this.assumptions);
        this.charge();
      } else if (trail.level < this.assumptions.length) {
        if (!this.decideAssumption()) return "unsat";
      } else if (this.isAssigned) {
        this.model = "partial";
        return "sat";
      } else if (!this.maintain()) this.decide();
      if (budget.shouldYield) return "paused";
    }
    return "unsat";
  }

  /** Goes on with the elimination, and says whether it has ended. */
  private eliminate(): boolean {
    if (this.elimination?.next().done === false) return false;
    this.elimination = undefined;
    this.charge();
    return true;
  }

  private settle(): void {
    while (this.elimination !== undefined) this.eliminate();
  }

  private charge(): void {
    const steps = 1 + (this.trail.ticks >> TICKS_PER_STEP_LOG);
    this.trail.ticks = 0;
    this.strategy.addWork(steps);
    this.budget.spend(steps);
  }

  private propagate(): ClauseRef {
    const { trail, intake, extension } = this;
    for (;;) {
      let { conflict } = this;
      this.conflict = NO_CLAUSE;
      if (conflict === NO_CLAUSE && !intake.isEmpty) conflict = intake.drain();
      if (conflict === NO_CLAUSE) conflict = trail.propagate();
      if (conflict !== NO_CLAUSE || extension === undefined) return conflict;
      extension.propagate();
      if (!this.hasNews) return NO_CLAUSE;
    }
  }

  /** The highest level in a clause whose literals are all assigned, leaving out one variable. */
  private levelOf(ref: ClauseRef, except = -1): number {
    const { arena, levels } = this.trail;
    let level = 0;
    for (let at = ref + arena.size(ref) - 1; at >= ref; at--) {
      const variable = arena.words[at] >> 1;
      if (variable !== except) level = Math.max(level, levels[variable]);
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
    const isFar = level - analysis.backjumpLevel > LONGEST_JUMP;
    this.backtrack(isFar ? this.levelAfterStep() : analysis.backjumpLevel);
    const ref = arena.add(learnt.items, learnt.size, learntFlags(glue));
    if (derivation !== undefined) this.log?.set(ref, derivation);
    if (isFar) return this.intake.add(ref);
    if (learnt.size > 1) trail.attach(ref);
    trail.assign(learnt.items[0], ref);
  }

  /**
   * Where to go on if the backjump is too long: as a rule one level down, since most of what lies
   * between would only be decided again. Nadel and Ryvchin, "Chronological backtracking", 2018.
   */
  private levelAfterStep(): number {
    const { trail, analysis } = this;
    const variable = analysis.learnt.items[0] >> 1;
    const reason = this.reasonOf(variable);
    if (reason === NO_CLAUSE) return trail.level - 1;
    // A literal that came late stays forced, and in conflict, down to the level of its reason.
    const forced = this.levelOf(reason, variable);
    return Math.min(trail.level - 1, Math.max(forced, analysis.backjumpLevel));
  }

  private openLevel(): void {
    this.trail.starts.push(this.trail.size);
    this.extension?.push();
  }

  private decide(): void {
    const proposed = this.strategy.decision();
    const lit = this.extension?.decide(proposed) ?? proposed;
    this.decisions++;
    this.openLevel();
    this.trail.assign(lit, NO_CLAUSE);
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
    const { strategy, housekeeping } = this;
    if (housekeeping.tidy(strategy.conflicts)) return true;
    if (strategy.wantsChange) {
      this.backtrack(this.assumptions.length);
      strategy.change();
    } else if (strategy.wantsRestart) {
      const level = strategy.restart(this.assumptions.length);
      this.backtrack(housekeeping.wantsToSimplify ? 0 : level);
    } else return false;
    return true;
  }
}
