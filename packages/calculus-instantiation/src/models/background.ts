import type { FunctionSymbol, Model, Outcome, Search, Term } from "@satura/kernel";

/** Functions whose meaning is fixed outside the formulas, by definitions that may be recursive. */
export interface Background {
  defines(symbol: FunctionSymbol): boolean;
  /** Puts the definitions in place of the model's tables for those functions. */
  impose(model: Model): void;
  /**
   * Solves formulas whose only free functions are the defined ones. `translate` replaces the other
   * symbols of a definition's body by what they are in the model at hand, if it can.
   */
  solve(formulas: readonly Term[], translate: (body: Term) => Term | undefined): Search<Outcome>;
}
