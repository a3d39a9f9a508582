/** One branch of the search: the bounds that it supposes, its signature and its ordering. */
import { createOrdering, subterms, symbolsByArity } from "@satura/kernel";
import type { FunctionSymbol, Host, Ordering, PlainClause, Sort, Term } from "@satura/kernel";
import type { Bound } from "./bounds.js";

export class Branch {
  readonly clauses: readonly PlainClause[];
  readonly ordering: Ordering;
  /** In ascending order. */
  private readonly symbols: readonly FunctionSymbol[];

  constructor(
    private readonly host: Host,
    input: readonly PlainClause[],
    readonly bounds: readonly Bound[],
  ) {
    const { bank } = host;
    this.clauses = [...input, ...bounds.map(({ clause }) => clause)];
    const own = symbolsByArity(input);
    // Instances stand for all elements only if every sort has a ground term.
    const sides = input.flatMap(({ literals }) => literals.flatMap((l) => [l.left, l.right]));
    const empty = new Set([...subterms(sides)].map(({ sort }) => sort));
    for (const { domain, range } of own) if (domain.length === 0) empty.delete(range);
    empty.delete(bank.bool);
    const isValue = ({ kind }: FunctionSymbol): boolean => kind === "value";
    const isLow = ({ domain, range }: FunctionSymbol): boolean =>
      range === bank.bool && domain.length < 2;
    // The smaller the witnesses are, the fewer instances Restrict needs.
    this.symbols = [
      ...new Set([
        ...own.filter(isValue),
        ...own.filter(isLow),
        ...bounds.flatMap(({ witnesses }) => witnesses.map(({ symbol }) => symbol)),
        ...[...empty].map((sort) => bank.freshSymbol("any", [], sort)),
        ...own,
      ]),
    ];
    this.ordering = createOrdering(host, { symbols: this.symbols, kind: "lpo" })
      .ordering as Ordering;
  }

  /** Each function symbol of a sort, applied to different variables. */
  termsOf(sort: Sort): Term[] {
    const { bank } = this.host;
    return this.symbols
      .filter(({ range }) => range === sort)
      .map((symbol) =>
        bank.apply(
          symbol,
          symbol.domain.map((argument, i) => bank.variable(i, argument)),
        ),
      );
  }

  /** The constants of a bound's sort, up to its greatest witness. */
  constantsUpTo({ x, witnesses }: Bound): Term[] {
    const terms = this.termsOf(x.sort);
    return terms.slice(0, 1 + terms.indexOf(witnesses[witnesses.length - 1]));
  }
}
