import { checkProof } from "@satura/checker";
import { Budget, clausify, createOrdering, finish } from "@satura/kernel";
import { Saturation, symbolsByArity } from "@satura/kernel";
import { Clause } from "@satura/kernel/calculus";
import { Session } from "satura";
import { expect, it } from "vitest";
import { sortSimplification } from "../src/rules/sort-simplification.js";

/** The predicates that are left of `target`, or `undefined` if the rule leaves it alone. */
function simplified(declarations: string[], target: string): string[] | undefined {
  const session = new Session({ methods: [], onOutput: () => undefined });
  const text = [...declarations, target].map((clause, i) => `cnf(c${i}, axiom, ${clause}).`);
  finish(session.run(text.join("\n"), "tptp"));
  const { bank, registry, assertions } = session.prover;
  const host = { bank, budget: new Budget() };
  const clauses = clausify(host, assertions);
  const { ordering } = createOrdering(host, { symbols: symbolsByArity(clauses) });
  const saturation = new Saturation(host, { ordering });
  const rule = sortSimplification(saturation, false);
  for (const clause of clauses.slice(0, -1)) rule.activated(saturation.addSaturated(clause));
  const result = rule.simplify(Clause.from(clauses.at(-1))) as Clause | undefined;
  if (result === undefined) return undefined;
  if (result.literals.length === 0) {
    const premises = assertions.map(({ formula }) => formula);
    expect(checkProof(saturation.proofOf(result), premises, registry).status).toBe("valid");
  }
  return result.literals.map(({ left }) => left.symbol.name).sort();
}

const LISTS = ["list(nil)", "item(a)", "~list(L) | list(cons(X,L)) | ~item(X)"];

it("drops a guard that follows from the declarations, with a proof that checks", () => {
  expect(simplified(LISTS, "~list(cons(a,cons(a,nil)))")).toEqual([]);
});

it("uses the clause's other guards", () => {
  expect(simplified(LISTS, "~list(cons(a,cons(X,nil))) | ~item(X) | r(X)")).toEqual(["item", "r"]);
});

it("keeps a guard whose conditions are not known", () => {
  expect(simplified(LISTS, "~list(cons(X,nil)) | ~item(Y) | r(X,Y)")).toBeUndefined();
  expect(simplified(LISTS, "~list(cons(X,nil)) | item(X)")).toBeUndefined();
});

it("does not let two guards excuse each other", () => {
  expect(simplified(["~p(X) | q(X)", "~q(X) | p(X)"], "~p(a) | ~q(a)")).toEqual(["q"]);
});

it("takes no clause with two heads for a declaration", () => {
  expect(simplified(["p(X) | q(X)"], "~p(a) | r(a)")).toBeUndefined();
});
