import { Budget, finish, Statistics } from "@satura/kernel";
import { allTheories, createSolver, fromSmtlib } from "satura";
import { Likeness } from "../src/definitions/cases.js";
import { conjunctsOf, lawsOf } from "../src/definitions/laws.js";
import { Oracle } from "../src/definitions/oracle.js";
import { recogniseDefinitions } from "../src/definitions/recognise.js";

export const LISTS = `(declare-datatype L ((nil) (cons (hd Int) (tl L))))
  (declare-datatype N ((Z) (S (P N))))`;

/** The assertions of a script, and a host over their bank. */
export function read(script) {
  const solver = createSolver({ theories: allTheories() });
  fromSmtlib(solver, script);
  const { bank, registry, assertions } = solver;
  const host = { bank, registry, budget: new Budget({ steps: 2e7 }), statistics: new Statistics() };
  return { host, assertions };
}

/** The definitions that are recognised in a script, by name. */
export function definitionsIn(script) {
  const { host, assertions } = read(LISTS + script);
  const { bank } = host;
  const laws = conjunctsOf(bank, assertions).flatMap((step) => lawsOf(bank, step));
  const otherwise = ({ range }) => bank.freshConstant("open", range);
  const search = recogniseDefinitions(new Oracle(host), laws, {
    maxLikeness: Likeness.Converse,
    otherwise,
  });
  return Object.fromEntries([...finish(search)].map(([{ name }, found]) => [name, found]));
}
