/**
 * Decisions, phases and restarts. The search alternates between a focused mode, which restarts
 * whenever learning gets worse, and a stable one, which steers towards the longest assignment
 * without a conflict. Oh, "Between SAT and UNSAT", 2015; Biere and Fleury, "Chasing target
 * phases", 2020; Audemard and Simon, "Refining restarts strategies for SAT and UNSAT", 2012.
 */
import { Random, type Lit } from "@satura/kernel";
import { grown, type IntStack } from "../arrays.js";
import { ActivityHeap, MoveToFront, NO_VARIABLE, type DecisionOrder } from "./orders.js";
import type { Trail } from "./trail.js";

export const NO_LITERAL = -1;

/** The opening is stable, but with a new target after each restart. It is all that most problems need. */
type Mode = "opening" | "focused" | "stable";

const ACTIVITY_DECAY = 0.95;
const OPENING_CONFLICTS = 5000;
const FIRST_MODE_CONFLICTS = 1000;
const REPHASE_INTERVAL = 1000;
const FAST_WINDOW = 32;
const SLOW_WINDOW = 8192;
const RESTART_MARGIN = 1.1;
const LUBY_UNITS = { opening: 100, stable: 512 };

export class Strategy {
  conflicts = 0;
  restarts = 0;
  private mode: Mode = "opening";
  private readonly heap = new ActivityHeap(ACTIVITY_DECAY);
  private readonly queue = new MoveToFront();
  private order: DecisionOrder = this.heap;
  private readonly random: Random;

  /** Phases are 1 or -1, and 0 where there is none yet. */
  private saved = new Int8Array(0);
  private target = new Int8Array(0);
  private best = new Int8Array(0);
  private targetSize = 0;
  private bestSize = 0;
  private rephasings = 0;
  private nextRephase = REPHASE_INTERVAL;

  private fastGlue = 0;
  private slowGlue = 0;
  private earliestRestart = LUBY_UNITS.opening;
  private lubyCounter = 1;
  private lubyTerm = 1;

  private work = 0;
  private switches = 0;
  private unitOfWork = 0;
  private modeEnd = Infinity;

  constructor(
    private readonly trail: Trail,
    private readonly seed: number,
  ) {
    this.random = new Random(seed);
  }

  resize(capacity: number): void {
    this.heap.resize(capacity);
    this.queue.resize(capacity);
    this.saved = grown(this.saved, capacity);
    this.target = grown(this.target, capacity);
    this.best = grown(this.best, capacity);
  }

  add(variable: number): void {
    this.heap.add(variable);
    this.queue.add(variable);
    this.saved[variable] = this.seed !== 0 && this.random.chance(0.05) ? 1 : -1;
  }

  prefer(lit: Lit): void {
    this.saved[lit >> 1] = 1 - 2 * (lit & 1);
    this.target[lit >> 1] = 0;
  }

  /** Only the heap needs telling: the queue decides new variables first anyway. */
  promote(variable: number): void {
    this.heap.reward(variable);
  }

  /** Unassigns a variable that has a value but is not on the trail. */
  release(variable: number): void {
    const { values } = this.trail;
    this.saved[variable] = values[2 * variable];
    values[2 * variable] = values[2 * variable + 1] = 0;
    this.order.release(variable);
  }

  /** Unassigns the literals from position `start` on, and remembers their phases. */
  unassign(start: number): void {
    const { trail, saved, order } = this;
    const { literals, values } = trail;
    for (let i = trail.size - 1; i >= start; i--) {
      const lit = literals[i];
      values[lit] = values[lit ^ 1] = 0;
      saved[lit >> 1] = 1 - 2 * (lit & 1);
      order.release(lit >> 1);
    }
    trail.ticks += trail.size - start;
    trail.size = start;
    trail.head = Math.min(trail.head, start);
  }

  decision(): Lit {
    const variable = this.order.next(this.trail.values);
    if (variable === NO_VARIABLE) return NO_LITERAL;
    const phase = (this.mode === "focused" ? 0 : this.target[variable]) || this.saved[variable];
    return 2 * variable + (phase > 0 ? 0 : 1);
  }

  addWork(steps: number): void {
    this.work += steps;
  }

  /** Called before backjumping, with the variables met in the analysis. */
  noteConflict(involved: IntStack, glue: number): void {
    const count = ++this.conflicts;
    this.order.bump(involved, this.trail.values);
    this.fastGlue += (glue - this.fastGlue) / Math.min(count, FAST_WINDOW);
    this.slowGlue += (glue - this.slowGlue) / Math.min(count, SLOW_WINDOW);
    if (this.mode === "focused") return;
    const consistent = this.trail.starts.items[this.trail.level - 1];
    if (consistent > this.targetSize) this.copyPhases(this.target, (this.targetSize = consistent));
    if (consistent > this.bestSize) this.copyPhases(this.best, (this.bestSize = consistent));
  }

  get wantsRestart(): boolean {
    if (this.conflicts < this.earliestRestart) return false;
    return this.mode !== "focused" || this.fastGlue > RESTART_MARGIN * this.slowGlue;
  }

  /**
   * The level to restart from: decisions that would be taken again are kept.
   * Van der Tak, Ramos and Heule, "Reusing the assignment trail in CDCL solvers", 2011.
   */
  restart(lowest: number): number {
    const { trail, order } = this;
    this.restarts++;
    if (this.mode === "opening") this.targetSize = 0;
    this.scheduleRestart();
    const next = order.next(trail.values);
    if (next === NO_VARIABLE) return trail.level;
    const score = order.score(next);
    let level = lowest;
    while (level < trail.level) {
      if (order.score(trail.literals[trail.starts.items[level]] >> 1) <= score) break;
      level++;
    }
    return level;
  }

  get wantsChange(): boolean {
    return this.wantsSwitch || (this.mode === "stable" && this.conflicts >= this.nextRephase);
  }

  /** Switches the mode or resets the phases, whichever is due. Called after backtracking. */
  change(): void {
    if (this.wantsSwitch) this.switchMode();
    else this.rephase();
    this.target.fill(0);
    this.targetSize = 0;
  }

  private get wantsSwitch(): boolean {
    return this.mode === "opening"
      ? this.conflicts >= OPENING_CONFLICTS
      : this.work >= this.modeEnd;
  }

  /** Both modes get the same work, more in each round. */
  private switchMode(): void {
    if (this.switches++ === 0)
      this.unitOfWork = (this.work * FIRST_MODE_CONFLICTS) / this.conflicts;
    this.modeEnd = this.work + this.unitOfWork * Math.ceil(this.switches / 2) ** 2;
    this.mode = this.mode === "focused" ? "stable" : "focused";
    this.order = this.mode === "stable" ? this.heap : this.queue;
    for (let variable = 0; variable < this.trail.variables; variable++) {
      this.order.release(variable);
    }
    this.lubyCounter = this.lubyTerm = 1;
    this.scheduleRestart();
  }

  private scheduleRestart(): void {
    const { mode } = this;
    const wait = mode === "focused" ? 2 : LUBY_UNITS[mode] * this.nextLuby();
    // Theories choose most phases, so those alone would not make searches with two seeds differ.
    this.earliestRestart = this.conflicts + wait * (this.seed ? 0.5 + this.random.fraction() : 1);
  }

  /** Cycles through the best phases, all false, the best again, and all true. */
  private rephase(): void {
    const { saved, best } = this;
    const round = this.rephasings++;
    this.nextRephase = this.conflicts + REPHASE_INTERVAL * (round + 2);
    if (round % 2 === 1) saved.fill(round % 4 === 1 ? -1 : 1);
    else
      for (let variable = 0; variable < saved.length; variable++) {
        saved[variable] = best[variable] || saved[variable];
      }
    this.bestSize = 0;
  }

  private copyPhases(phases: Int8Array, count: number): void {
    const { literals } = this.trail;
    for (let i = this.trail.rootSize; i < count; i++) {
      phases[literals[i] >> 1] = 1 - 2 * (literals[i] & 1);
    }
  }

  /** Knuth's reluctant doubling, which yields the Luby sequence. */
  private nextLuby(): number {
    if ((this.lubyCounter & -this.lubyCounter) === this.lubyTerm) {
      this.lubyCounter++;
      this.lubyTerm = 1;
    } else {
      this.lubyTerm *= 2;
    }
    return this.lubyTerm;
  }
}
