import { subterms, type FunctionSymbol, type Term } from "@satura/kernel";
import { Names } from "@satura/kernel/reader";
import { CORE_OPERATORS } from "../read/core-theory.js";
import type { Environment } from "../read/environment.js";

/**
 * The names in a stored proof, each with one meaning. A free symbol of the premises keeps its own
 * unless something else has it. Writer and reader derive these names from the premises alike.
 */
export class Lexicon {
  readonly names: Names;
  readonly given = new Map<string, FunctionSymbol>();

  constructor(environment: Environment, premises: readonly Term[]) {
    const builtIn = new Set([...environment.vocabulary.names(), ...CORE_OPERATORS.keys()]);
    for (const theory of environment.registry.theories) {
      if (theory.axioms) for (const name of theory.signature?.names ?? []) builtIn.delete(name);
    }
    this.names = new Names(
      (name) => builtIn.has(name) || environment.meanings(name).some(({ datatype }) => datatype),
    );
    const symbols = new Set([...subterms(premises)].map((term) => term.symbol));
    const free = [...symbols].filter(({ kind }) => kind === "free").sort((f, g) => f.id - g.id);
    for (const symbol of free) this.given.set(this.nameOf(symbol), symbol);
  }

  nameOf(symbol: FunctionSymbol): string {
    return this.names.of(symbol, symbol.name.replaceAll("|", "_"));
  }

  isGiven(symbol: FunctionSymbol): boolean {
    return this.given.get(this.nameOf(symbol)) === symbol;
  }
}
