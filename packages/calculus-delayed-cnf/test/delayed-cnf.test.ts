import { describe, expect, it } from "vitest";
import { caseText, casesOf } from "../../../test/support/first-order-cases.js";
import { verdictOnTptp } from "../../../test/support/verdict.js";

const OWN = { calculus: "delayed-cnf" };

function axioms(...formulas: string[]): string {
  return formulas.map((formula, i) => `fof(a${i}, axiom, ${formula}).`).join("\n");
}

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
    const { status } = await verdictOnTptp(axioms(...formulas), { ...OWN, steps: 50_000 });
    expect(status).not.toBe("sat");
  });

  it("proves the composition theorem in a fifth of the steps in which superposition does not", async () => {
    const text = caseText("sets-composition-cancels-injective-function");
    const settings = { check: false, steps: 400_000 };
    expect((await verdictOnTptp(text, { ...OWN, ...settings })).status).toBe("unsat");
    const plain = { methods: ["superposition"], steps: 2_000_000 };
    expect((await verdictOnTptp(text, plain)).status).toBe("unknown");
  });
});
