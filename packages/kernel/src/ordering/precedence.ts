import type { FunctionSymbol } from "../terms/index.js";

/** A total order on all symbols, also on those that do not exist yet. */
export class Precedence {
  private readonly ranks: number[] = [];
  private readonly lateConstantRank: number;
  private readonly lateFunctionRank: number;

  /**
   * Of the symbols that are not listed, values come just above `truth`, other constants just
   * above the first `leastCount` listed symbols, and functions above all but `top`.
   */
  constructor(
    ascending: readonly FunctionSymbol[],
    leastCount: number,
    truth: FunctionSymbol,
    top: FunctionSymbol | undefined,
  ) {
    ascending.forEach((symbol, index) => this.set(symbol, 2 * index + 4));
    this.lateConstantRank = 2 * leastCount + 3;
    this.lateFunctionRank = 2 * ascending.length + 4;
    this.set(truth, 1);
    if (top !== undefined) this.set(top, this.lateFunctionRank + 1);
  }

  /** Whether `f` is above `g`. */
  above(f: FunctionSymbol, g: FunctionSymbol): boolean {
    const difference = this.rank(f) - this.rank(g);
    return difference === 0 ? f.id > g.id : difference > 0;
  }

  private rank(symbol: FunctionSymbol): number {
    const rank = symbol.id < this.ranks.length ? this.ranks[symbol.id] : 0;
    if (rank > 0) return rank;
    if (symbol.kind === "value") return 2;
    return symbol.domain.length === 0 ? this.lateConstantRank : this.lateFunctionRank;
  }

  private set(symbol: FunctionSymbol, rank: number): void {
    while (this.ranks.length <= symbol.id) this.ranks.push(0);
    this.ranks[symbol.id] = rank;
  }
}
