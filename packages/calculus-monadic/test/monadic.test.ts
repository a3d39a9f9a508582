import { describe, expect, it } from "vitest";
import { caseText, casesOf } from "../../../test/support/first-order-cases.js";
import { randomFormulas } from "../../../test/support/quantified.js";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";

const OWN = { calculus: "monadic" };
const SORT = "(declare-sort U 0) (declare-fun p (U) Bool) (declare-const a U) (declare-const b U)";

describe("the monadic calculus", () => {
  const formulas = casesOf("monadic").filter(({ text }) => text.includes("fof("));
  it.each(formulas)("decides $name with checked evidence", async ({ text, status }) => {
    expect(await verdictOnTptp(text, OWN)).toMatchObject({ status, checked: true });
  });

  it("ends with checked evidence on random formulas, and superposition agrees", async () => {
    const vocabulary = { predicates: { p: 1, q: 1, r: 1 }, functions: { a: 0, b: 0 } };
    const seen = new Set<string>();
    for (let seed = 0; seed < 50; seed++) {
      const text = randomFormulas(seed, vocabulary, 3 + (seed % 4));
      const { status, checked } = await verdictOnTptp(text, OWN);
      expect(checked, text).toBe(true);
      seen.add(status);
      if (seed % 4 > 0) continue;
      expect((await verdictOnTptp(text, { calculus: "monadic:superposition" })).status).toBe(
        status,
      );
    }
    expect([...seen].sort()).toEqual(["sat", "unsat"]);
  });

  it.each([
    ["unsat", "(distinct a b) (forall ((x U) (y U)) (= (ite (p x) x y) y)) (p a)"],
    ["sat", "(distinct a b) (forall ((x U) (y U)) (= (ite (p x) x y) y))"],
    ["unsat", "(forall ((x U) (y U)) (exists ((z U)) (distinct x y z)))"],
    ["sat", "(forall ((x U)) (exists ((y U) (z U)) (distinct x y z)))"],
  ])("finds %s for %s", async (status, conjuncts) => {
    const script = `${SORT} (assert (and true ${conjuncts}))`;
    expect(await verdictOn(script, OWN)).toMatchObject({ status, checked: true });
  });

  it("keeps the sizes of two sorts apart", async () => {
    const script = `${SORT} (declare-sort V 0) (assert (forall ((x V) (y V)) (= x y)))
      (assert (forall ((x U)) (exists ((y U)) (distinct x y))))`;
    expect(await verdictOn(script, OWN)).toMatchObject({ status: "sat", checked: true });
  });

  it.each(["![X]: p(f(X))", "![X]: ?[Y]: r(X,Y)"])("declines %s", async (formula) => {
    const { reason } = await verdictOnTptp(`fof(a, axiom, ${formula}).`, OWN);
    expect(reason).toMatch(/no method of the monadic calculus/);
  });

  it("finds four twins in a tenth of the steps in which superposition does not", async () => {
    const text = caseText("monadic-twins-need-four-elements");
    expect((await verdictOnTptp(text, { ...OWN, steps: 100_000 })).status).toBe("sat");
    const plain = { methods: ["superposition"], steps: 1_000_000 };
    expect((await verdictOnTptp(text, plain)).status).toBe("unknown");
  });
});
