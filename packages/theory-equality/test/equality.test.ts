import { describe, expect, it } from "vitest";
import { verdictOnTptp } from "../../../test/support/verdict.js";

const REWRITING = { methods: ["rewriting"], steps: 1_000_000 };

describe("a predicate with the axioms of equality", () => {
  const EQUIVALENCE = `
    cnf(r, axiom, same(X, X)).
    cnf(s, axiom, same(Y, X) | ~same(X, Y)).
    cnf(t, axiom, same(X, Z) | ~same(Y, Z) | ~same(X, Y)).`;
  const CONGRUENCE = `
    cnf(f, axiom, ~same(X, Y) | same(f(X), f(Y))).
    cnf(g1, axiom, ~same(X, Y) | same(g(X, Z), g(Y, Z))).
    cnf(g2, axiom, ~same(X, Y) | same(g(Z, X), g(Z, Y))).`;
  const FACTS = "cnf(h, axiom, same(f(f(f(a))), a)). cnf(i, axiom, ~same(g(a, f(a)), g(f(a), a))).";

  it.each([
    ["same(f(f(f(f(f(a))))), a)", "unsat"],
    ["same(f(f(f(f(f(f(a)))))), a)", "sat"],
  ])("is decided as equality: with %s it is %s", async (fact, status) => {
    const problem = `${EQUIVALENCE} ${CONGRUENCE} ${FACTS} cnf(j, axiom, ${fact}).`;
    expect(await verdictOnTptp(problem, REWRITING)).toMatchObject({
      status,
      theories: ["equality"],
    });
  });

  it.each([
    ["a symbol need not respect it", "cnf(j, axiom, p(a)). cnf(k, axiom, ~p(b))."],
    ["the problem also has true equality", "cnf(j, axiom, a != b)."],
  ])("is left alone if %s", async (_, more) => {
    const problem = `${EQUIVALENCE} cnf(i, axiom, same(a, b)). ${more}`;
    expect(await verdictOnTptp(problem, REWRITING)).toMatchObject({ status: "sat", theories: [] });
  });
});
