/**
 * An order on atoms in which the head of each rule is above every instance of its body, whatever
 * stands for the bound variables. No predicate may depend on itself through another, and each has
 * one argument that shrinks in all its own recursive calls. The rules then define their heads by
 * induction, over any interpretation of the other symbols.
 */
import { subterms, type Budget, type FunctionSymbol, type Term } from "@satura/kernel";
import type { Ordering, TermBank } from "@satura/kernel";
import { EQUAL, GREATER, INCOMPARABLE, LESS } from "@satura/kernel/calculus";
import { isAtom } from "./equivalences.js";
import { Dependencies } from "./dependencies.js";
import type { Rule } from "./rules.js";

export class Measure {
  /** Whether every rule that was offered has been admitted. */
  admittedAll = true;

  private readonly dependencies: Dependencies;
  /** The arguments that shrink, for each predicate that calls itself. */
  private readonly shrinking = new Map<FunctionSymbol, number[]>();

  constructor(private readonly host: { readonly bank: TermBank; readonly budget: Budget }) {
    this.dependencies = new Dependencies(host.budget);
  }

  /** Takes in a rule, if it decreases together with those that were admitted before. */
  readonly admit = ({ head, expansions, rest }: Rule): boolean => {
    const { symbol } = head;
    const called = new Set<FunctionSymbol>();
    let positions = this.shrinking.get(symbol);
    for (const { clause, index } of expansions) {
      const { args } = clause.literals[index].left;
      for (const [i, { left }] of clause.literals.entries()) {
        this.host.budget.spend(20);
        if (i === index || !isAtom(this.host.bank, left)) continue;
        if (left.symbol !== symbol) called.add(left.symbol);
        else
          positions = (positions ?? [...args.keys()]).filter((position) =>
            subterms(args[position].args).has(left.args[position]),
          );
      }
    }
    // The clauses that define names for subformulas would have to be below the head as well.
    const decreases =
      rest.length === 0 && positions?.length !== 0 && this.dependencies.add(symbol, called);
    if (decreases && positions !== undefined) this.shrinking.set(symbol, positions);
    this.admittedAll &&= decreases;
    return decreases;
  };

  /** Atoms are above all terms, and compare by predicate, shrinking argument and then `terms`. */
  extend(terms: Ordering): Ordering {
    const { bank } = this.host;
    const levels = this.dependencies.levels();
    const levelOf = (term: Term): number =>
      isAtom(bank, term) ? (levels.get(term.symbol) ?? 0) : -1;
    const greater = (s: Term, t: Term): boolean => {
      if (levelOf(s) !== levelOf(t)) return levelOf(s) > levelOf(t);
      if (s.symbol !== t.symbol && levelOf(s) >= 0) return s.symbol.id > t.symbol.id;
      const key = s.symbol === t.symbol ? this.shrinking.get(s.symbol)?.[0] : undefined;
      return key === undefined || s.args[key] === t.args[key]
        ? terms.greater(s, t)
        : terms.greater(s.args[key], t.args[key]);
    };
    return {
      greater,
      compare: (s, t) =>
        s === t ? EQUAL : greater(s, t) ? GREATER : greater(t, s) ? LESS : INCOMPARABLE,
    };
  }
}
