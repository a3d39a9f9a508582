import { append, freeVariables, isGround, isVariable, subterms } from "@satura/kernel";
import type { Registry, Term } from "@satura/kernel";
import { isolate, neighbours } from "../interpreted.js";
import { isMatchable } from "../matching/triggers.js";

const MAX_BOUNDARIES = 24;

/** For each variable, the ground terms at which a comparison of it changes its truth. */
export function boundariesIn(
  registry: Registry,
  formulas: readonly Term[],
  simplify: (term: Term) => Term,
): Map<Term, Term[]> {
  const found = new Map<Term, Term[]>();
  const free = new Map<Term, readonly Term[]>();
  for (const atom of subterms(formulas)) {
    const { symbol, args } = atom;
    const isComparison =
      symbol.connective === "=" ||
      (symbol.kind === "interpreted" && !isMatchable(symbol, registry));
    if (isGround(atom) || atom.sort !== registry.bank.bool || !isComparison) continue;
    if (args.length !== 2 || args[0].sort !== args[1].sort) continue;
    const variables = freeVariables(atom, free);
    const [variable] = variables;
    if (variables.length !== 1 || (found.get(variable)?.length ?? 0) >= MAX_BOUNDARIES) continue;
    const solution =
      args.some(isVariable) && args.some(isGround)
        ? args.find(isGround)
        : isolate(registry, variable, args[0], args[1]);
    if (solution === undefined) continue;
    for (const term of [solution, ...neighbours(registry, solution)]) {
      append(found, variable, simplify(term));
    }
  }
  return found;
}
