/** The model that inductive lemmas give, and its verification, which relies on nothing in the search. */
import { GroundEngine, type Simplifier } from "@satura/ground";
import { derive, Model, theorem } from "@satura/kernel";
import type { Host, Search, Step } from "@satura/kernel";
import type { Certificate } from "@satura/kernel/calculus";
import type { HornClause } from "../clauses.js";
import type { System } from "../reachability/system.js";
import { replacer, zip } from "@satura/projection";
import { invariantOf } from "./reading.js";

/** A predicate that no rule derives is false, and one that no query needs is true. */
export function invariantsOf({ predicates }: System, { bank, registry }: Host): Model {
  const model = new Model(registry);
  for (const [symbol, { formals, lemmas, height }] of predicates) {
    const parameters = formals.map(({ sort }) => bank.freshVariable(sort));
    const clauses = lemmas.map(({ cube }) => bank.or(cube.map((literal) => bank.negate(literal))));
    const body = height === Infinity ? bank.false : bank.and(clauses);
    model.define(symbol, parameters, replacer(bank, zip(formals, parameters))(body));
  }
  return model;
}

/** Refutes the violation of each clause, with the model's definitions put in for the predicates. */
export function* certify(
  host: Host,
  simplifier: Simplifier,
  model: Model,
  clauses: readonly HornClause[],
): Search<Certificate> {
  const { bank } = host;
  const [valid, violated] = [new Set<Step>(), new Set<Step>()];
  for (const { source, constraints, premises, head } of clauses) {
    const conclusion = head === undefined ? bank.false : invariantOf(model, head);
    const assumed = [...constraints, ...premises.map((premise) => invariantOf(model, premise))];
    const engine = new GroundEngine(host);
    engine.assert(derive(simplifier.term(bank.and([...assumed, bank.not(conclusion)])), "given"));
    ((yield* engine.solve()) === "unsat" ? valid : violated).add(source);
  }
  const holds = (step: Step): boolean => valid.has(step) && !violated.has(step);
  return theorem(
    "inductive invariants",
    [{ needs: "each clause to be valid", holds: ({ formulas }) => formulas.every(holds) }],
    // A refutation holds whatever the theories leave open.
    { theories: host.registry.theories.map(({ name }) => name) },
  );
}
