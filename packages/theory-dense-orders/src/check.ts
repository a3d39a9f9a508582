/** Checks a `cycle`: a clause that is valid in every total order. */
import type { FunctionSymbol, PlainLiteral, Registry } from "@satura/kernel";
import type { Step, Term, TermBank } from "@satura/kernel";
import { numberOf, operatorOf, Q } from "@satura/theory-arithmetic";
import { AT_MOST, forceOrder, isPure, LESS } from "./total.js";

function literalsOf(bank: TermBank, formula: Term): PlainLiteral[] {
  return (formula.symbol.connective === "or" ? formula.args : [formula]).map((literal) => {
    const positive = literal.symbol.connective !== "not";
    const atom = positive ? literal : literal.args[0];
    const [left, right] = atom.symbol.connective === "=" ? atom.args : [atom, bank.true];
    return { positive, left, right };
  });
}

/** The predicate that the parents make a total order, and which of the two kinds it is. */
function orderIn(
  bank: TermBank,
  parents: readonly Step[],
): { symbol: FunctionSymbol; operator: string } | undefined {
  const clauses = parents.map(({ formula }) => ({ literals: literalsOf(bank, formula) }));
  const symbol = clauses
    .flatMap(({ literals }) => literals)
    .find(({ left }) => left.args.length === 2)?.left.symbol;
  if (symbol === undefined || !clauses.every((clause) => isPure(clause, symbol))) return undefined;
  if (forceOrder(clauses, symbol, LESS)) return { symbol, operator: "<" };
  return forceOrder(clauses, symbol, AT_MOST) ? { symbol, operator: "<=" } : undefined;
}

export function checkStep(
  { rule, formula, parents }: Step,
  { bank }: Registry,
): boolean | undefined {
  if (rule !== "cycle") return undefined;
  const order = orderIn(bank, parents);
  // What the negated clause says: pairs with `a ≤ b`, and pairs with `a ≠ b`.
  const atMost: (readonly Term[])[] = [];
  const different: (readonly Term[])[] = [];
  for (const { positive, left, right } of literalsOf(bank, formula)) {
    if (right !== bank.true) {
      if (positive) different.push([left, right]);
      else atMost.push([left, right], [right, left]);
      continue;
    }
    const operator =
      order === undefined ? operatorOf(left) : left.symbol === order.symbol && order.operator;
    if (operator !== "<" && operator !== "<=") continue;
    atMost.push(positive ? [...left.args].reverse() : left.args);
    if (positive === (operator === "<=")) different.push(left.args);
  }
  const terms = new Set(atMost.flat());
  const numerals = [...terms].flatMap((term) => {
    const value = numberOf(term);
    return value === undefined || order !== undefined ? [] : [{ term, value }];
  });
  numerals.sort((a, b) => Q.compare(a.value, b.value));
  for (let i = 1; i < numerals.length; i++) {
    const pair = [numerals[i - 1].term, numerals[i].term];
    if (pair[0].sort !== pair[1].sort) return false;
    atMost.push(pair);
    different.push(pair);
  }
  const reaches = (from: Term, to: Term): boolean => {
    const reached = new Set([from]);
    for (const term of reached) for (const [a, b] of atMost) if (a === term) reached.add(b);
    return reached.has(to);
  };
  return different.some(([a, b]) => reaches(a, b) && reaches(b, a));
}
