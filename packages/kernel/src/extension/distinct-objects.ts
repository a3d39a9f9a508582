/**
 * A distinct object takes up an element of its sort, even if it occurs only in a tautology, a
 * definition or an axiom without instances. Whoever drops those must keep the object.
 */
import type { Part, Problem, Registry } from "../plugin/index.js";
import { derive, type Step } from "../proof/index.js";
import { subterms, type FunctionSymbol, type Term, type TermBank } from "../terms/index.js";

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

/**
 * `o = o` for each of the objects that a reader has met and that `formulas` lack, because they were
 * in an unused binding or in an argument that was thrown away.
 */
export function mentionsOfLost(
  bank: TermBank,
  objects: ReadonlySet<Term>,
  formulas: readonly Term[],
): Term[] {
  if (objects.size === 0) return [];
  const kept = new Set(subterms(formulas));
  return [...objects].filter((one) => !kept.has(one)).map((one) => bank.equal(one, one));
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
