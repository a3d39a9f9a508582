import { subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Term } from "@satura/kernel";
import { sidesOf } from "../preprocessing/equations.js";

/** What the heuristics know of the input clauses. */
export interface Signature {
  /** For each symbol, how many terms have it at the top, counted once in each clause. */
  readonly frequencies: ReadonlyMap<FunctionSymbol, number>;
  readonly goalTerms: ReadonlySet<Term>;
  readonly goalSymbols: ReadonlySet<FunctionSymbol>;
  readonly clauses: readonly PlainClause[];
  /** The shares of the clauses that have an equation, one positive literal at most, one literal. */
  readonly shares: Readonly<Record<"equational" | "horn" | "unit", number>>;
  /** How many rounds of axiom selection it takes to reach a symbol from the goal. */
  distance(symbol: FunctionSymbol): number;
}

const MAX_DISTANCE = 5;

export function signatureOf(
  { bank, budget }: Pick<Host, "bank" | "budget">,
  clauses: readonly PlainClause[],
  levels: () => ReadonlyMap<FunctionSymbol, number>,
): Signature {
  const frequencies = new Map<FunctionSymbol, number>();
  const goalTerms = new Set<Term>();
  const goalSymbols = new Set<FunctionSymbol>();
  for (const clause of clauses) {
    const terms = subterms(sidesOf(clause.literals));
    budget.spend(3 * terms.size);
    for (const term of terms) {
      if (term.variable >= 0) continue;
      frequencies.set(term.symbol, (frequencies.get(term.symbol) ?? 0) + 1);
      if (!clause.goal) continue;
      goalTerms.add(term);
      goalSymbols.add(term.symbol);
    }
  }
  const distance = (symbol: FunctionSymbol): number => {
    if (goalSymbols.has(symbol)) return 0;
    return Math.min(MAX_DISTANCE, levels().get(symbol) ?? (symbol.fresh ? 2 : MAX_DISTANCE));
  };
  const share = (holds: (clause: PlainClause) => boolean): number =>
    clauses.filter(holds).length / Math.max(1, clauses.length);
  const shares = {
    equational: share(({ literals }) => literals.some(({ right }) => right !== bank.true)),
    horn: share(({ literals }) => literals.filter(({ positive }) => positive).length < 2),
    unit: share(({ literals }) => literals.length === 1),
  };
  return { frequencies, goalTerms, goalSymbols, clauses, shares, distance };
}
