import type { Budget, FunctionSymbol } from "@satura/kernel";

/** Which symbols are defined by which. It never has a cycle. */
export class Dependencies {
  private readonly uses = new Map<FunctionSymbol, Set<FunctionSymbol>>();

  constructor(private readonly budget: Budget) {}

  /** Lets `symbol` depend on `used`, unless that would close a cycle. */
  add(symbol: FunctionSymbol, used: ReadonlySet<FunctionSymbol>): boolean {
    const reached = new Set(used);
    for (const other of reached) for (const next of this.uses.get(other) ?? []) reached.add(next);
    this.budget.spend(10 * reached.size);
    if (reached.has(symbol)) return false;
    this.uses.set(symbol, new Set([...(this.uses.get(symbol) ?? []), ...used]));
    return true;
  }

  /** A positive number for each defined symbol, above the numbers of those that it uses. */
  levels(): Map<FunctionSymbol, number> {
    const levels = new Map<FunctionSymbol, number>();
    const isSettled = (symbol: FunctionSymbol): boolean =>
      levels.has(symbol) || !this.uses.has(symbol);
    while (levels.size < this.uses.size) {
      for (const [symbol, used] of this.uses) {
        this.budget.spend(1 + used.size);
        if (!levels.has(symbol) && [...used].every(isSettled)) levels.set(symbol, levels.size + 1);
      }
    }
    return levels;
  }
}
