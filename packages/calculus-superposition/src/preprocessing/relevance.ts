/**
 * SInE: a formula is triggered by its rarest symbols, and relevance spreads from the goal along
 * triggers. Hoder and Voronkov, "Sine qua non for large theory reasoning", 2011.
 */
import { subterms, type Budget, type FunctionSymbol, type Step } from "@satura/kernel";

export interface Levels {
  /** The round in which each formula and symbol became relevant; 0 for the goals. */
  readonly formulas: ReadonlyMap<Step, number>;
  readonly symbols: ReadonlyMap<FunctionSymbol, number>;
}

export class Relevance {
  private readonly symbolsOf = new Map<Step, FunctionSymbol[]>();
  private readonly occurrences = new Map<FunctionSymbol, number>();

  constructor(
    private readonly budget: Budget,
    formulas: readonly Step[],
    private readonly goals: ReadonlySet<Step>,
  ) {
    for (const step of formulas) {
      const terms = subterms([step.formula]);
      const symbols = new Set<FunctionSymbol>();
      for (const { symbol } of terms) if (symbol.kind === "free") symbols.add(symbol);
      for (const symbol of symbols) this.occurrences.set(symbol, this.count(symbol) + 1);
      this.symbolsOf.set(step, [...symbols]);
      budget.spend(3 * terms.size);
    }
  }

  /** A symbol triggers a formula if it is at most `tolerance` times as common as the rarest. */
  levels(tolerance: number): Levels {
    const triggered = new Map<FunctionSymbol, Step[]>();
    const formulas = new Map<Step, number>();
    for (const [step, symbols] of this.symbolsOf) {
      this.budget.spend(2 * symbols.length);
      if (this.goals.has(step) || symbols.length === 0) formulas.set(step, 0);
      const least = symbols.reduce((min, symbol) => Math.min(min, this.count(symbol)), Infinity);
      for (const symbol of symbols) {
        if (this.count(symbol) > tolerance * least) continue;
        if (!triggered.has(symbol)) triggered.set(symbol, []);
        triggered.get(symbol)?.push(step);
      }
    }
    const symbols = new Map<FunctionSymbol, number>();
    for (const [step, level] of formulas) {
      for (const symbol of this.symbolsOf.get(step) ?? []) {
        if (symbols.has(symbol)) continue;
        symbols.set(symbol, level);
        for (const next of triggered.get(symbol) ?? []) {
          if (!formulas.has(next)) formulas.set(next, level + 1);
        }
      }
    }
    return { formulas, symbols };
  }

  private count(symbol: FunctionSymbol): number {
    return this.occurrences.get(symbol) ?? 0;
  }
}
