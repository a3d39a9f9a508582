/**
 * A floating-point sieve before bound propagation. Nearly every visit to a row implies nothing,
 * and that shows in a few operations on flat arrays. What passes is worked out exactly, so a
 * rounding error can lose a propagation but never make one.
 */
import type { Budget } from "@satura/kernel";
import { Q } from "@satura/numbers";
import type { Bound, Quantity, Row, Variable } from "../simplex/tableau.js";

/** Longer rows seldom imply anything, and their explanations are poor. */
const MAX_ROW_LENGTH = 32;
/** Stands for δ in a bound in force. A goal has less, since rows scale it. */
const DELTA = 1e-5;
const GOAL_DELTA = 1e-8;
const RELATIVE_ERROR = 1e-14;

/** Twice a variable's id stands for the variable, and one more for its negation. */
function sideOf({ id }: Variable, isUpper: boolean): number {
  return isUpper ? 2 * id : 2 * id + 1;
}

function upperLimit({ value, delta }: Quantity, isUpper: boolean, step: number): number {
  const limit = Q.approximate(value);
  return (isUpper ? limit : -limit) - (delta === 0 ? 0 : step);
}

export interface RowClient {
  /** The loosest bound that is tighter than the one in force, and would decide an atom. */
  goal(variable: Variable, isUpper: boolean): Quantity | undefined;
  /** The summand at a place may reach its goal, by the greatest or least values of the others. */
  derive(row: Row, at: number, greatest: boolean): void;
}

export class Estimates {
  /** By side: its upper limit, and the limit that is worth deriving, or `NaN` if not known. */
  private readonly limits: number[] = [];
  private readonly goals: number[] = [];
  /** By side: the ends of ranges that it is part of. End `2r` is the greatest value of row `r`. */
  private readonly ends: number[][] = [];
  /** Each row as a sum of positive multiples of sides that is zero, with its base last. */
  private readonly rows: Row[] = [];
  private readonly starts = [0];
  private readonly sides: number[] = [];
  private readonly factors: number[] = [];

  private readonly moved: number[] = [];
  private readonly hasMoved: boolean[] = [];
  /** Pairs of a side and its former limit, and their number as each level began. */
  private readonly former: number[] = [];
  private readonly levels: number[] = [];

  constructor(
    private readonly variables: readonly Variable[],
    private readonly client: RowClient,
    private readonly budget: Budget,
  ) {}

  /** Called when a variable gets a new atom. */
  forgetGoals(variable: Variable): void {
    this.catchUp();
    this.goals[2 * variable.id] = this.goals[2 * variable.id + 1] = NaN;
  }

  tighten(bound: Bound): void {
    const { limits, moved, hasMoved } = this;
    const side = sideOf(bound.variable, bound.isUpper);
    this.former.push(side, limits[side]);
    limits[side] = upperLimit(bound, bound.isUpper, DELTA);
    this.goals[side] = NaN;
    const ends = this.ends[side];
    for (let i = 0; i < ends.length; i++) {
      if (hasMoved[ends[i]]) continue;
      hasMoved[ends[i]] = true;
      moved.push(ends[i]);
    }
    this.budget.spend(2 + (ends.length >> 2));
  }

  /** Whether a bound with this value may decide an atom. */
  reachesGoal(variable: Variable, isUpper: boolean, value: number): boolean {
    return (isUpper ? value : -value) - DELTA <= this.goalOf(sideOf(variable, isUpper));
  }

  /** Goes through the rows whose ranges have shrunk. */
  sift(): void {
    const { moved, hasMoved } = this;
    let work = 0;
    while (moved.length > 0) {
      const end = moved.pop() as number;
      hasMoved[end] = false;
      work += this.siftRow(end >> 1, end & 1);
    }
    this.budget.spend(work >> 2);
  }

  push(): void {
    this.levels.push(this.former.length);
  }

  pop(count: number): void {
    const { former, levels, moved } = this;
    const size = levels[levels.length - count];
    levels.length -= count;
    for (let at = former.length - 2; at >= size; at -= 2) {
      const side = former[at] | 0;
      this.limits[side] = former[at + 1];
      this.goals[side] = NaN;
    }
    former.length = size;
    while (moved.length > 0) this.hasMoved[moved.pop() as number] = false;
  }

  /** Returns the work done. */
  private siftRow(row: number, flip: number): number {
    const { sides, factors, limits } = this;
    const start = this.starts[row];
    const end = this.starts[row + 1];
    let open = -1;
    let total = 0;
    let magnitude = 0;
    for (let at = start; at < end; at++) {
      const limit = limits[sides[at] ^ flip];
      if (limit === Infinity) {
        if (open >= 0) return at - start + 1;
        open = at;
      } else {
        total += factors[at] * limit;
        magnitude += factors[at] * Math.abs(limit);
      }
    }
    total -= RELATIVE_ERROR * magnitude;
    for (let at = open < 0 ? start : open; at < (open < 0 ? end : open + 1); at++) {
      const side = sides[at] ^ flip;
      const rest = total / factors[at] - (open < 0 ? limits[side] : 0);
      if (rest <= this.goalOf(side ^ 1)) this.client.derive(this.rows[row], at - start, flip === 0);
    }
    return 2 * (end - start);
  }

  private goalOf(side: number): number {
    const known = this.goals[side];
    if (!Number.isNaN(known)) return known;
    const variable = this.variables[side >> 1];
    const isUpper = (side & 1) === 0;
    const goal = this.client.goal(variable, isUpper);
    if (goal === undefined) return (this.goals[side] = -Infinity);
    // The limit of an integer is rounded down.
    const slack = variable.integer ? 1 - GOAL_DELTA : 0;
    return (this.goals[side] = upperLimit(goal, isUpper, GOAL_DELTA) + slack);
  }

  private catchUp(): void {
    const { variables, limits } = this;
    while (limits.length < 2 * variables.length) {
      const row = variables[limits.length >> 1].definition;
      limits.push(Infinity, Infinity);
      this.goals.push(NaN, NaN);
      this.ends.push([], []);
      if (row !== undefined && row.entries.length <= MAX_ROW_LENGTH) this.addRow(row);
    }
  }

  private addRow(row: Row): void {
    const end = 2 * (this.rows.push(row) - 1);
    const add = (side: number, factor: number): void => {
      this.sides.push(side);
      this.factors.push(factor);
      this.ends[side].push(end);
      this.ends[side ^ 1].push(end + 1);
    };
    for (const { variable, coefficient } of row.entries)
      add(sideOf(variable, coefficient > 0), Math.abs(Number(coefficient)));
    add(sideOf(row.base, false), 1);
    this.starts.push(this.sides.length);
    this.hasMoved.push(false, false);
  }
}
