/**
 * Tells from its models whether a set of clauses makes a relation a total order, however they are
 * worded. Being one is a property of every three elements, and universal clauses hold in every
 * substructure, so the structures of up to three elements decide.
 */
import { isVariable } from "@satura/kernel";
import type { FunctionSymbol, PlainClause, PlainLiteral, Term } from "@satura/kernel";
import { termsOf, tuples } from "@satura/kernel/calculus";

type Clause = Pick<PlainClause, "literals">;
export type Relation = (a: number, b: number) => boolean;

const MAX_VARIABLES = 4;

export const LESS: Relation = (a, b) => a < b;
export const AT_MOST: Relation = (a, b) => a <= b;

export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** The two terms that a literal compares, by `symbol` or by equality. */
export function sidesOf(
  { left, right }: PlainLiteral,
  symbol: FunctionSymbol,
): readonly Term[] | undefined {
  if (left.symbol === symbol && right.symbol.data === true) return left.args;
  return left.sort === symbol.domain[0] ? [left, right] : undefined;
}

/** Whether a clause of comparisons is true where `valueOf` puts its terms. */
export function holds(
  { literals }: Clause,
  symbol: FunctionSymbol,
  relation: Relation,
  valueOf: (term: Term) => number,
): boolean {
  return literals.some((literal) => {
    const [a, b] = (sidesOf(literal, symbol) as Term[]).map(valueOf);
    return literal.positive === (literal.left.symbol === symbol ? relation(a, b) : a === b);
  });
}

/** Whether a clause only compares a few variables. */
export function isPure(clause: Clause, symbol: FunctionSymbol): boolean {
  return (
    clause.literals.every((literal) => sidesOf(literal, symbol)?.every(isVariable)) &&
    [...termsOf([clause])].filter(isVariable).length <= MAX_VARIABLES
  );
}

/** Whether a pure clause holds of `relation` on `size` elements. */
export function isValid(
  clause: Clause,
  symbol: FunctionSymbol,
  relation: Relation,
  size = MAX_VARIABLES,
): boolean {
  const variables = [...termsOf([clause])].filter(isVariable);
  return [...tuples(variables.map(() => upTo(size)))].every((values) =>
    holds(clause, symbol, relation, (variable) => values[variables.indexOf(variable)]),
  );
}

/** Whether every model of the pure `clauses` orders its elements as `like` does the numbers. */
export function forceOrder(
  clauses: readonly Clause[],
  symbol: FunctionSymbol,
  like: Relation,
): boolean {
  return [1, 2, 3].every((size) => {
    const points = upTo(size);
    return upTo(2 ** (size * size)).every((bits) => {
      const relation: Relation = (a, b) => ((bits >> (a * size + b)) & 1) === 1;
      const rank = points.map((b) => points.filter((a) => a !== b && relation(a, b)).length);
      const isOrder =
        new Set(rank).size === size &&
        points.every((a) => points.every((b) => relation(a, b) === like(rank[a], rank[b])));
      return isOrder || !clauses.every((clause) => isValid(clause, symbol, relation, size));
    });
  });
}
