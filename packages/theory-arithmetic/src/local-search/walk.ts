/**
 * Local search over clauses of linear constraints. A move takes one unknown of a false clause to
 * the value at which the false clauses weigh least. Where no move gains, that clause gets heavier.
 * Luteberget and Sartor, "Feasibility jump", 2023; Cai, Li and Zhang, "Local search for SMT on
 * linear integer arithmetic", 2022.
 */
import type { Budget, Random, Search } from "@satura/kernel";
import { Changes } from "./changes.js";
import type { Clause } from "./clauses.js";
import { rangesOf, type Ranges } from "./ranges.js";

const AT_MOST = 0;
const EQUAL = 1;
const UNEQUAL = 2;
const KINDS = { "<=": AT_MOST, "=": EQUAL, "!=": UNEQUAL };

/** The most unknowns of a clause that one move considers. */
const MAX_CANDIDATES = 8;
/** An unknown that has moved rests for up to so many steps. */
const TABU_STEPS = 4;
/** An occurrence of an unknown is a clause, a literal of it, and the coefficient there. */
const OCCURRENCE = 3;

const RISES = 1;
const FALLS = 2;

function holds(kind: number, sum: number): boolean {
  return kind === AT_MOST ? sum <= 0 : (sum === 0) === (kind === EQUAL);
}

export class Walk {
  readonly values: Int32Array;
  private readonly ranges: Ranges;
  /** By literal. */
  private readonly kinds: Uint8Array;
  private readonly sums: Float64Array;
  /** By clause. */
  private readonly trueCounts: Int32Array;
  private readonly weights: Float64Array;
  private readonly unknownsOf: number[][];
  /** The false clauses, and the place of each among them. */
  private readonly broken: number[] = [];
  private readonly places: Int32Array;
  /** By unknown, in the order of the clauses. */
  private readonly occurrences: Int32Array[];
  private readonly tabuUntil: Float64Array;
  private clock = 0;

  /** For one unknown: the shifts at which the weight of the false clauses changes, and by how much. */
  private readonly changes: Changes;
  /** The result of `weigh`. */
  private bestShift = 0;

  constructor(
    clauses: readonly Clause[],
    unknowns: number,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const literals = clauses.flat();
    const { lows, highs } = (this.ranges = rangesOf(clauses, unknowns));
    const values = (this.values = lows.map((low, x) => Math.max(low, Math.min(0, highs[x]))));
    this.kinds = Uint8Array.from(literals, ({ relation }) => KINDS[relation]);
    this.sums = Float64Array.from(literals, ({ constant, summands }) =>
      summands.reduce((sum, [x, c]) => sum + c * values[x], constant),
    );
    this.trueCounts = new Int32Array(clauses.length);
    this.places = new Int32Array(clauses.length);
    this.weights = new Float64Array(clauses.length).fill(1);
    this.unknownsOf = clauses.map((clause) =>
      [...new Set(clause.flatMap(({ summands }) => summands.map(([x]) => x)))].filter(
        (x) => lows[x] < highs[x],
      ),
    );
    const lists = Array.from({ length: unknowns }, (): number[] => []);
    let literal = 0;
    for (const [clause, constraints] of clauses.entries()) {
      for (const { summands } of constraints) {
        for (const [unknown, c] of summands) lists[unknown].push(clause, literal, c);
        if (holds(this.kinds[literal], this.sums[literal++])) this.trueCounts[clause]++;
      }
      if (this.trueCounts[clause] === 0) this.places[clause] = this.broken.push(clause) - 1;
    }
    this.occurrences = lists.map((list) => Int32Array.from(list));
    this.tabuUntil = new Float64Array(unknowns);
    this.changes = new Changes(4 * literals.length + 2);
    budget.spend(10 * literals.length);
  }

  /** Ends, if ever, when `values` satisfy every clause, or with false at one that cannot change. */
  *run(): Search<boolean> {
    while (this.broken.length > 0) {
      const clause = this.random.pick(this.broken);
      if (this.unknownsOf[clause].length === 0) return false;
      this.repair(clause);
      if (this.budget.shouldYield) yield;
    }
    return true;
  }

  private repair(clause: number): void {
    const { random, weights } = this;
    const candidates = this.unknownsOf[clause];
    const first = random.below(candidates.length);
    let mover = -1;
    let shift = 0;
    let greatest = -Infinity;
    for (let i = 0; i < candidates.length && i < MAX_CANDIDATES; i++) {
      const unknown = candidates[(first + i) % candidates.length];
      if (this.clock < this.tabuUntil[unknown]) continue;
      const gain = this.weigh(unknown);
      if (gain <= greatest) continue;
      mover = unknown;
      shift = this.bestShift;
      greatest = gain;
    }
    this.budget.spend(2);
    this.clock++;
    if (greatest <= 0) weights[clause]++;
    if (greatest < 0) return;
    this.move(mover, shift);
    this.tabuUntil[mover] = this.clock + 1 + random.below(TABU_STEPS);
  }

  /** What the best shift of an unknown gains. The shift is not zero. */
  private weigh(unknown: number): number {
    const { kinds, sums, trueCounts, changes } = this;
    const list = this.occurrences[unknown];
    const low = this.ranges.lows[unknown] - this.values[unknown];
    const high = this.ranges.highs[unknown] - this.values[unknown];
    changes.size = 0;
    // The ends of the range are edges too.
    changes.add(low, high, -0.5);
    for (let start = 0, end = 0; start < list.length; start = end) {
      const clause = list[start];
      let others = trueCounts[clause];
      for (; end < list.length && list[end] === clause; end += OCCURRENCE)
        if (holds(kinds[list[end + 1]], sums[list[end + 1]])) others--;
      if (others === 0) this.addPenalty(list, start, end, low, high);
    }
    this.budget.spend(4 + (list.length >> 5) + changes.size);
    return this.lightest(low, high);
  }

  /** A clause that rests on one unknown is false on an interval of shifts, but for its equations. */
  private addPenalty(
    list: Int32Array,
    start: number,
    end: number,
    low: number,
    high: number,
  ): void {
    const { kinds, sums } = this;
    const weight = this.weights[list[start]];
    for (let at = start; at < end; at += OCCURRENCE) {
      const kind = kinds[list[at + 1]];
      const root = -sums[list[at + 1]] / list[at + 2];
      if (kind === UNEQUAL) {
        low = Math.max(low, Math.ceil(root));
        high = Math.min(high, Math.floor(root));
      } else if (kind === AT_MOST && list[at + 2] > 0) low = Math.max(low, Math.floor(root) + 1);
      else if (kind === AT_MOST) high = Math.min(high, Math.ceil(root) - 1);
    }
    if (low > high) return;
    this.changes.add(low, high, weight);
    for (let at = start; at < end; at += OCCURRENCE) {
      if (kinds[list[at + 1]] !== EQUAL) continue;
      const root = -sums[list[at + 1]] / list[at + 2];
      if (Number.isInteger(root) && low <= root && root <= high)
        this.changes.add(root, root, -weight);
    }
  }

  /** Chooses at random among the lightest shifts at which a clause is only just true. */
  private lightest(low: number, high: number): number {
    const { changes, random } = this;
    let present = 0;
    let least = Infinity;
    let ties = 0;
    changes.sort();
    for (let i = 0, weight = 0; i < changes.size;) {
      const point = changes.pointAt(i);
      const before = weight;
      let edges = 0;
      for (; i < changes.size && changes.pointAt(i) === point; i++) {
        const change = changes.amountAt(i);
        weight += change;
        edges |= change > 0 ? RISES : FALLS;
      }
      if (point <= 0) present = weight;
      for (let edge = RISES; edge <= FALLS; edge++) {
        const shift = edge === RISES ? point - 1 : point;
        const there = edge === RISES ? before : weight;
        if ((edges & edge) === 0 || there > least) continue;
        if (shift === 0 || shift < low || shift > high) continue;
        ties = there < least ? 1 : ties + 1;
        least = there;
        if (ties === 1 || random.below(ties) === 0) this.bestShift = shift;
      }
    }
    return present - least;
  }

  private move(unknown: number, shift: number): void {
    const { kinds, sums, trueCounts, broken, places } = this;
    const list = this.occurrences[unknown];
    this.values[unknown] += shift;
    for (let at = 0; at < list.length; at += OCCURRENCE) {
      const clause = list[at];
      const literal = list[at + 1];
      const held = holds(kinds[literal], sums[literal]);
      if (held === holds(kinds[literal], (sums[literal] += shift * list[at + 2]))) continue;
      if (held) {
        if (--trueCounts[clause] === 0) places[clause] = broken.push(clause) - 1;
      } else if (trueCounts[clause]++ === 0) {
        const last = broken.pop() as number;
        if (last !== clause) places[(broken[places[clause]] = last)] = places[clause];
      }
    }
    this.budget.spend(2 + (list.length >> 4));
  }
}
