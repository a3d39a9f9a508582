import { EQUAL, INCOMPARABLE, multisetLiteralOrder } from "@satura/kernel/calculus";
import type { FunctionSymbol, Ordering, PlainLiteral, TermBank } from "@satura/kernel";
import type { LiteralOrder } from "@satura/kernel/calculus";

/** Compares atoms of the relations as if they were equations: by their larger argument first. */
export function byLargestTerm(
  bank: TermBank,
  ordering: Ordering,
  relations: ReadonlySet<FunctionSymbol>,
): LiteralOrder {
  const compare = multisetLiteralOrder(ordering, bank.true);
  const asEquation = (literal: PlainLiteral): PlainLiteral => {
    const { symbol, args } = literal.left;
    return relations.has(symbol)
      ? { positive: literal.positive, left: args[0], right: args[1] }
      : literal;
  };
  return (a, b) => {
    const comparison = compare(asEquation(a), asEquation(b));
    return comparison === EQUAL && a.left !== b.left ? INCOMPARABLE : comparison;
  };
}
