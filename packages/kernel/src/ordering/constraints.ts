/** Builds one ordering that meets the constraints of several plugins, or says why none does. */
import { termsOf, type PlainClause } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import type { FunctionSymbol, TermBank } from "../terms/index.js";
import { KnuthBendixOrdering } from "./kbo.js";
import { PathOrdering, type Status } from "./lpo.js";
import type { Ordering, OrderingParameters } from "./ordering.js";
import { Precedence } from "./precedence.js";

export type OrderingKind = "kbo" | "lpo";

/** Tiers, the greatest first: each symbol of a tier is above every symbol of the later tiers. */
export type Chain = readonly (readonly FunctionSymbol[])[];

export interface OrderingConstraints {
  /** Who asks, for the report of a clash. */
  readonly source: string;
  readonly kind?: OrderingKind;
  readonly chains?: readonly Chain[];
  /** Symbols that must be below all others except `true`. */
  readonly least?: readonly FunctionSymbol[];
  /** Whole numbers, for KBO. One unary symbol may weigh 0, and then is the greatest. */
  readonly weights?: ReadonlyMap<FunctionSymbol, number>;
  /** For LPO; the default is left to right. */
  readonly statuses?: ReadonlyMap<FunctionSymbol, Status>;
}

/** What to do where the constraints leave a choice. */
export interface OrderingPreferences {
  /** The signature, least symbol first. */
  readonly symbols: readonly FunctionSymbol[];
  /** KBO by default. */
  readonly kind?: OrderingKind;
  /** Positive whole numbers; 1 by default. */
  readonly weight?: (symbol: FunctionSymbol) => number;
}

export type OrderingResult =
  | { readonly ordering: Ordering; readonly clash?: undefined }
  | { readonly ordering?: undefined; readonly clash: string };

/** The symbols of `clauses`: values first, then by arity, then the newest first. */
export function symbolsByArity(
  clauses: readonly Pick<PlainClause, "literals">[],
): FunctionSymbol[] {
  const symbols = new Set<FunctionSymbol>();
  for (const term of termsOf(clauses)) if (term.variable < 0) symbols.add(term.symbol);
  const level = (f: FunctionSymbol): number => (f.kind === "value" ? -1 : f.domain.length);
  return [...symbols].sort((f, g) => level(f) - level(g) || g.id - f.id);
}

/** A symbol, or the boundary between two tiers of a chain. */
type Vertex = FunctionSymbol | { readonly source: string };

/** Sorts the symbols so that each comes after those that it must be above. */
function linearise(
  preferred: readonly FunctionSymbol[],
  constraints: readonly OrderingConstraints[],
): FunctionSymbol[] | string {
  const position = new Map(preferred.map((symbol, index) => [symbol, index]));
  const byPreference = (f: FunctionSymbol, g: FunctionSymbol): number =>
    (position.get(f) ?? 0) - (position.get(g) ?? 0);
  const below = new Map<Vertex, Vertex[]>(preferred.map((symbol) => [symbol, []]));
  for (const { source, chains = [] } of constraints) {
    for (const chain of chains) {
      const tiers = chain.filter((tier) => tier.length > 0);
      for (let i = 1; i < tiers.length; i++) {
        const boundary = { source };
        below.set(boundary, [...tiers[i]].sort(byPreference));
        for (const symbol of tiers[i - 1]) below.get(symbol)?.push(boundary);
      }
    }
  }
  const order: FunctionSymbol[] = [];
  const finished = new Map<Vertex, boolean>();
  const path = [
    { vertex: { source: "" } as Vertex, lower: preferred as readonly Vertex[], next: 0 },
  ];
  while (path.length > 0) {
    const top = path[path.length - 1];
    if (top.next === top.lower.length) {
      finished.set(top.vertex, true);
      if ("id" in top.vertex) order.push(top.vertex);
      path.pop();
      continue;
    }
    const vertex = top.lower[top.next++];
    if (finished.get(vertex) === false) {
      const vertices = path.map((frame) => frame.vertex);
      return describeCycle(vertices.slice(vertices.indexOf(vertex)));
    }
    if (finished.has(vertex)) continue;
    finished.set(vertex, false);
    path.push({ vertex, lower: below.get(vertex) ?? [], next: 0 });
  }
  return order;
}

function describeCycle(cycle: readonly Vertex[]): string {
  const names = cycle.flatMap((vertex) => ("id" in vertex ? vertex.name : []));
  const sources = new Set(cycle.flatMap((vertex) => ("id" in vertex ? [] : vertex.source)));
  return `${[...sources].join(" and ")} need the precedence ${[...names, names[0]].join(" > ")}`;
}

/** The union of the plugins' tables, unless two of them disagree. */
function mergeTables<T>(
  what: string,
  constraints: readonly OrderingConstraints[],
  tableOf: (constraint: OrderingConstraints) => ReadonlyMap<FunctionSymbol, T> | undefined,
): Map<FunctionSymbol, T> | string {
  const merged = new Map<FunctionSymbol, T>();
  for (const constraint of constraints) {
    for (const [symbol, value] of tableOf(constraint) ?? []) {
      if ((merged.get(symbol) ?? value) !== value) {
        const first = constraints.find((other) => tableOf(other)?.has(symbol));
        return `${first?.source} and ${constraint.source} disagree on the ${what} of ${symbol.name}`;
      }
      merged.set(symbol, value);
    }
  }
  return merged;
}

export function createOrdering(
  { bank, budget }: { readonly bank: TermBank; readonly budget: Budget },
  preferences: OrderingPreferences,
  constraints: readonly OrderingConstraints[] = [],
): OrderingResult {
  const [kbo, lpo] = ["kbo", "lpo"].map((kind) => constraints.find((c) => c.kind === kind));
  if (kbo !== undefined && lpo !== undefined) {
    return { clash: `${kbo.source} needs KBO, but ${lpo.source} needs LPO` };
  }
  const kind = (kbo ?? lpo ?? preferences).kind ?? "kbo";
  const weights = mergeTables("weight", constraints, (c) =>
    kind === "kbo" ? c.weights : undefined,
  );
  if (typeof weights === "string") return { clash: weights };
  const statuses = mergeTables("status", constraints, (c) => c.statuses);
  if (typeof statuses === "string") return { clash: statuses };
  const weightless = [...weights.keys()].filter((symbol) => weights.get(symbol) === 0);
  if (weightless.length > 1 || weightless.some((f) => f.domain.length !== 1)) {
    const names = weightless.map((symbol) => symbol.name).join(", ");
    return { clash: `only one symbol, a unary one, may weigh 0, but this is asked for ${names}` };
  }

  const least = new Set(constraints.flatMap((c) => c.least ?? []));
  const chained = constraints.flatMap((c) => c.chains?.flat(2) ?? []);
  const symbols = [...new Set([...preferences.symbols, ...least, ...chained, ...weightless])];
  const others = symbols.filter((symbol) => !least.has(symbol));
  const ascending = linearise(symbols, [
    ...constraints,
    { source: "the least symbols", chains: [[others, [...least]]] },
    { source: "a weight of 0", chains: [[weightless, symbols.filter((f) => f !== weightless[0])]] },
  ]);
  if (typeof ascending === "string") return { clash: ascending };
  const precedence = new Precedence(ascending, least.size, bank.true.symbol, weightless[0]);
  const parameters: OrderingParameters = {
    kind,
    above: (f, g) => precedence.above(f, g),
    weight: (symbol) => weights.get(symbol) ?? 1,
    status: (symbol) => statuses.get(symbol) ?? "left-to-right",
  };
  if (kind === "lpo") {
    return {
      ordering: Object.assign(new PathOrdering(budget, precedence, statuses), { parameters }),
    };
  }

  for (const symbol of others) {
    if (weights.has(symbol) || symbol.kind === "value") continue;
    weights.set(symbol, preferences.weight?.(symbol) ?? 1);
  }
  const ordering = new KnuthBendixOrdering(budget, bank.newStamp(), precedence, weights);
  return { ordering: Object.assign(ordering, { parameters }) };
}
