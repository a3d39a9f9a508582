import { binderOf, Budget, isLimitReached, Model, subterms, type Term } from "@satura/kernel";
import type { Graph } from "../graph/graph.js";

/** A recursive function may never end. */
const MOST_STEPS = 1_000_000;

/** The value of a closed term, if the theories and the recursive definitions fix it. */
export function valueInEveryModel({ registry, context }: Graph, term: Term): Term | undefined {
  const model = new Model(registry);
  const parts = new Set(subterms([term]));
  for (const { symbol } of parts) {
    if (symbol.kind !== "free" || model.hasMet(symbol)) continue;
    const axiom = context.definitions.get(symbol)?.formula;
    if (axiom?.symbol.connective !== "forall") return undefined;
    const { variables, body: equation, patterns } = binderOf(axiom);
    const [[call]] = patterns;
    const isEquation = equation.symbol.connective === "=" && equation.args.includes(call);
    if (!isEquation) return undefined;
    const body = equation.args[1 - equation.args.indexOf(call)];
    model.define(symbol, variables, body);
    for (const part of subterms([body])) parts.add(part);
  }
  try {
    const value = model.evaluate(term, new Budget({ steps: MOST_STEPS }));
    return model.openOperators.length === 0 ? value : undefined;
  } catch (error) {
    if (isLimitReached(error)) return undefined;
    throw error;
  }
}
