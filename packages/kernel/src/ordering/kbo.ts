/**
 * The Knuth-Bendix ordering in linear time. Weights are cached in the terms, so one walk down
 * finds the only result that is possible, and one walk back up checks the variable condition.
 * After Löchner, "Things to know when implementing KBO", 2006.
 */
import type { Budget } from "../control/index.js";
import { postorder, type FunctionSymbol, type Term } from "../terms/index.js";
import { MAX_RECURSION, MAX_SIZE, type MemoTerm } from "../terms/term.js";
import { EQUAL, GREATER, INCOMPARABLE, LESS, type Comparison, type Ordering } from "./ordering.js";
import type { Precedence } from "./precedence.js";

export class KnuthBendixOrdering implements Ordering {
  /** By symbol id. Variables and all other symbols weigh 1. */
  private readonly weights: number[] = [];
  /** For each variable, its occurrences in the greater term minus those in the smaller. */
  private readonly balance: number[] = [];
  private deficits = 0;
  private variableLimit = 0;
  /** The pairs of terms on the way down, and the argument at which each pair differs. */
  private readonly path: Term[] = [];
  private readonly turns: number[] = [];
  private depth = 0;

  constructor(
    private readonly budget: Budget,
    private readonly stamp: number,
    private readonly precedence: Precedence,
    weights: ReadonlyMap<FunctionSymbol, number>,
  ) {
    for (const [symbol, weight] of weights) {
      if (weight === 1) continue;
      while (this.weights.length <= symbol.id) this.weights.push(1);
      this.weights[symbol.id] = weight;
    }
  }

  compare(s: Term, t: Term): Comparison {
    if (s === t) return EQUAL;
    const candidate = this.descend(s, t, false);
    if (candidate === INCOMPARABLE || (s.variableMask | t.variableMask) === 0) return candidate;
    return this.variablesAllow(candidate === GREATER ? 0 : 1, false) ? candidate : INCOMPARABLE;
  }

  greater(s: Term, t: Term): boolean {
    if (s === t || (t.variableMask & ~s.variableMask) !== 0) return false;
    if (this.descend(s, t, false) !== GREATER) return false;
    return t.variableMask === 0 || this.variablesAllow(0, false);
  }

  greaterByIndex(s: Term, t: Term): boolean {
    return s !== t && this.descend(s, t, true) === GREATER && this.variablesAllow(0, true);
  }

  /** Compares two different terms as if the variable condition held, and records the path. */
  private descend(s: Term, t: Term, byIndex: boolean): Comparison {
    for (let depth = 0; ; depth++) {
      this.budget.spend(1);
      this.path[2 * depth] = s;
      this.path[2 * depth + 1] = t;
      this.turns[depth] = -1;
      this.depth = depth;
      if (s.variable >= 0) {
        if (t.variable < 0) return LESS;
        return byIndex && s.variable > t.variable ? GREATER : INCOMPARABLE;
      }
      if (t.variable >= 0) return GREATER;
      const difference = this.weigh(s) - this.weigh(t);
      if (difference !== 0) return difference > 0 ? GREATER : LESS;
      if (s.symbol !== t.symbol) return this.precedence.above(s.symbol, t.symbol) ? GREATER : LESS;
      if (s.args.length !== t.args.length) return s.args.length > t.args.length ? GREATER : LESS;
      let i = 0;
      while (s.args[i] === t.args[i]) i++;
      this.turns[depth] = i;
      s = s.args[i];
      t = t.args[i];
    }
  }

  /** Whether the variable condition holds all along the path, for the term on side `winner`. */
  private variablesAllow(winner: number, byIndex: boolean): boolean {
    const { path, turns, balance } = this;
    if (!byIndex && (path[1 - winner].variableMask & ~path[winner].variableMask) !== 0) {
      return false;
    }
    for (let i = 0; i < this.variableLimit; i++) balance[i] = 0;
    this.variableLimit = this.deficits = 0;
    for (let depth = this.depth; depth >= 0; depth--) {
      const big = path[2 * depth + winner];
      const small = path[2 * depth + 1 - winner];
      if (turns[depth] < 0) {
        this.count(big, 1);
        this.count(small, -1);
      } else {
        for (let i = turns[depth] + 1; i < big.args.length; i++) {
          this.count(big.args[i], 1);
          this.count(small.args[i], -1);
        }
      }
      if (this.deficits > 0 && !(byIndex && this.greaterVariablesCover())) return false;
    }
    return true;
  }

  private greaterVariablesCover(): boolean {
    let surplus = 0;
    for (let i = this.variableLimit - 1; i >= 0 && surplus >= 0; i--) surplus += this.balance[i];
    return surplus >= 0;
  }

  private count(term: Term, sign: number): void {
    if (term.variableMask === 0) return;
    if (term.size <= MAX_RECURSION) {
      this.budget.spend(term.size >> 2);
      this.countShallow(term, sign);
      return;
    }
    const pending = [term];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      this.budget.spend(1);
      if (next.size <= MAX_RECURSION) this.count(next, sign);
      else for (const arg of next.args) if (arg.variableMask !== 0) pending.push(arg);
    }
  }

  private countShallow(term: Term, sign: number): void {
    const index = term.variable;
    if (index < 0) {
      const args = term.args;
      for (let i = 0; i < args.length; i++) {
        if (args[i].variableMask !== 0) this.countShallow(args[i], sign);
      }
      return;
    }
    while (this.variableLimit <= index) this.balance[this.variableLimit++] = 0;
    const after = (this.balance[index] += sign);
    if (after === -1 && sign < 0) this.deficits++;
    else if (after === 0 && sign > 0) this.deficits--;
  }

  private weigh(term: Term): number {
    if (this.weights.length === 0 && term.size < MAX_SIZE) return term.size;
    const memo = term as MemoTerm;
    if (memo.weightStamp === this.stamp) return memo.weight;
    if (term.size > MAX_RECURSION) {
      postorder(
        term,
        (below) => (below as MemoTerm).weightStamp === this.stamp,
        (below) => this.addUp(below as MemoTerm),
      );
    } else this.addUp(memo);
    return memo.weight;
  }

  private addUp(term: MemoTerm): void {
    const { symbol, args } = term;
    let weight = symbol.id < this.weights.length ? this.weights[symbol.id] : 1;
    for (let i = 0; i < args.length; i++) weight += this.weigh(args[i]);
    term.weight = weight;
    term.weightStamp = this.stamp;
  }
}
