/** The evidence for either answer, as people read it. */
import { ancestors, expected, expectRecord, InputError, isTerm, substitute } from "@satura/kernel";
import type { FunctionSymbol, Model, Step, Term } from "@satura/kernel";
import { HORN } from "./check-step.js";

/** The atoms that a refutation derives, each after its premises, and last `false`. */
export function traceOf(proof: Step): Term[] {
  const steps = ancestors(expectRecord("the proof of an unsat result", proof, "parents"));
  return steps.flatMap(({ theory, formula }) => (theory === HORN ? formula : []));
}

/** What a model says of a predicate, as a formula over `args`. */
export function invariantOf(model: Model, atom: Term): Term {
  const { bank } = expectRecord("the model of a sat result", model, "interpretation");
  if (!isTerm(atom) || atom.symbol.kind !== "free")
    throw expected("an application of a declared predicate", atom);
  if (!bank.owns(atom.sort)) throw new InputError("this term belongs to another solver");
  const { symbol, args } = atom;
  const { entries, parameters, otherwise } = model.interpretation(symbol);
  let formula = substitute(bank, otherwise, new Map(parameters.map((p, i) => [p, args[i]])));
  for (const { args: point, value } of entries.values()) {
    formula = bank.ite(bank.and(point.map((part, i) => bank.equal(args[i], part))), value, formula);
  }
  return formula;
}

/** `P(x…) = invariant`, for all `x…`. */
export function definitionOf(model: Model, symbol: FunctionSymbol): Term {
  const { bank } = model;
  const atom = bank.apply(
    symbol,
    symbol.domain.map((sort) => bank.freshVariable(sort)),
  );
  return bank.forall(atom.args, bank.equal(atom, invariantOf(model, atom)));
}
