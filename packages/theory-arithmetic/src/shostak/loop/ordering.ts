/**
 * The black-box path ordering. Free symbols compare as in a lexicographic path ordering. All that
 * the theories interpret at the top of a term counts as one least symbol, applied to the multiset of
 * its unknowns. So an unknown is above every sum of smaller ones, and canonizing makes no term
 * larger. Hillenbrand's thesis, 2008, section 3.3.2.
 */
import { isGround, isVariable, postorder, unwind } from "@satura/kernel";
import type { Ordering, Recursion, Term } from "@satura/kernel";
import { EQUAL, GREATER, INCOMPARABLE, LESS } from "@satura/kernel/calculus";
import type { Comparison, OrderingParameters } from "@satura/kernel/calculus";
import type { Union } from "../union.js";

export class BlackBoxOrdering implements Ordering {
  private readonly mixed = new Map<Term, boolean>();
  /** The results so far of one comparison. */
  private readonly known = new Map<string, boolean>();

  /** `free` is the path ordering for the terms in which the theories interpret nothing. */
  constructor(
    private readonly union: Union,
    private readonly free: Ordering,
  ) {}

  compare(s: Term, t: Term): Comparison {
    if (s === t) return EQUAL;
    return this.greater(s, t) ? GREATER : this.greater(t, s) ? LESS : INCOMPARABLE;
  }

  greater(s: Term, t: Term): boolean {
    this.known.clear();
    return unwind(this.above(s, t));
  }

  private isMixed(root: Term): boolean {
    const { mixed } = this;
    postorder(
      root,
      (term) => mixed.has(term),
      (term) => mixed.set(term, this.union.interprets(term) || term.args.some((a) => mixed.get(a))),
    );
    return mixed.get(root) === true;
  }

  private *above(s: Term, t: Term): Recursion<boolean> {
    const { bank, budget, interprets } = this.union;
    if (s === t || s === bank.true || isVariable(s)) return false;
    if (t === bank.true) return true;
    if ((t.variableMask & ~s.variableMask) !== 0) return false;
    if (!this.isMixed(s) && !this.isMixed(t)) return this.free.greater(s, t);
    const key = `${s.id},${t.id}`;
    budget.spend(10);
    const result =
      this.known.get(key) ??
      (yield interprets(s) || interprets(t) ? this.byUnknowns(s, t) : this.byArguments(s, t));
    this.known.set(key, result);
    return result;
  }

  private *byArguments(s: Term, t: Term): Recursion<boolean> {
    for (const arg of s.args) if (arg === t || (yield this.above(arg, t))) return true;
    if (isVariable(t)) return false;
    const first = s.args.findIndex((arg, i) => arg !== t.args[i]);
    const leads =
      s.symbol !== t.symbol
        ? (this.free.parameters as OrderingParameters).above(s.symbol, t.symbol)
        : s.args.length !== t.args.length
          ? s.args.length > t.args.length
          : yield this.above(s.args[first], t.args[first]);
    if (!leads) return false;
    for (const arg of t.args) if (!(yield this.above(s, arg))) return false;
    return true;
  }

  private *byUnknowns(s: Term, t: Term): Recursion<boolean> {
    const { union } = this;
    const own = union.unknownsOf(s);
    if (own.includes(t)) return true;
    const others = union.unknownsOf(t).filter((unknown) => {
      const index = own.indexOf(unknown);
      if (index >= 0) own.splice(index, 1);
      return index < 0;
    });
    // A variable may stand for a term that has no unknowns.
    if (own.every(isVariable)) return others.length === 0 && this.winsTie(s, t);
    for (const other of others) {
      let isCovered = false;
      for (const unknown of own) isCovered ||= yield this.above(unknown, other);
      if (!isCovered) return false;
    }
    return true;
  }

  /** Of two canonical ground terms with the same unknowns, the newer is greater. */
  private winsTie(s: Term, t: Term): boolean {
    const isSettled = (term: Term): boolean => isGround(term) && this.union.canonize(term) === term;
    return s.id > t.id && isSettled(s) && isSettled(t);
  }
}
