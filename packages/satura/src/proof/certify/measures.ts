/** Guesses, for each recursive function of a model, which argument gets smaller. */
import { subterms, type FunctionSymbol, type Model } from "@satura/kernel";

/** The argument of choice is the first that changes in every call; `rank` picks a later one. */
function measuresIn(model: Model, rank: number): Map<FunctionSymbol, number> {
  const measures = new Map<FunctionSymbol, number>();
  for (const symbol of model.symbols) {
    const { parameters, otherwise } = model.interpretation(symbol);
    const calls = [...subterms([otherwise])].filter((term) => term.symbol.kind === "free");
    const own = calls.filter((call) => call.symbol === symbol);
    const positions = [...parameters.keys()].filter(
      (i) =>
        model.registry.theory(parameters[i].sort.theory)?.precedes !== undefined &&
        own.every(({ args }) => args[i] !== parameters[i]),
    );
    const position = positions.at(rank) ?? positions.at(0);
    if (calls.length > 0 && position !== undefined) measures.set(symbol, position);
  }
  return measures;
}

/** The guesses to try in turn. There is at least one. */
export function measuresFor(model: Model): Map<FunctionSymbol, number>[] {
  const [first, second] = [0, 1].map((rank) => measuresIn(model, rank));
  const differ = [...first].some(([symbol, position]) => second.get(symbol) !== position);
  return differ ? [first, second] : [first];
}
