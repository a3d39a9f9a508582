/**
 * Matches one clause into another, each literal onto a literal of its own, by backtracking from
 * the literal with the fewest partners. Schulz, "Simple and efficient clause subsumption with
 * feature vector indexing", 2013, §2.
 */
import type { PlainLiteral } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import type { Matcher } from "./matcher.js";

/** The problem is NP-complete, and giving up only leaves a redundant clause in place. */
const MAX_BACKTRACKS = 5000;

type Literals = readonly PlainLiteral[];

export class ClauseMatcher {
  /** A choice is twice a target literal's index, plus one if its sides are swapped. */
  private readonly choices: number[] = [];
  /** Where the choices of each pattern literal start. */
  private readonly starts: number[] = [];
  private readonly order: number[] = [];
  private readonly cursors: number[] = [];
  private readonly marks: number[] = [];
  private readonly taken: boolean[] = [];

  constructor(
    private readonly budget: Budget,
    private readonly matcher: Matcher,
  ) {}

  /** Whether an instance of `pattern` is a sub-multiset of `target`. */
  subsumes(pattern: Literals, target: Literals): boolean {
    return (
      this.listChoices(pattern, target, false) && this.search(pattern, target, 0) !== undefined
    );
  }

  /**
   * The index of a literal of `target` such that `pattern` subsumes `target` with that literal
   * negated, or -1.
   */
  resolves(pattern: Literals, target: Literals): number {
    if (!this.listChoices(pattern, target, true)) return -1;
    return this.search(pattern, target, 1) ?? -1;
  }

  private tryChoice(literal: PlainLiteral, target: Literals, choice: number): boolean {
    const { left, right } = target[choice >> 1];
    return (choice & 1) === 0
      ? this.matcher.matchBoth(literal.left, left, literal.right, right)
      : this.matcher.matchBoth(literal.left, right, literal.right, left);
  }

  private listChoices(pattern: Literals, target: Literals, flipping: boolean): boolean {
    if (pattern.length > target.length) return false;
    const { choices, starts, matcher } = this;
    let count = 0;
    let forcedFlips = 0;
    let mayFlip = false;
    matcher.undo();
    for (let i = 0; i < pattern.length; i++) {
      const literal = pattern[i];
      const { symbol, variable } = literal.left;
      let straight = false;
      starts[i] = count;
      this.budget.spend(1 + (target.length >> 2));
      for (let choice = 0; choice < 2 * target.length; choice++) {
        const other = target[choice >> 1];
        const sameSign = other.positive === literal.positive;
        if (!sameSign && !flipping) continue;
        if (variable < 0 && ((choice & 1) === 0 ? other.left : other.right).symbol !== symbol)
          continue;
        if (!this.tryChoice(literal, target, choice)) continue;
        matcher.undo();
        choices[count++] = choice;
        if (sameSign) straight = true;
        else mayFlip = true;
      }
      if (count === starts[i] || (!straight && ++forcedFlips > 1)) return false;
    }
    starts[pattern.length] = count;
    return mayFlip === flipping;
  }

  private sortByChoices(length: number): void {
    const { order, starts } = this;
    for (let i = 0; i < length; i++) {
      const count = starts[i + 1] - starts[i];
      let j = i;
      for (; j > 0 && starts[order[j - 1] + 1] - starts[order[j - 1]] > count; j--) {
        order[j] = order[j - 1];
      }
      order[j] = i;
    }
  }

  /** Finds a match with exactly `flips` (0 or 1) changes of sign, and tells where that is. */
  private search(pattern: Literals, target: Literals, flips: number): number | undefined {
    if (pattern.length === 0) return -1;
    const { choices, starts, order, cursors, marks, taken, matcher } = this;
    this.sortByChoices(pattern.length);
    for (let j = 0; j < target.length; j++) taken[j] = false;
    let flipLevel = -1;
    let level = 0;
    cursors[0] = starts[order[0]];
    for (let backtracks = 0; backtracks < MAX_BACKTRACKS;) {
      this.budget.spend(1);
      if (cursors[level] === starts[order[level] + 1]) {
        if (--level < 0) break;
        backtracks++;
        matcher.undo(marks[level]);
        taken[choices[cursors[level] - 1] >> 1] = false;
        if (flipLevel === level) flipLevel = -1;
        continue;
      }
      const literal = pattern[order[level]];
      const choice = choices[cursors[level]++];
      const flipped = target[choice >> 1].positive !== literal.positive;
      const isLast = level === pattern.length - 1;
      const flipsSoFar = Number(flipped) + Number(flipLevel >= 0);
      if (taken[choice >> 1] || flipsSoFar > flips || (isLast && flipsSoFar < flips)) continue;
      marks[level] = matcher.mark;
      if (!this.tryChoice(literal, target, choice)) continue;
      if (flipped) flipLevel = level;
      if (isLast) {
        matcher.undo();
        return flipLevel < 0 ? -1 : choices[cursors[flipLevel] - 1] >> 1;
      }
      taken[choice >> 1] = true;
      level++;
      cursors[level] = starts[order[level]];
    }
    matcher.undo();
    return undefined;
  }
}
