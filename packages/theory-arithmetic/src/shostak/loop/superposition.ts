/**
 * Canonizers and solvers inside the given-clause loop. Every chosen clause is brought into normal
 * form. In the black-box ordering the unknown that an equation is solved for is above the solution,
 * so ordinary superposition and rewriting then put the one for the other.
 * Hillenbrand's thesis, 2008, sections 3.3 and 3.4.
 */
import { SatSplitter } from "@satura/ground";
import { createOrdering, Saturation, symbolsByArity } from "@satura/kernel";
import type {
  Host,
  Ordering,
  Outcome,
  PlainClause,
  Problem,
  Request,
  Search,
} from "@satura/kernel";
import { Clause, selectUnlessReductive } from "@satura/kernel/calculus";
import type { Union } from "../union.js";
import { certify } from "./completeness.js";
import { NormalForm } from "./normal-form.js";
import { BlackBoxOrdering } from "./ordering.js";

export function orderingFor(union: Union, clauses: readonly PlainClause[]): Ordering {
  const { ordering } = createOrdering(union, { kind: "lpo", symbols: symbolsByArity(clauses) });
  return new BlackBoxOrdering(union, ordering as Ordering);
}

export function* superposeModulo(
  host: Host,
  union: Union,
  problem: Problem,
  clauses: readonly PlainClause[],
  { seed }: Request,
): Search<Outcome> {
  const ordering = orderingFor(union, clauses);
  const form = new NormalForm(union, ordering);
  const saturation = new Saturation(host, {
    ordering,
    selection: selectUnlessReductive,
    splitter: (own) => new SatSplitter(own, { seed }),
    rules: ({ ledger }) => [
      { kind: "forward", name: "shostak-normal-form", simplify: (one) => form.step(one, ledger) },
    ],
  });
  for (const clause of form.of(clauses.map((one) => Clause.from(one)))) saturation.add(clause);
  for (const run = saturation.run(); ; yield) {
    const { done } = run.next();
    saturation.report(host.statistics, "shostak");
    if (done === true) break;
  }
  const { refutation } = saturation;
  if (refutation !== undefined) return { status: "unsat", refutation };
  return { status: "sat", certificate: certify(host, union, problem, clauses, saturation) };
}
