/**
 * The Knuth-Bendix and the lexicographic path ordering, by their definitions.
 * Baader and Nipkow, "Term Rewriting and All That", 1998, section 5.4.
 */
import { isVariable, type Budget, type FunctionSymbol, type Term } from "@satura/kernel";
import type { Literal } from "../first-order/clauses.js";

export type Status = "left-to-right" | "right-to-left";

export interface RankedSymbol {
  readonly symbol: FunctionSymbol;
  /** For the Knuth-Bendix ordering. A variable weighs 1. */
  readonly weight: number;
  /** For the path ordering. */
  readonly status: Status;
}

export interface OrderingSpec {
  readonly kind: "kbo" | "lpo";
  /** Least first. Below them all are `true`, and then the rigid constants. */
  readonly precedence: readonly RankedSymbol[];
}

/** Why `spec` gives no simplification ordering, if it does not. */
export function flawOf({ kind, precedence }: OrderingSpec): string | undefined {
  if (new Set(precedence.map(({ symbol }) => symbol)).size < precedence.length) {
    return "the precedence lists a symbol twice";
  }
  const isAdmissible = ({ symbol, weight }: RankedSymbol, rank: number): boolean =>
    Number.isSafeInteger(weight) &&
    (weight > 0 || (weight === 0 && symbol.domain.length === 1 && rank === precedence.length - 1));
  const wrong = kind === "kbo" ? precedence.find((one, i) => !isAdmissible(one, i)) : undefined;
  return wrong && `${wrong.symbol.name} cannot weigh ${wrong.weight}`;
}

export function occurs(part: Term, term: Term): boolean {
  return term === part || (term.size > part.size && term.args.some((arg) => occurs(part, arg)));
}

/** Its methods recurse, so terms must be of bounded size. */
export class TermOrder {
  private readonly entries = new Map<FunctionSymbol, RankedSymbol & { rank: number }>();
  private readonly known = new Map<Term, Map<Term, boolean>>();

  /** `least` lists the constants below the precedence, in ascending order. */
  constructor(
    private readonly spec: OrderingSpec,
    least: readonly FunctionSymbol[],
    private readonly budget: Budget,
  ) {
    const lowest = least.map((symbol) => ({ symbol, weight: 1, status: "left-to-right" }) as const);
    for (const entry of [...lowest, ...spec.precedence]) {
      if (this.entries.has(entry.symbol)) continue;
      this.entries.set(entry.symbol, { ...entry, rank: this.entries.size });
    }
  }

  ranks(symbol: FunctionSymbol): boolean {
    return symbol.kind === "value" || this.entries.has(symbol);
  }

  greater(s: Term, t: Term): boolean {
    if (s === t || isVariable(s)) return false;
    if (isVariable(t)) return occurs(t, s);
    let row = this.known.get(s);
    if (row === undefined) this.known.set(s, (row = new Map()));
    let result = row.get(t);
    if (result === undefined) {
      this.budget.spend(5 + ((s.size + t.size) >> 1));
      row.set(t, (result = this.spec.kind === "kbo" ? this.byWeight(s, t) : this.byPaths(s, t)));
    }
    return result;
  }

  /** `s = t` counts as the multiset {s, t}, and `s ≠ t` as {s, s, t, t}. */
  greaterLiteral(first: Literal, second: Literal): boolean {
    const terms = ({ positive, sides }: Literal): readonly Term[] =>
      positive ? sides : [...sides, ...sides];
    return this.greaterMultiset(terms(first), terms(second));
  }

  private greaterMultiset(ss: readonly Term[], ts: readonly Term[]): boolean {
    const left = [...ss];
    const right = ts.filter((t) => !left.includes(t) || !left.splice(left.indexOf(t), 1));
    return left.length > 0 && right.every((t) => left.some((s) => this.greater(s, t)));
  }

  private entry({ symbol }: Term): RankedSymbol & { rank: number } {
    // A value that is not listed lies just above the least constant.
    const rank = 1 - 1 / (symbol.id + 2);
    return this.entries.get(symbol) ?? { symbol, weight: 1, status: "left-to-right", rank };
  }

  private lexically(ss: readonly Term[], ts: readonly Term[]): boolean {
    if (ss.length !== ts.length) return ss.length > ts.length;
    const first = ss.findIndex((s, i) => s !== ts[i]);
    return this.greater(ss[first], ts[first]);
  }

  private byWeight(s: Term, t: Term): boolean {
    const balance = new Map<Term, number>();
    const weigh = (term: Term, sign: number): number => {
      if (!isVariable(term)) {
        return term.args.reduce((sum, arg) => sum + weigh(arg, sign), this.entry(term).weight);
      }
      balance.set(term, (balance.get(term) ?? 0) + sign);
      return 1;
    };
    const difference = weigh(s, 1) - weigh(t, -1);
    if ([...balance.values()].some((count) => count < 0)) return false;
    if (difference !== 0) return difference > 0;
    if (s.symbol !== t.symbol) return this.entry(s).rank > this.entry(t).rank;
    return this.lexically(s.args, t.args);
  }

  private byPaths(s: Term, t: Term): boolean {
    if (s.args.some((arg) => arg === t || this.greater(arg, t))) return true;
    if (!t.args.every((arg) => this.greater(s, arg))) return false;
    const { rank, status } = this.entry(s);
    if (s.symbol !== t.symbol) return rank > this.entry(t).rank;
    if (status === "right-to-left") return this.lexically(s.args.toReversed(), t.args.toReversed());
    return this.lexically(s.args, t.args);
  }
}
