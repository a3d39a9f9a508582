/** Finds total orders in a problem: by their axioms under any names, or as the order of the reals. */
import { append, isVariable } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, Sort, Step, Term, TermBank } from "@satura/kernel";
import type { Shape } from "@satura/kernel/calculus";
import { arithmeticOf, isInt, isNumeric } from "@satura/theory-arithmetic";
import { sharedFunctions, type SharedFunction } from "./functions.js";
import { AT_MOST, forceOrder, isPure, isValid, LESS } from "./total.js";

export const THEORY = "dense-orders";

/** The axioms of a dense order without endpoints, with the names of their witnesses. */
export const DENSE_ORDER = [
  "~less(X, X)",
  "~less(X, Y) | ~less(Y, Z) | less(X, Z)",
  "less(X, Y) | X = Y | less(Y, X)",
  "~less(X, Y) | less(X, between(X, Y))",
  "~less(X, Y) | less(between(X, Y), Y)",
  "less(below(X), X)",
  "less(X, above(X))",
];

/** It has at least one of the two predicates. */
export interface Order {
  readonly sort: Sort;
  readonly less?: FunctionSymbol;
  readonly lessOrEqual?: FunctionSymbol;
  /** The axioms that make it a total order; none for numbers. */
  readonly total: readonly PlainClause[];
  /** What shows it to be dense and without endpoints, if it is known to be. */
  readonly dense: readonly Step[] | undefined;
  readonly functions: readonly SharedFunction[];
}

export function isComparison({ less, lessOrEqual }: Order, { symbol }: Term): boolean {
  return symbol === less || symbol === lessOrEqual;
}

/** All the axioms that the order accounts for. */
export function axiomsOf({ total, functions }: Order): PlainClause[] {
  return [...total, ...functions.flatMap(({ clauses }) => clauses)];
}

/** The clauses that only compare variables, by the predicate that they use. */
function pureClauses(axioms: readonly PlainClause[]): Map<FunctionSymbol, PlainClause[]> {
  const pure = new Map<FunctionSymbol, PlainClause[]>();
  for (const clause of axioms) {
    const symbol = clause.literals.find(({ left }) => !isVariable(left))?.left.symbol;
    if (symbol?.kind !== "free" || symbol.domain.length !== 2) continue;
    const [sort, other] = symbol.domain;
    if (sort === other && sort.theory === "" && sort !== symbol.range && isPure(clause, symbol))
      append(pure, symbol, clause);
  }
  return pure;
}

export function declaredOrders(axioms: readonly PlainClause[]): Order[] {
  return [...pureClauses(axioms)].flatMap(([symbol, pure]) =>
    [LESS, AT_MOST].flatMap((relation) => {
      const total = pure.filter((clause) => isValid(clause, symbol, relation));
      if (total.length < 2 || !forceOrder(total, symbol, relation)) return [];
      const functions = sharedFunctions(axioms, symbol, relation);
      const witnesses = functions.filter((one) => one.witnesses !== undefined);
      const isDense = new Set(witnesses.map((one) => one.witnesses)).size === 3;
      return {
        sort: symbol.domain[0],
        [relation === LESS ? "less" : "lessOrEqual"]: symbol,
        total,
        dense: isDense
          ? witnesses.flatMap(({ clauses }) => clauses.map(({ step }) => step))
          : undefined,
        functions,
      };
    }),
  );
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
