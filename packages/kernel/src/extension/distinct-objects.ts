/**
 * A distinct object takes up an element of its sort, even if it occurs only in a tautology, a
 * definition or an axiom without instances. Whoever drops those must keep the object.
 */
import type { Part, Problem, Registry } from "../plugin/index.js";
import { derive, type Step } from "../proof/index.js";
import type { FunctionSymbol, Term, TermBank } from "../terms/index.js";

export function isDistinctObject(bank: TermBank, { kind, range }: FunctionSymbol): boolean {
  return kind === "value" && range.theory === "" && range !== bank.bool;
}

/** For each distinct object among `terms`, the definition of a new constant as that object. */
export function namesForObjects(bank: TermBank, terms: Iterable<Term>): Step[] {
  return [...terms]
    .filter(({ symbol }) => isDistinctObject(bank, symbol))
    .map((object) => {
      const name = bank.freshConstant("object", object.sort);
      return derive(bank.equal(name, object), "definition", [], "", [name]);
    });
}

/** Whether a distinct object is in none of the parts, one of which may leave no element for it. */
export function losesObjects(
  registry: Registry,
  { shape }: Problem,
  parts: readonly Pick<Part, "problem">[],
): boolean {
  const shapes = parts.map(({ problem }) => problem.shape);
  return (
    parts.length > 0 &&
    [...shape.symbols].some(
      (symbol) =>
        isDistinctObject(registry.bank, symbol) &&
        !shapes.some(({ symbols }) => symbols.has(symbol)) &&
        shapes.some(({ sorts }) => registry.withParts(sorts).has(symbol.range)),
    )
  );
}
