/**
 * Orderings and selections to try on axioms that come with no advice. All are good in the sense of
 * Armando, Bonacina, Ranise and Schulz (2009): every compound term is above every constant.
 */
import { isGround } from "@satura/kernel";
import type { Clause, FunctionSymbol, OrderingKind, PlainClause, Selection } from "@satura/kernel";
import { termsOf } from "./preparation.js";

export interface Strategy {
  readonly kind: OrderingKind;
  /** The symbols that have arguments, least first. */
  readonly precedence: readonly FunctionSymbol[];
  readonly selection: Selection | undefined;
}

function largestNegative({ literals }: Clause, among: Iterable<number>): number[] {
  const size = (index: number): number => literals[index].left.size + literals[index].right.size;
  const negative = [...among].filter((index) => !literals[index].positive);
  return negative.length < 2 ? negative : [negative.reduce((a, b) => (size(b) > size(a) ? b : a))];
}

/** Leaves alone the clauses that the termination proofs speak of, and tames transitivity. */
const selectIfMaximal: Selection = (clause) => largestNegative(clause, clause.eligible);

const selectAlways: Selection = (clause) => largestNegative(clause, clause.literals.keys());

/** Constructors first, which the axioms put under other symbols, and their observers last. */
function byRole(
  functions: readonly FunctionSymbol[],
  axioms: readonly PlainClause[],
): FunctionSymbol[] {
  const balance = new Map<FunctionSymbol, number>();
  const occurrences = new Map<FunctionSymbol, number>();
  const count = (symbol: FunctionSymbol, amount: number): void => {
    balance.set(symbol, (balance.get(symbol) ?? 0) + amount);
    occurrences.set(symbol, (occurrences.get(symbol) ?? 0) + 1);
  };
  for (const term of termsOf(axioms)) {
    for (const arg of term.args) {
      if (arg.args.length === 0 || isGround(arg)) continue;
      count(term.symbol, 1);
      count(arg.symbol, -1);
    }
  }
  const score = (f: FunctionSymbol): number => (balance.get(f) ?? 0) / (occurrences.get(f) ?? 1);
  return [...functions].sort((f, g) => score(f) - score(g) || f.id - g.id);
}

/** The most promising first. */
export function strategiesFor(
  functions: readonly FunctionSymbol[],
  axioms: readonly PlainClause[],
): Strategy[] {
  const precedence = byRole(functions, axioms);
  const first: Strategy = { kind: "kbo", precedence, selection: selectIfMaximal };
  const hasConditions = axioms.some(
    ({ literals }) => literals.length > 1 && literals.some((literal) => !literal.positive),
  );
  return [
    first,
    { ...first, kind: "lpo" },
    ...(hasConditions
      ? [selectAlways, undefined].map((selection) => ({ ...first, selection }))
      : []),
    { ...first, kind: "lpo", precedence: [...precedence].reverse() },
  ];
}
