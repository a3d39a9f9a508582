import { describe, expect, it } from "vitest";
import { expectAgreement } from "../../../test/support/agreement.js";
import { caseText, casesOf } from "../../../test/support/first-order-cases.js";
import { isInstalled } from "../../../test/support/peers.js";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";
import { flatClauses, monadicFormulas, SIGNATURE } from "./random-problems.js";

const SUPERPOSITION = { calculus: "monadic:superposition" };
const ELIMINATION = { calculus: "monadic:elimination" };
const SEEDS = Array.from({ length: 70 }, (_, seed) => seed);

describe("superposition on flat clauses", () => {
  it.each(casesOf("monadic"))("decides $name with checked evidence", async ({ text, status }) => {
    expect(await verdictOnTptp(text, SUPERPOSITION)).toMatchObject({ status, checked: true });
  });

  // A `sat` is checked only if the finite model finder then finds a model.
  it.each([flatClauses, monadicFormulas])("agrees with the model finder on %o", async (write) => {
    const seen = new Set<string>();
    for (const script of SEEDS.map(write)) {
      const { status, checked, stats } = await verdictOn(SIGNATURE + script, SUPERPOSITION);
      expect(checked, script).toBe(true);
      seen.add(status);
      if (stats["monadic.branches"] !== 1) seen.add("branched");
    }
    expect([...seen].sort()).toEqual(["branched", "sat", "unsat"]);
  });

  it.skipIf(!isInstalled("z3")).each([flatClauses, monadicFormulas])(
    "agrees with Z3 on %o",
    (write) => {
      const runs = [{ calculus: "monadic", preset: "superposition" }];
      expectAgreement(SEEDS.slice(0, 30).map(write), { preamble: SIGNATURE, runs });
    },
  );

  it.each([
    ["unsat", "X = Y", '"a" = "a" | p("b")'],
    ["sat", "f(X) = X", "p(X) | X = a", "~p(b)"],
    ["unsat", 'X = "a" | X = "b"', 'p("c")'],
    ["sat", "p(X) | X = f(Y)", '~p("a")', 'p("b")'],
    ["unsat", "p(X) | X = f(Y)", '~p("a")', '~p("b")'],
    ["unsat", "p(X) | X = Y | q(Y)", "~p(f(f(a)))", "~q(f(a))", "f(X) != X"],
    ["sat", "r(X,Y) | X = Y", "~r(X,Y) | g(X,Y) != X", "a != b"],
  ])("finds %s for %s, …", async (status, ...clauses) => {
    const text = clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).`).join("\n");
    expect((await verdictOnTptp(text, SUPERPOSITION)).status).toBe(status);
  });

  it("finds four twins in a tenth of the steps in which plain superposition does not", async () => {
    const text = caseText("monadic-twins-need-four-elements");
    expect((await verdictOnTptp(text, { ...SUPERPOSITION, steps: 100_000 })).status).toBe("sat");
    const plain = { methods: ["superposition"], steps: 1_000_000 };
    expect((await verdictOnTptp(text, plain)).status).toBe("unknown");
  });
});

describe("quantifier elimination", () => {
  it("agrees with superposition on random formulas, with checked evidence", async () => {
    for (const script of SEEDS.slice(0, 40).map((seed) => SIGNATURE + monadicFormulas(seed))) {
      const { status } = await verdictOn(script, { ...SUPERPOSITION, check: false });
      expect(await verdictOn(script, ELIMINATION), script).toMatchObject({ status, checked: true });
    }
  });

  it("takes over where a predicate is unary only beside ground terms", async () => {
    const text = "fof(a, axiom, ![X]: ((r(X,a) | r(b,X)) & ~r(X,b) & a = b)).";
    const verdict = await verdictOnTptp(text, { calculus: "monadic" });
    expect(verdict).toMatchObject({ status: "unsat", checked: true });
  });
});

describe.each([SUPERPOSITION, ELIMINATION])("$calculus", (options) => {
  it.each([
    ["unsat", "(distinct a b) (forall ((x U) (y U)) (= (ite (p x) x y) y)) (p a)"],
    ["sat", "(distinct a b) (forall ((x U) (y U)) (= (ite (p x) x y) y))"],
    ["unsat", "(forall ((x U) (y U)) (exists ((z U)) (distinct x y z)))"],
    ["sat", "(forall ((x U)) (exists ((y U) (z U)) (distinct x y z)))"],
  ])("finds %s for %s", async (status, conjuncts) => {
    const script = `${SIGNATURE} (assert (and true ${conjuncts}))`;
    expect(await verdictOn(script, options)).toMatchObject({ status, checked: true });
  });

  it("keeps the sizes of two sorts apart", async () => {
    const script = `${SIGNATURE} (declare-sort V 0) (assert (forall ((x V) (y V)) (= x y)))
      (assert (forall ((x U)) (exists ((y U)) (distinct x y))))`;
    expect(await verdictOn(script, options)).toMatchObject({ status: "sat", checked: true });
  });

  it.each(["![X]: p(f(f(X)))", "![X]: ?[Y]: r(X,Y)", "![X,Y]: f(X) = f(Y)", "![X]: p(g(X,X))"])(
    "declines %s",
    async (formula) => {
      const { reason } = await verdictOnTptp(`fof(a, axiom, ${formula}).`, options);
      expect(reason).toMatch(/no method of the monadic calculus/);
    },
  );
});
