/**
 * Every countable total order embeds in the rationals (Cantor, 1895). The solver for arithmetic
 * finds a conflict while an assignment is still partial, so on large Boolean structure it is far
 * faster than a graph that sees whole assignments only.
 */
import { derive, type Step, type Term, type TermBank } from "@satura/kernel";
import { arithmeticOf } from "@satura/theory-arithmetic";
import { isComparison, THEORY, type Order } from "./order.js";

/** Ties each comparison among `terms` to one between ranks, which are different for different terms. */
export function embedding(bank: TermBank, order: Order, terms: readonly Term[]): Step[] {
  const numbers = arithmeticOf(bank);
  const rank = bank.freshSymbol("rank", [order.sort], numbers.real);
  const element = bank.freshSymbol("element", [numbers.real], order.sort);
  const rankOf = (term: Term): Term => bank.apply(rank, [term]);
  const atoms = terms.filter((term) => isComparison(order, term));
  const facts = [
    ...atoms.map((atom) =>
      bank.equal(
        atom,
        numbers.apply(atom.symbol === order.less ? "<" : "<=", atom.args.map(rankOf)),
      ),
    ),
    ...[...new Set(atoms.flatMap(({ args }) => args))].map((term) =>
      bank.equal(bank.apply(element, [rankOf(term)]), term),
    ),
  ];
  const axioms = order.total.map(({ step }) => step);
  return facts.map((fact) => derive(fact, "unrecorded", axioms, THEORY));
}
