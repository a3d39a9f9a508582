/**
 * Conflict analysis to the first unique implication point, with recursive minimisation.
 * Marques-Silva and Sakallah, "GRASP", 1999; Sörensson and Biere, "Minimizing learned clauses",
 * 2009. A clause's glue is its number of decision levels (Audemard and Simon, 2009).
 */
import type { Lit } from "@satura/kernel";
import { grown, IntStack } from "../arrays.js";
import { FLAGS, GARBAGE, GLUE_SHIFT, NO_CLAUSE, REDUNDANT, SIZE, type ClauseRef } from "./arena.js";
import { CORE_GLUE, learntFlags } from "./reduction.js";
import type { Trail } from "./trail.js";

const SEEN = 1;
const REMOVABLE = 2;
const NEEDED = 4;
const MAX_MINIMISATION_DEPTH = 200;

/** Gives the clause that implied a variable. It may add clauses and variables to do so. */
export interface Reasons {
  reasonOf(variable: number): ClauseRef;
}

export class Analysis {
  /** The asserting literal first, then one of the highest level among the rest. */
  readonly learnt = new IntStack();
  readonly involved = new IntStack();
  glue = 0;
  backjumpLevel = 0;

  private marks = new Uint8Array(0);
  private readonly probed = new IntStack();
  private levelStamps = new Int32Array(0);
  private levelCounts = new Int32Array(0);
  private stamp = 0;

  constructor(
    private readonly trail: Trail,
    private readonly source: Reasons,
  ) {}

  resize(capacity: number): void {
    this.marks = grown(this.marks, capacity);
  }

  /** `conflict` must be false, with a literal of the current level. */
  analyse(conflict: ClauseRef): void {
    const { trail, learnt, involved } = this;
    if (this.levelStamps.length <= trail.level) {
      this.levelStamps = grown(this.levelStamps, 2 * trail.level);
      this.levelCounts = grown(this.levelCounts, 2 * trail.level);
    }
    involved.size = 0;
    learnt.size = 1;
    let position = trail.size;
    let open = this.resolve(conflict);
    for (;;) {
      const { marks } = this;
      const { literals } = trail;
      do position--;
      while (marks[literals[position] >> 1] === 0);
      if (--open === 0) break;
      open += this.resolve(this.source.reasonOf(literals[position] >> 1));
    }
    learnt.items[0] = trail.literals[position] ^ 1;
    this.minimise();
    this.placeSecondWatch();
    trail.ticks += 40 + 6 * involved.size + 4 * this.probed.size;
    this.clearMarks();
  }

  /** The decisions from which the given assigned literals got their values. */
  decisionsBehind(literals: readonly Lit[]): Lit[] {
    const { trail, involved } = this;
    const decisions: Lit[] = [];
    involved.size = 0;
    for (const lit of literals) this.see(lit >> 1);
    for (let i = 0; i < involved.size; i++) {
      const variable = involved.items[i];
      const reason = this.source.reasonOf(variable);
      if (reason === NO_CLAUSE)
        decisions.push(2 * variable + Number(trail.values[2 * variable] < 0));
      else
        for (let k = trail.arena.size(reason) - 1; k >= 0; k--) {
          this.see(trail.arena.words[reason + k] >> 1);
        }
    }
    trail.ticks += 4 * involved.size;
    this.clearMarks();
    return decisions;
  }

  private see(variable: number): void {
    if (this.marks[variable] !== 0 || this.trail.levels[variable] === 0) return;
    this.marks[variable] = SEEN;
    this.involved.push(variable);
  }

  private clearMarks(): void {
    const { marks, involved, probed } = this;
    for (let i = 0; i < involved.size; i++) marks[involved.items[i]] = 0;
    while (probed.size > 0) marks[probed.pop()] = 0;
  }

  /** Marks a clause's new variables, and counts those of the current level. */
  private resolve(ref: ClauseRef): number {
    const { marks } = this;
    const { levels, level } = this.trail;
    const { words } = this.trail.arena;
    if ((words[ref + FLAGS] & (REDUNDANT | GARBAGE)) === REDUNDANT) this.refresh(ref);
    let count = 0;
    for (let at = ref, end = ref + words[ref + SIZE]; at < end; at++) {
      const variable = words[at] >> 1;
      if (marks[variable] !== 0 || levels[variable] === 0) continue;
      marks[variable] = SEEN;
      this.involved.push(variable);
      if (levels[variable] === level) count++;
      else this.learnt.push(words[at]);
    }
    return count;
  }

  /** Notes that a learnt clause was used, and lowers its glue if that has fallen. */
  private refresh(ref: ClauseRef): void {
    const { words } = this.trail.arena;
    const flags = words[ref + FLAGS];
    let glue = flags >> GLUE_SHIFT;
    if (glue > CORE_GLUE)
      glue = Math.min(glue, this.countLevels(words, ref, words[ref + SIZE]) - 1);
    words[ref + FLAGS] = learntFlags(glue, flags);
  }

  private countLevels(literals: Int32Array, start: number, size: number): number {
    const { levelStamps, levelCounts } = this;
    const { levels } = this.trail;
    const stamp = (this.stamp = (this.stamp + 1) | 0);
    let count = 0;
    for (let at = start; at < start + size; at++) {
      const level = levels[literals[at] >> 1];
      if (levelStamps[level] === stamp) levelCounts[level]++;
      else {
        levelStamps[level] = stamp;
        levelCounts[level] = 1;
        count++;
      }
    }
    return count;
  }

  private minimise(): void {
    const { learnt } = this;
    this.glue = this.countLevels(learnt.items, 0, learnt.size) - 1;
    let kept = 1;
    for (let i = 1; i < learnt.size; i++) {
      const lit = learnt.items[i];
      const alone = this.levelCounts[this.trail.levels[lit >> 1]] === 1;
      if (alone || !this.isImplied(lit >> 1, 0)) learnt.items[kept++] = lit;
    }
    learnt.size = kept;
  }

  /** Whether the variable's reason lies within the learnt clause, directly or not. */
  private isImplied(variable: number, depth: number): boolean {
    const { trail } = this;
    if (trail.reasons[variable] === NO_CLAUSE || depth > MAX_MINIMISATION_DEPTH) return false;
    const reason = this.source.reasonOf(variable);
    for (let at = reason, end = reason + trail.arena.size(reason); at < end; at++) {
      const other = trail.arena.words[at] >> 1;
      const mark = this.marks[other];
      const level = trail.levels[other];
      if (other === variable || level === 0 || (mark & (SEEN | REMOVABLE)) !== 0) continue;
      if (mark === NEEDED || this.levelStamps[level] !== this.stamp) return false;
      const implied = this.isImplied(other, depth + 1);
      this.marks[other] = implied ? REMOVABLE : NEEDED;
      this.probed.push(other);
      if (!implied) return false;
    }
    return true;
  }

  private placeSecondWatch(): void {
    const { items, size } = this.learnt;
    const { levels } = this.trail;
    for (let i = 2; i < size; i++) {
      const lit = items[i];
      if (levels[lit >> 1] <= levels[items[1] >> 1]) continue;
      items[i] = items[1];
      items[1] = lit;
    }
    this.backjumpLevel = size === 1 ? 0 : levels[items[1] >> 1];
  }
}
