/** Builds the stored clauses over a problem's own sorts and symbols, which it finds by name. */
import { clauseFormula, substitute } from "@satura/kernel";
import type { FunctionSymbol, PlainLiteral, Problem, Sort, Term, TermBank } from "@satura/kernel";
import type { OrderingSpec } from "./completion.js";
import type { Stored, StoredSymbol, StoredTerm } from "./format.js";

export interface Axiom {
  readonly literals: readonly PlainLiteral[];
  readonly variables: readonly Term[];
  readonly selected: readonly number[];
}

export interface Bound {
  readonly spec: OrderingSpec;
  /** By their closed formulas. */
  readonly axioms: ReadonlyMap<Term, Axiom>;
}

export const sortsOf = ({ domain, range }: StoredSymbol): string[] => [...domain, range];

export class Binder {
  private readonly made = new Map<string, unknown>();

  constructor(
    private readonly bank: TermBank,
    private readonly stored: Stored,
    private readonly fail: (message: string) => never,
  ) {}

  /** The sort for a problem that has none of this name. */
  readonly sort = (name: string): Sort =>
    name === "$o" ? this.bank.bool : this.once(`sort ${name}`, () => this.bank.declareSort(name));

  /** The symbol for a problem that has none of this name. */
  symbol(symbol: StoredSymbol, sortOf = this.sort): FunctionSymbol {
    const { key, name = key } = symbol;
    const [domain, range] = [symbol.domain.map(sortOf), sortOf(symbol.range)];
    return this.once(`symbol ${[...domain, range].map(({ id }) => id).join()} ${key}`, () =>
      this.bank.declare(name, domain, range),
    );
  }

  bind({ shape }: Problem): Bound {
    const { bank, stored } = this;
    const names = new Set(
      stored.symbols.flatMap(sortsOf).concat(stored.clauses.flatMap(({ variables }) => variables)),
    );
    let sorts = new Map([["$o", bank.bool]]);
    for (const sort of shape.sorts)
      if (names.has(sort.name) && sort !== bank.bool) sorts.set(sort.name, sort);

    /** Two stored sorts must not become one, or the set would no longer be saturated. */
    const fits = (one: StoredSymbol, { domain, range }: FunctionSymbol): boolean => {
      const extended = new Map(sorts);
      const agrees = sortsOf(one).every((name, i) => {
        const sort = domain[i] ?? range;
        if (!extended.has(name) && ![...extended.values()].includes(sort)) extended.set(name, sort);
        return extended.get(name) === sort;
      });
      if (agrees) sorts = extended;
      return agrees;
    };
    const shared = new Map<StoredSymbol, FunctionSymbol>();
    for (const symbol of shape.symbols) {
      if (symbol.kind !== "free" || symbol.fresh) continue;
      const namesakes = stored.symbols.filter(
        ({ name, domain }) => name === symbol.name && domain.length === symbol.domain.length,
      );
      const match = namesakes.find((one) => !shared.has(one) && fits(one, symbol));
      if (match !== undefined) shared.set(match, symbol);
      else if (namesakes.length > 0)
        this.fail(`its symbol ${symbol.name} has other sorts in the problem`);
    }
    const sortOf = (name: string): Sort => sorts.get(name) ?? this.sort(name);
    const symbols = new Map(
      stored.symbols.map((one) => [one.key, shared.get(one) ?? this.symbol(one, sortOf)]),
    );
    const key = [[...symbols.values()], [...names].map(sortOf)]
      .map((list) => list.map(({ id }) => id))
      .join(" ");
    return this.once(key, () => this.build(symbols, sortOf));
  }

  private once<T>(key: string, make: () => T): T {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as T;
  }

  private build(
    symbols: ReadonlyMap<string, FunctionSymbol>,
    sortOf: (name: string) => Sort,
  ): Bound {
    const { bank, stored } = this;
    const table = new Map([...symbols, ["$true", bank.true.symbol], ["$false", bank.false.symbol]]);
    const axioms = new Map<Term, Axiom>();
    for (const [number, clause] of stored.clauses.entries()) {
      const fail = (fault: string): never => this.fail(`clause ${number + 1} has ${fault}`);
      const variables = clause.variables.map((name, i) => bank.variable(i, sortOf(name)));
      const read = (tokens: StoredTerm): Term => {
        const stack: Term[] = [];
        for (const token of tokens.toReversed()) {
          if (typeof token === "number") {
            stack.push(variables[token] ?? fail(`no variable ${token}`));
            continue;
          }
          const symbol = table.get(token) ?? fail(`the unknown symbol ${token}`);
          const args = symbol.domain.map((sort) =>
            stack.at(-1)?.sort === sort
              ? (stack.pop() as Term)
              : fail(`wrong arguments for ${token}`),
          );
          stack.push(
            args.some((arg) => arg.sort === bank.bool && arg.symbol.kind !== "value")
              ? fail("a nested formula")
              : bank.apply(symbol, args),
          );
        }
        return stack.length === 1 ? stack[0] : fail("a malformed term");
      };
      const literals = clause.literals.map(([positive, s, t]) => {
        const [left, right] = [read(s), read(t)];
        if (left.sort !== right.sort) fail("an equation between different sorts");
        // Saturation would not know that there are only two truth values.
        if (left.sort === bank.bool && right !== bank.true) fail("an equation between formulas");
        return { positive, left, right };
      });
      const bound = variables.map(({ sort }) => bank.freshVariable(sort));
      const body = substitute(
        bank,
        clauseFormula(bank, literals),
        new Map(variables.map((v, i) => [v, bound[i]])),
      );
      axioms.set(bank.forall(bound, body), { literals, variables, selected: clause.selected });
    }
    const weightless = stored.weightless === null ? undefined : symbols.get(stored.weightless);
    return { spec: { kind: stored.ordering, symbols: [...symbols.values()], weightless }, axioms };
  }
}
