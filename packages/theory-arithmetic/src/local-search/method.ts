/** Looks for a model of clauses over the integers by local search. It never refutes. */
import { Model, Random } from "@satura/kernel";
import type { Host, Method, Outcome, Problem, Request, Search } from "@satura/kernel";
import { arithmeticOf, isInt } from "@satura/numbers";
import { LinearClauses } from "./clauses.js";
import { Walk } from "./walk.js";

function* search(host: Host, { formulas }: Problem, request: Request): Search<Outcome> {
  const { bank, budget, registry } = host;
  const form = new LinearClauses(bank, budget);
  for (const { formula } of formulas) {
    if (!(yield* form.add(formula)))
      return { status: "unknown", reasons: ["local search needs clauses of linear constraints"] };
  }
  const walk = new Walk(form.clauses, form.unknowns.size, new Random(request.seed), budget);
  if (!(yield* walk.run())) return { status: "unknown", reasons: ["local search found no model"] };
  const model = new Model(registry);
  for (const [{ symbol, sort }, unknown] of form.unknowns) {
    const value = walk.values[unknown];
    model.define(
      symbol,
      [],
      isInt(sort) ? arithmeticOf(bank).numeral(value) : bank.truth(value > 0),
    );
  }
  return { status: "sat", model };
}

export const localSearchMethod: Method = {
  name: "local-search",
  engines: ["auto"],
  start: (host) => (problem, request) => {
    const { quantified, sorts } = problem.shape;
    const others = [...sorts].filter((sort) => sort !== host.bank.bool);
    if (quantified || others.length !== 1 || !isInt(others[0])) return undefined;
    return {
      rationale: "The problem is ground and about integers, so local search may find a model.",
      search: () => search(host, problem, request),
    };
  },
};
