import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { caseText, casesOf } from "../../../test/support/first-order-cases.js";
import { verdictOnTptp } from "../../../test/support/verdict.js";

const OWN = { calculus: "delayed-cnf" };

function axioms(...formulas: string[]): string {
  return formulas.map((formula, i) => `fof(a${i}, axiom, ${formula}).`).join("\n");
}

const SETS = [
  "![A,B]: (eq(A,B) <=> ![X]: (in(X,A) <=> in(X,B)))",
  "![A,B]: (sub(A,B) <=> ![X]: (in(X,A) => in(X,B)))",
  "![A,B,X]: (in(X,cup(A,B)) <=> (in(X,A) | in(X,B)))",
  "![A,B,X]: (in(X,cap(A,B)) <=> (in(X,A) & in(X,B)))",
  "![A,X]: (in(X,pow(A)) <=> sub(X,A))",
];

function conjecture(formula: string, ...premises: string[]): string {
  return `${axioms(...SETS, ...premises)}\nfof(goal, conjecture, ${formula}).`;
}

describe("rewriting in formulas", () => {
  it.each([
    ["junctions", "![A,B,C]: eq(cap(cap(A,B),C), cap(B,cap(C,A)))"],
    ["nested quantifiers", "![A,B]: eq(pow(pow(cup(A,B))), pow(pow(cup(B,A))))"],
    ["renamed variables", "![A]: ((?[X]: ![Y]: in(Y,cup(X,A))) <=> (?[U]: ![V]: in(V,cup(A,U))))"],
    ["a hypothesis", "![A,B,C]: (eq(C,cup(A,B)) => eq(pow(C), pow(cup(B,A))))"],
  ])("proves an identity with %s and no search", async (_, formula) => {
    const verdict = await verdictOnTptp(conjecture(formula), OWN);
    expect(verdict).toMatchObject({ status: "unsat", checked: true });
    expect(verdict.stats["delayed-cnf.chosen"]).toBe(0);
  });

  it("captures no variable when a rule is used within its own body", async () => {
    const text = conjecture(
      "![A]: (sub(A,pow(b)) <=> ![X]: (in(X,A) => ![Y]: (in(Y,Y) => in(Y,b))))",
    );
    expect((await verdictOnTptp(text, { ...OWN, steps: 100_000 })).status).toBe("unknown");
  });

  it.each([
    ["Skolemisation", "?[S]: sub(a,S)", "![A]: ?[S]: ![X]: (in(X,S) <=> (in(X,A) | p(X)))"],
    ["narrowing", "sub(a,b)", "![A]: (p(A) => (q(A) <=> eq(A,cap(b,c))))", "p(a)", "q(a)"],
    ["a case of a split", "sub(a,b)", "eq(a,cap(b,c)) | eq(a,cap(d,b))"],
  ])("uses an equivalence that comes from %s", async (_, formula, ...premises) => {
    const verdict = await verdictOnTptp(conjecture(formula, ...premises), OWN);
    expect(verdict).toMatchObject({ status: "unsat", checked: true });
    expect(verdict.stats["delayed-cnf.derivedRules"]).toBeGreaterThan(0);
  });

  it.each(["sub(a,b)", "sub(a,d)"])(
    "forgets a rule with its case, so %s stays open",
    async (goal) => {
      const text = conjecture(goal, "eq(a,cap(b,c)) | eq(a,cap(d,c))");
      expect((await verdictOnTptp(text, { ...OWN, check: false })).status).toBe("unknown");
    },
  );

  it("lets the halves of a circular equivalence meet", async () => {
    const text = axioms("?[R]: ![X]: (in(X,R) <=> ~in(X,X))");
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });

  it("ends its rewriting when the rules do not", async () => {
    const text = axioms("![X]: (p(X) <=> q(f(X)))", "![X]: (q(X) <=> (p(X) & r))", "p(a)", "~r");
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });
});

describe("delayed clausification", () => {
  const theorems = casesOf("sets").filter(({ status }) => status === "unsat");
  it.each(theorems)("proves $name", async ({ text }) => {
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status: "unsat", checked: true });
  });

  it("does not prove a false identity", async () => {
    const text = caseText("sets-powerset-of-union-false");
    expect((await verdictOnTptp(text, OWN)).status).toBe("unknown");
  });

  it("sees that well-founded definitions are satisfiable", async () => {
    const text = caseText("sets-definitions-saturate-at-once");
    expect((await verdictOnTptp(text, OWN)).status).toBe("sat");
  });

  it.each([
    ["Russell's set", ["![X]: (in(X,r) <=> ~in(X,X))"]],
    ["a cycle", ["![X]: (p(X) <=> ~q(X))", "![X]: (q(X) <=> (p(X) & p(X)))"]],
    ["heads that overlap", ["![X]: (p(X,a) <=> $true)", "![X]: (p(a,X) <=> $false)"]],
    [
      "a variable outside the head",
      ["![X]: (p <=> in(X,s))", "![X]: (in(X,s) <=> (X = a))", "a != b"],
    ],
    [
      "different arguments that shrink",
      ["![X,Y]: (p(f(X),g(Y)) <=> ~p(X,f(g(Y))))", "![X,Y]: (p(Y,f(X)) <=> (p(f(Y),X) & $true))"],
    ],
  ])("does not take %s for a definition", async (_, formulas) => {
    expectNotSat(await verdictOnTptp(axioms(...formulas), { ...OWN, steps: 50_000 }));
  });

  it("proves the composition theorem in a fifth of the steps in which superposition does not", async () => {
    const text = caseText("sets-composition-cancels-injective-function");
    const settings = { check: false, steps: 1_200_000 };
    expect((await verdictOnTptp(text, { ...OWN, ...settings })).status).toBe("unsat");
    const plain = { methods: ["superposition"], steps: 6_000_000 };
    expect((await verdictOnTptp(text, plain)).status).toBe("unknown");
  });
});
