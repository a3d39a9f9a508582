/**
 * A distinct object takes up an element of its sort, even if it occurs only in a tautology, a
 * definition or an axiom without instances. Whoever drops those must keep the object.
 */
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
