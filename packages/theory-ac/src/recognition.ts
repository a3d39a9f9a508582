/** Finds the symbols for which associativity and commutativity have been given or derived. */
import type { FunctionSymbol, Saturation, Term } from "@satura/kernel";
import { Clause } from "@satura/kernel/calculus";

type Law = readonly [Term, Term];

/** Associativity, commutativity and extended commutativity, which together are ground confluent. */
function lawsOf({ bank }: Saturation, symbol: FunctionSymbol): Law[] {
  const [x, y, z] = [0, 1, 2].map((index) => bank.variable(index, symbol.range));
  const f = (s: Term, t: Term): Term => bank.apply(symbol, [s, t]);
  return [
    [f(f(x, y), z), f(x, f(y, z))],
    [f(x, y), f(y, x)],
    [f(x, f(y, z)), f(y, f(x, z))],
  ];
}

/** The operands of a small nest of `symbol`. */
function leavesUnder(symbol: FunctionSymbol, term: Term): Term[] {
  return term.symbol === symbol ? term.args.flatMap((arg) => leavesUnder(symbol, arg)) : [term];
}

export class Recognition {
  readonly symbols = new Set<FunctionSymbol>();
  /** For each AC symbol, the clauses that make it so. */
  readonly axioms = new Map<FunctionSymbol, readonly Clause[]>();
  private readonly commutative = new Map<FunctionSymbol, Clause>();
  private readonly regrouping = new Map<FunctionSymbol, Clause>();

  constructor(private readonly saturation: Saturation) {}

  /**
   * Given commutativity, any equation between nests of the same three variables is associativity,
   * unless both sides group the same two. So the law is found however it was rewritten.
   */
  notice(clause: Clause): void {
    if (clause.literals.length !== 1 || clause.assumptions.length > 0) return;
    const { positive, left, right } = clause.literals[0];
    const { symbol } = left;
    const binary =
      symbol.domain.length === 2 && symbol.domain.every((sort) => sort === symbol.range);
    if (!positive || !binary || symbol.variadic || this.symbols.has(symbol)) return;
    if (right.symbol !== symbol || left.size !== right.size || left.size > 5) return;
    const [ours, theirs] = [left, right].map((side) => new Set(leavesUnder(symbol, side)));
    const permutes = [...ours].every((x) => x.variable >= 0 && theirs.has(x));
    if (!permutes || 2 * ours.size - 1 !== left.size || left === right) return;
    const outermost = (side: Term): Term | undefined => side.args.find((arg) => arg.variable >= 0);
    if (ours.size === 2) this.commutative.set(symbol, clause);
    else if (outermost(left) !== outermost(right)) this.regrouping.set(symbol, clause);
    const sources = [this.commutative.get(symbol), this.regrouping.get(symbol)];
    if (sources.every((source) => source !== undefined)) this.adopt(symbol, sources);
  }

  private adopt(symbol: FunctionSymbol, sources: readonly Clause[]): void {
    this.symbols.add(symbol);
    this.axioms.set(symbol, sources);
    for (const [left, right] of lawsOf(this.saturation, symbol)) {
      const law = new Clause([{ positive: true, left, right }], "permutation", sources, "ac");
      // The other rules rely on these three, so none of them may be simplified by its consequences.
      law.protected = true;
      law.depth = 0;
      this.saturation.add(law);
    }
  }
}
