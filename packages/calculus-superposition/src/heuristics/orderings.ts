/**
 * Precedences and weights from the statistics of the input.
 * Schulz, "Empirical properties of term orderings for superposition", 2022.
 */
import {
  GREATER,
  LESS,
  multisetLiteralOrder,
  type OrderingPreferences,
} from "@satura/kernel/calculus";
import type { FunctionSymbol, Ordering, TermBank } from "@satura/kernel";
import type { LiteralOrder, OrderingConstraints } from "@satura/kernel/calculus";
import type { Strategy } from "../strategy.js";
import type { Signature } from "./signature.js";

type Rank = (symbol: FunctionSymbol) => number;

/** Criteria in order of importance. A symbol with the greater rank is greater. */
function criteria(scheme: Strategy["precedence"], signature: Signature): Rank[] {
  const rarity: Rank = (f) => -(signature.frequencies.get(f) ?? 0);
  const arity: Rank = (f) => f.domain.length;
  const compound: Rank = (f) => Math.min(1, arity(f));
  switch (scheme) {
    case "rare":
      return [compound, rarity, arity];
    case "arity":
      return [arity, rarity];
    case "unary":
      return [(f) => Number(arity(f) === 1), arity, rarity];
    case "frequent":
      return [compound, (f) => -rarity(f)];
    case "new":
      return [compound];
    case "old":
      return [compound, (f) => -f.id];
    case "far":
      return [(f) => signature.distance(f), rarity];
  }
}

function weightsOf(scheme: Strategy["symbolWeights"], { frequencies }: Signature): Rank {
  if (scheme === "uniform" || scheme === "inverse") return () => 1;
  if (scheme === "arity") return (f) => 1 + f.domain.length;
  const counts = [...new Set(frequencies.values())].sort((a, b) => b - a);
  const ranks = new Map(counts.map((count, index) => [count, index + 1]));
  return (f) => (f.domain.length === 0 ? 1 : (ranks.get(frequencies.get(f) ?? 0) ?? 1));
}

/** Values are least, then come functions, and then predicates. */
export function orderingPreferences(
  bank: TermBank,
  strategy: Strategy,
  signature: Signature,
): OrderingPreferences {
  const tier: Rank = (f) => (f.kind === "value" ? 0 : 1 + Number(f.range === bank.bool));
  const ranks = [tier, ...criteria(strategy.precedence, signature)];
  const symbols = [...signature.frequencies.keys()].sort((f, g) => {
    for (const rank of ranks) if (rank(f) !== rank(g)) return rank(f) - rank(g);
    return f.id - g.id;
  });
  return { symbols, kind: strategy.ordering, weight: weightsOf(strategy.symbolWeights, signature) };
}

/** What a strategy demands of the ordering where no theory demands anything. */
export function ownConstraints(
  { symbolWeights, ordering }: Strategy,
  { symbols }: OrderingPreferences,
): OrderingConstraints[] {
  if (symbolWeights !== "inverse" || ordering !== "kbo") return [];
  const inverse = symbols.findLast(
    ({ domain, range }) => domain.length === 1 && domain[0] === range,
  );
  return inverse === undefined
    ? []
    : [{ source: "the strategy", weights: new Map([[inverse, 0]]) }];
}

/**
 * Gives predicates infinite weights. Ludwig and Waldmann, "An extension of the Knuth-Bendix
 * ordering with LPO-like properties", 2007.
 */
export function literalOrderOf(
  bank: TermBank,
  { atoms }: Strategy,
  ordering: Ordering,
  ascending: readonly FunctionSymbol[],
): LiteralOrder {
  const asTerms = multisetLiteralOrder(ordering, bank.true);
  if (atoms === "terms") return asTerms;
  const levels = new Map(atoms === "predicate" ? ascending.map((f, index) => [f, index + 1]) : []);
  return (a, b) => {
    const first = a.right === bank.true ? (levels.get(a.left.symbol) ?? 1) : 0;
    const second = b.right === bank.true ? (levels.get(b.left.symbol) ?? 1) : 0;
    if (first === second) return asTerms(a, b);
    return first > second ? GREATER : LESS;
  };
}
