import { Simplifier } from "@satura/ground";
import type { Host, Method, Outcome, Search } from "@satura/kernel";
import { hasOnlyPredicates, hornClauses, type HornClause } from "./clauses.js";
import { derivationOf } from "./evidence/derivation.js";
import { certify, invariantsOf } from "./evidence/invariants.js";
import { Reachability } from "./reachability/search.js";
import { System } from "./reachability/system.js";

function* search(host: Host, clauses: readonly HornClause[]): Search<Outcome> {
  const simplifier = new Simplifier(host);
  const system = new System(host, simplifier, clauses);
  const fact = yield* new Reachability(host, simplifier, system).run();
  if (fact !== undefined) {
    return { status: "unsat", refutation: yield* derivationOf(host, simplifier, fact) };
  }
  const model = invariantsOf(system, host);
  const certificate = yield* certify(host, simplifier, model, clauses);
  return { status: "sat", model, certificate };
}

export const reachabilityMethod: Method = {
  name: "reachability",
  engines: ["cdcl", "auto"],
  start:
    (host) =>
    (problem, { choice }) => {
      const { quantified, symbols } = problem.shape;
      const isSuited = quantified && [...symbols].some(({ kind }) => kind === "free");
      if ((!isSuited && choice !== "name") || !hasOnlyPredicates(problem, host.bank))
        return undefined;
      const clauses = hornClauses(host.bank, problem);
      if (clauses === undefined) return undefined;
      return {
        prospect: "good",
        rationale:
          "The formulas are Horn clauses, for which invariants or a derivation may be found.",
        search: () => search(host, clauses),
      };
    },
};
