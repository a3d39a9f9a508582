/** Finds total orders in a problem: by their axioms under any names, or as the order of the reals. */
import { matchAxioms } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Shape, Sort, Step, SymbolNames } from "@satura/kernel";
import type { Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isInt, isNumeric } from "@satura/theory-arithmetic";

export const THEORY = "dense-orders";

export const IRREFLEXIVITY = "~less(X, X)";
export const ASYMMETRY = "~less(X, Y) | ~less(Y, X)";
export const TRANSITIVITY = "~less(X, Y) | ~less(Y, Z) | less(X, Z)";
export const TRICHOTOMY = "less(X, Y) | X = Y | less(Y, X)";

const NO_ENDPOINTS = ["less(below(X), X)", "less(X, above(X))"];
const DENSITY = ["between(X, Y)", "between(Y, X)"].map((witness) => [
  `~less(X, Y) | less(X, ${witness})`,
  `~less(X, Y) | less(${witness}, Y)`,
]);
const MONOTONICITY = ["less(f(X), f(Y))", "less(f(Y), f(X))"].flatMap((atom) => [
  `~less(X, Y) | ${atom}`,
  `~less(X, Y) | ~${atom}`,
]);

/** An axiom about a function, which matters only where the problem applies that function. */
export interface FunctionAxiom {
  readonly clause: PlainClause;
  readonly symbol: FunctionSymbol;
}

export interface Order {
  readonly sort: Sort;
  readonly less: FunctionSymbol;
  readonly lessOrEqual?: FunctionSymbol;
  /** The axioms that make it a strict total order; none for numbers. */
  readonly total: readonly PlainClause[];
  /** What shows it to be dense and without endpoints, if it is known to be. */
  readonly dense: readonly Step[] | undefined;
  readonly functions: readonly FunctionAxiom[];
}

export function isComparison({ less, lessOrEqual }: Order, { symbol }: Term): boolean {
  return symbol === less || symbol === lessOrEqual;
}

export function declaredOrders(clauses: readonly PlainClause[]): Order[] {
  // Every finite map that respects its one axiom extends to the rationals; two might clash.
  const taken = new Set<FunctionSymbol>();
  const claim = (
    patterns: readonly string[],
    name: string,
    known: SymbolNames,
  ): FunctionAxiom[][] =>
    matchAxioms(patterns, clauses, known).flatMap((match) => {
      const symbol = match.symbols[name];
      if (taken.has(symbol)) return [];
      taken.add(symbol);
      return [match.clauses.map((clause) => ({ clause, symbol }))];
    });

  return matchAxioms([TRICHOTOMY, TRANSITIVITY], clauses).flatMap(({ symbols, clauses: base }) => {
    const { less } = symbols;
    const [sort] = less.domain;
    const strictness = [IRREFLEXIVITY, ASYMMETRY].flatMap((pattern) =>
      matchAxioms([pattern], clauses, symbols).flatMap((match) => match.clauses),
    );
    if (strictness.length === 0 || sort.theory !== "") return [];
    const witnesses = [
      DENSITY.flatMap((patterns) => claim(patterns, "between", symbols)),
      claim([NO_ENDPOINTS[0]], "below", symbols),
      claim([NO_ENDPOINTS[1]], "above", symbols),
    ];
    const monotone = MONOTONICITY.flatMap((pattern) => claim([pattern], "f", symbols));
    const isDense = witnesses.every((found) => found.length > 0);
    return {
      sort,
      less,
      total: [...base, ...strictness],
      dense: isDense ? witnesses.flat(2).map(({ clause }) => clause.step) : undefined,
      functions: [...witnesses.flat(2), ...monotone.flat()],
    };
  });
}

export function numericOrders(bank: TermBank, { sorts }: Shape): Order[] {
  return [...sorts]
    .filter((sort) => isNumeric(sort) && !isInt(sort))
    .map((sort) => {
      const [numbers, x] = [arithmeticOf(bank), bank.variable(0, sort)];
      const [less, lessOrEqual] = [numbers.lt(x, x).symbol, numbers.le(x, x).symbol];
      return { sort, less, lessOrEqual, total: [], dense: [], functions: [] };
    });
}

/** The axioms of a dense order without endpoints, with the names of their witnesses. */
export const DENSE_ORDER = [
  IRREFLEXIVITY,
  TRANSITIVITY,
  TRICHOTOMY,
  ...DENSITY[0],
  ...NO_ENDPOINTS,
];
