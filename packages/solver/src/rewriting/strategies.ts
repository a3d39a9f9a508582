/**
 * Orderings and selections to try on axioms that come with no advice. All are good in the sense of
 * Armando, Bonacina, Ranise and Schulz (2009): every compound term is above every constant.
 */
import { isGround } from "@satura/kernel";
import type { FunctionSymbol, PlainClause } from "@satura/kernel";
import { termsOf, type Clause, type OrderingKind, type Selection } from "@satura/kernel/calculus";
import type { Preparation } from "./preparation.js";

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

/** Whether plugins have proved that saturation terminates on all the axioms of the problem. */
export function isProvedToTerminate({ reductions, flat, problem }: Preparation): boolean {
  const covered = new Set(reductions.flatMap((reduction) => reduction.terminatesUnder ?? []));
  return (
    covered.size > 0 &&
    problem.formulas.every(({ rule, formula }) => rule === "axiom" || isGround(formula)) &&
    [...termsOf(flat.axioms)].every((term) => term.args.length === 0 || covered.has(term.symbol))
  );
}

/** The most promising first. */
export function strategiesFor(
  functions: readonly FunctionSymbol[],
  preparation: Preparation,
): Strategy[] {
  const { axioms, flat, reductions } = preparation;
  const precedence = byRole(functions, axioms);
  const first: Strategy = { kind: "kbo", precedence, selection: selectIfMaximal };
  // The axioms that theories add for their native constructs are known to saturate under it.
  if (flat.axioms.length === 0) return [first];

  const advised = reductions
    .flatMap((reduction) => reduction.terminatesUnder ?? [])
    .filter((symbol) => symbol.domain.length > 0);
  const others = precedence.filter((symbol) => !advised.includes(symbol));
  const proved: Strategy = {
    kind: "lpo",
    precedence: [...others, ...advised],
    selection: undefined,
  };
  if (isProvedToTerminate(preparation)) return [proved, first];

  const hasConditions = axioms.some(
    ({ literals }) => literals.length > 1 && literals.some((literal) => !literal.positive),
  );
  const selections = hasConditions ? [selectAlways, undefined] : [];
  return [
    first,
    advised.length > 0 ? proved : { ...first, kind: "lpo" },
    ...selections.map((selection) => ({ ...first, selection })),
    { ...first, kind: "lpo", precedence: [...precedence].reverse() },
  ];
}
