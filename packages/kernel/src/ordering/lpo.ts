/**
 * The recursive path ordering with status; with lexicographic status throughout it is the LPO.
 * The cases are arranged so that no pair of subterms is compared twice.
 * Löchner, "Things to know when implementing LPO", 2006.
 */
import type { Budget } from "../control/index.js";
import type { FunctionSymbol, Term } from "../terms/index.js";
import { MAX_RECURSION } from "../terms/term.js";
import { EQUAL, GREATER, INCOMPARABLE, LESS, type Comparison, type Ordering } from "./ordering.js";
import type { Precedence } from "./precedence.js";

/** How the arguments of two terms with the same symbol are compared. */
export type Status = "left-to-right" | "right-to-left" | "multiset";

export class PathOrdering implements Ordering {
  private byIndex = false;
  /** Results for large pairs, during one comparison. */
  private readonly known = new Map<Term, Map<Term, boolean>>();
  /** A pair that lay too deep: it is compared first, and then its caller starts again. */
  private blocked: readonly [Term, Term] | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly precedence: Precedence,
    private readonly statuses: ReadonlyMap<FunctionSymbol, Status>,
  ) {}

  compare(s: Term, t: Term): Comparison {
    if (s === t) return EQUAL;
    if (this.greater(s, t)) return GREATER;
    if ((s.variableMask | t.variableMask) === 0 && this.statuses.size === 0) return LESS;
    return this.greater(t, s) ? LESS : INCOMPARABLE;
  }

  greater(s: Term, t: Term): boolean {
    this.byIndex = false;
    return this.decide(s, t);
  }

  greaterByIndex(s: Term, t: Term): boolean {
    this.byIndex = true;
    return this.decide(s, t);
  }

  private decide(s: Term, t: Term): boolean {
    if (s.size + t.size <= MAX_RECURSION) return this.above(s, t, 0);
    const goals: (readonly [Term, Term])[] = [[s, t]];
    let result = false;
    while (goals.length > 0) {
      const [left, right] = goals[goals.length - 1];
      result = this.above(left, right, 0);
      if (this.blocked === undefined) goals.pop();
      else goals.push(this.blocked);
      this.blocked = undefined;
    }
    this.known.clear();
    return result;
  }

  private above(s: Term, t: Term, depth: number): boolean {
    if (s === t) return false;
    if (s.variable >= 0) return this.byIndex && t.variable >= 0 && s.variable > t.variable;
    if (!this.byIndex && (t.variableMask & ~s.variableMask) !== 0) return false;
    this.budget.spend(1);
    if (s.size + t.size <= MAX_RECURSION) return this.byCases(s, t, depth);

    let row = this.known.get(s);
    let result = row?.get(t);
    if (result !== undefined) return result;
    if (depth > MAX_RECURSION) this.blocked ??= [s, t];
    if (this.blocked !== undefined) return false;
    result = this.byCases(s, t, depth + 1);
    if (this.blocked !== undefined) return false;
    row ??= this.known.get(s);
    if (row === undefined) this.known.set(s, (row = new Map()));
    row.set(t, result);
    return result;
  }

  private byCases(s: Term, t: Term, depth: number): boolean {
    const arity = s.args.length;
    if (s.symbol !== t.symbol || arity !== t.args.length) {
      const headAbove =
        t.variable < 0 &&
        (s.symbol === t.symbol ? arity > t.args.length : this.precedence.above(s.symbol, t.symbol));
      return headAbove
        ? this.aboveAll(s, t.args, 0, t.args.length, depth)
        : this.someCovers(s.args, 0, arity, t, depth);
    }
    const status = this.statuses.size === 0 ? undefined : this.statuses.get(s.symbol);
    if (status === "multiset") return this.multisetAbove(s.args, t.args, depth);
    const backwards = status === "right-to-left";
    let i = backwards ? arity - 1 : 0;
    while (s.args[i] === t.args[i]) i += backwards ? -1 : 1;
    const from = backwards ? 0 : i + 1;
    const to = backwards ? i : arity;
    return this.above(s.args[i], t.args[i], depth)
      ? this.aboveAll(s, t.args, from, to, depth)
      : this.someCovers(s.args, from, to, t, depth);
  }

  private aboveAll(s: Term, ts: readonly Term[], from: number, to: number, depth: number): boolean {
    for (let i = from; i < to; i++) if (!this.above(s, ts[i], depth)) return false;
    return true;
  }

  private someCovers(
    ss: readonly Term[],
    from: number,
    to: number,
    t: Term,
    depth: number,
  ): boolean {
    for (let i = from; i < to; i++) if (ss[i] === t || this.above(ss[i], t, depth)) return true;
    return false;
  }

  /** Permutations of the same arguments are compared from the left, to keep the order total. */
  private multisetAbove(ss: readonly Term[], ts: readonly Term[], depth: number): boolean {
    const left = [...ss];
    const right = ts.filter((t) => {
      const index = left.indexOf(t);
      if (index >= 0) left.splice(index, 1);
      return index < 0;
    });
    if (left.length > 0) return right.every((t) => left.some((s) => this.above(s, t, depth)));
    const first = ss.findIndex((s, i) => s !== ts[i]);
    return this.above(ss[first], ts[first], depth);
  }
}
