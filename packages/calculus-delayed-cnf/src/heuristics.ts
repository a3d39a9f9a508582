/** The ordering, the literal selection and the clause weights of the search. */
import { createOrdering, isGround, isVariable, subterms, symbolsByArity } from "@satura/kernel";
import type { FunctionSymbol, Host, Ordering, Step } from "@satura/kernel";
import type { ClauseQueue } from "@satura/kernel/calculus";
import type { Clause } from "@satura/kernel/calculus";
import { sidesOf } from "./equivalences.js";

/** A path ordering in which predicates come above functions, and what is defined above its parts. */
export function orderingFor(
  host: Host,
  formulas: readonly Step[],
  clauses: readonly Clause[],
): Ordering {
  const levels = new Map<FunctionSymbol, number>();
  const levelOf = (symbol: FunctionSymbol): number => levels.get(symbol) ?? 0;
  for (const { formula } of formulas) {
    sidesOf(formula).forEach(({ symbol, args }, i, sides) => {
      if (args.length === 0 || !args.every(isVariable)) return;
      const used = [...subterms([sides[1 - i]])].map((part) => part.symbol);
      if (used.includes(symbol)) return;
      levels.set(symbol, 1 + used.reduce((most, other) => Math.max(most, levelOf(other)), 0));
    });
  }
  const rank = (symbol: FunctionSymbol): number =>
    levelOf(symbol) + (symbol.range === host.bank.bool ? formulas.length + 1 : 0);
  const symbols = symbolsByArity(clauses).sort((f, g) => rank(f) - rank(g));
  return createOrdering(host, { symbols, kind: "lpo" }).ordering as Ordering;
}

/** Used forwards, a clause like `set(x) ∧ set(y) → set(x × y)` would list every term. */
function isClosureProperty({ literals, eligible }: Clause): boolean {
  const { positive, left: conclusion } = literals[eligible[0]];
  return (
    positive &&
    eligible.length === 1 &&
    literals.every(
      (l) => l.positive || (l.left.symbol === conclusion.symbol && l.left.size < conclusion.size),
    )
  );
}

/** The negative literal with the most symbols, not counting arguments that are variables. */
export function mostSpecific(clause: Clause): number[] {
  if (clause.parents.length === 0 && isClosureProperty(clause)) return [];
  let [best, most] = [-1, 0];
  for (const [i, { positive, left, right }] of clause.literals.entries()) {
    if (positive) continue;
    const weight = left.size + right.size - left.args.filter(isVariable).length;
    if (weight > most) [best, most] = [i, weight];
  }
  return best < 0 ? [] : [best];
}

/** Had Skolemisation waited, a ground Skolem term would be a constant, so it weighs little. */
function weightOf({ literals, goal }: Clause): number {
  const pending = literals.flatMap(({ left, right }) => [left, right]);
  let weight = 0;
  for (let term = pending.pop(); term !== undefined && weight < 3000; term = pending.pop()) {
    const isWitness = term.symbol.fresh && term.args.length > 0 && isGround(term);
    weight += isWitness ? 2 * (32 - Math.clz32(term.size)) - 1 : 3;
    if (!isWitness) for (const arg of term.args) pending.push(arg);
  }
  return goal ? weight : 3 * weight;
}

export const QUEUES: readonly ClauseQueue[] = [
  { ratio: 2, evaluate: (clause) => (clause.goal ? 1 : 3) * clause.size },
  { ratio: 4, evaluate: weightOf },
  { ratio: 1, evaluate: (clause) => clause.depth },
  { ratio: 1 },
];
