/**
 * The transitive closure has no axioms in first-order logic alone, but has with the integers: a
 * pair is in it only by a step that brings it nearer, and distances cannot fall for ever.
 * Claessen, "Expressing transitive closure for finite domains in pure first-order logic", 2008.
 */
import type { FunctionSymbol, Term, TermBank } from "@satura/kernel";
import { arithmeticOf } from "@satura/theory-arithmetic";
import { transitive } from "./orders.js";

/** Open formulas that hold exactly if `closure` is the transitive closure of `edge`. */
export function closureLaws(
  bank: TermBank,
  closure: FunctionSymbol,
  edge: (from: Term, to: Term) => Term,
): Term[] {
  const numbers = arithmeticOf(bank);
  const [sort] = closure.domain;
  const [x, y, z] = [0, 1, 2].map(() => bank.freshVariable(sort));
  const path = (from: Term, to: Term): Term => bank.apply(closure, [from, to]);
  const next = bank.apply(bank.declare(`${closure.name}!next`, closure.domain, sort), [x, y]);
  const distance = bank.declare(`${closure.name}!distance`, closure.domain, numbers.int);
  const [far, near] = [x, next].map((from) => bank.apply(distance, [from, y]));
  const approaches = bank.and([
    edge(x, next),
    path(next, y),
    numbers.apply("<", [near, far]),
    numbers.apply("<=", [numbers.numeral(0), near]),
  ]);
  return [
    bank.implies(edge(x, y), path(x, y)),
    transitive(path, [x, y, z], bank),
    bank.implies(path(x, y), bank.or([edge(x, y), approaches])),
  ];
}
