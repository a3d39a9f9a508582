/** The package's questions, for `solver.ask`. */
import { Simplifier } from "@satura/ground";
import { expectList, InputError, TermContext } from "@satura/kernel";
import type { Assertion, Bool, Expression, Term } from "@satura/kernel";
import type { Inquiry, Query } from "@satura/kernel/query";
import { isNamed, shrunkCore } from "./cores.js";
import { interpolantsOf } from "./interpolants.js";
import { withoutQuantifiers } from "./quantifiers.js";

type Formula = Expression<Bool>;

function formulaIn({ registry }: Inquiry, formula: Term): Term {
  return new TermContext(registry).operand(formula, registry.bank.bool);
}

/** A term of the same meaning in every model, whatever is asserted. */
export function simplify<T extends Term>(term: T): Query<T> {
  return function* (inquiry) {
    const own = new TermContext(inquiry.registry).operand(term);
    if (inquiry.budget.shouldYield) yield;
    return new Simplifier(inquiry).term(own) as T;
  };
}

/** An equivalent formula without quantifiers, for linear arithmetic and dense orders. */
export function eliminateQuantifiers(formula: Formula): Query<Formula> {
  return function* (inquiry) {
    return (yield* withoutQuantifiers(inquiry, formulaIn(inquiry, formula))) as Formula;
  };
}

/**
 * For each gap between `parts`, a formula over the symbols that occur on both sides. It follows from
 * the one before and the part before, and contradicts the parts after. `undefined` if the parts can
 * all hold. The solver's assertions play no part.
 */
export function interpolate(parts: readonly Formula[]): Query<Formula[] | undefined> {
  return function* (inquiry) {
    const formulas = expectList("formulas", parts).map((part) => formulaIn(inquiry, part));
    return (yield* interpolantsOf(inquiry, formulas)) as Formula[] | undefined;
  };
}

/**
 * Named assertions and assumptions that contradict the unnamed ones, and of which none can be left
 * out; `undefined` if there is a model.
 */
export function minimalCore(): Query<Assertion[] | undefined> {
  return function* (inquiry) {
    const { result, isMinimal } = yield* shrunkCore(inquiry, isNamed);
    if (result.status === "sat") return undefined;
    if (result.status === "unsat" && isMinimal) return result.core.filter(isNamed);
    throw new InputError("a check that the minimal core depends on ended unknown", "unsupported");
  };
}
