import { Budget, clausify, Statistics, type Host } from "@satura/kernel";
import { createSolver } from "@satura/solver";
import { fromSmtlib, parseTerm } from "@satura/smtlib";

/** The clauses of a script, a host for an algorithm that works on them, and a reader of terms. */
export function clausesIn(script: string) {
  const solver = createSolver();
  fromSmtlib(solver, script);
  const { bank, registry } = solver;
  const host = { bank, registry, budget: new Budget(), statistics: new Statistics() } as Host;
  const term = (text: string) => parseTerm(solver, text);
  return { host, clauses: clausify(host, solver.assertions), term };
}
