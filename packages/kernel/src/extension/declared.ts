import { InputError } from "../errors/input-error.js";
import type { Problem } from "../plugin/index.js";
import type { FunctionSymbol, TermBank } from "../terms/index.js";

/**
 * The symbols that a user has given some property: by a keyword after the declaration, or by name
 * in a plugin's options.
 */
export class DeclaredSymbols {
  private readonly marked = (): Set<FunctionSymbol> => new Set();

  /** `objection` says why a symbol cannot have the property. */
  constructor(
    private readonly keyword: string,
    private readonly names: readonly string[] = [],
    private readonly objection: (symbol: FunctionSymbol, bank: TermBank) => string | undefined,
  ) {}

  /** Serves as a plugin's `annotate` hook. */
  annotate(bank: TermBank, symbol: FunctionSymbol, keyword: string): boolean {
    if (keyword === this.keyword) bank.memo(this.marked).add(this.vet(bank, symbol));
    return keyword === this.keyword;
  }

  has(bank: TermBank, symbol: FunctionSymbol): boolean {
    const named = symbol.kind === "free" && !symbol.fresh && this.names.includes(symbol.name);
    return named || bank.memo(this.marked).has(symbol);
  }

  /** Those that occur in a problem. */
  in(bank: TermBank, problem: Problem): FunctionSymbol[] {
    if (this.names.length + bank.memo(this.marked).size === 0) return [];
    const found = [...problem.shape.symbols].filter((symbol) => this.has(bank, symbol));
    return found.map((symbol) => this.vet(bank, symbol));
  }

  private vet(bank: TermBank, symbol: FunctionSymbol): FunctionSymbol {
    const objection = this.objection(symbol, bank);
    if (objection === undefined) return symbol;
    throw new InputError(`${symbol.name} cannot be declared :${this.keyword}: ${objection}`);
  }
}
