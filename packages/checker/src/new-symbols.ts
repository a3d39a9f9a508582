/**
 * Definitions and Skolem witnesses are not consequences. They are harmless when each introduces
 * a symbol that the problem does not use, once, and no symbol depends on itself: any model of the
 * problem can then be extended to them one after the other.
 */
import {
  freeVariables,
  isVariable,
  subterms,
  type FunctionSymbol,
  type Term,
} from "@satura/kernel";

export class NewSymbols {
  private readonly taken: Set<FunctionSymbol>;
  private readonly meanings = new Map<
    FunctionSymbol,
    { name: Term; meaning: Term; role: string }
  >();

  constructor(problem: readonly Term[]) {
    this.taken = new Set([...subterms(problem)].map((term) => term.symbol));
  }

  /** Lets `name` take its value from `meaning` in the way that `role` stands for. */
  introduce(name: Term, meaning: Term, role: string): boolean {
    const { symbol, args } = name;
    const earlier = this.meanings.get(symbol);
    if (earlier !== undefined)
      return earlier.name === name && earlier.meaning === meaning && earlier.role === role;
    const parameters = new Set(args);
    if (symbol.kind !== "free" || !symbol.fresh || this.taken.has(symbol)) return false;
    if (!args.every(isVariable) || parameters.size < args.length) return false;
    if (!freeVariables(meaning).every((variable) => parameters.has(variable))) return false;
    this.meanings.set(symbol, { name, meaning, role });
    return true;
  }

  /** A symbol whose meaning depends on itself, if there is one. */
  findCycle(): FunctionSymbol | undefined {
    const finished = new Set<Term>();
    const path = new Set<Term>();
    const pending = [...this.meanings.values()].map(({ name }) => ({ term: name, leaving: false }));
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const { term, leaving } = next;
      if (leaving) {
        path.delete(term);
        finished.add(term);
      } else if (path.has(term)) {
        return [...path].findLast((member) => this.meanings.has(member.symbol))?.symbol;
      } else if (!finished.has(term)) {
        path.add(term);
        pending.push({ term, leaving: true });
        const meaning = this.meanings.get(term.symbol)?.meaning;
        for (const part of meaning ? [meaning, ...term.args] : term.args)
          pending.push({ term: part, leaving: false });
      }
    }
    return undefined;
  }
}
