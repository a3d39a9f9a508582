import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";

const REWRITING = { methods: ["rewriting"] };

describe("arrays by saturation", () => {
  const STORED = (sort: string): string => `(declare-const i ${sort})
    (assert (= (store ((as const (Array ${sort} Int)) 0) i 1) ((as const (Array ${sort} Int)) 1)))`;

  it("let constant arrays bound a declared index sort", async () => {
    const declared = `(declare-sort I 0) ${STORED("I")}`;
    expect((await verdictOn(declared, REWRITING)).status).toBe("sat");
    const two = `${declared} (declare-const j I) (assert (distinct i j))`;
    expect((await verdictOn(two, REWRITING)).status).toBe("unsat");
  });

  it.each(["Int", "Bool", "(_ BitVec 1)"])("do not let them bound %s", async (sort) => {
    expectNotSat(await verdictOn(STORED(sort), REWRITING));
  });

  it("do not give a finite index sort more indices than it has", async () => {
    const script = `(declare-sort E 0) (declare-const a (Array (_ BitVec 1) E)) (declare-const b (Array (_ BitVec 1) E))
      (assert (= (select a #b0) (select b #b0))) (assert (= (select a #b1) (select b #b1))) (assert (distinct a b))`;
    expectNotSat(await verdictOn(script, REWRITING));
  });

  it("do not answer sat under a quantifier over arrays", async () => {
    const script = `(declare-sort I 0) (declare-fun f ((Array I I)) I) (declare-const i I) (declare-const j I)
      (declare-fun g ((Array I I)) (Array I I)) (assert (distinct i j))
      (assert (forall ((a (Array I I)) (x I)) (= (select (g a) x) (select a x))))
      (assert (forall ((a (Array I I))) (distinct (f (g a)) (f a))))`;
    expectNotSat(await verdictOn(script, REWRITING));
  });

  const STATED = `
    fof(a, axiom, ![A, I, V]: at(put(A, I, V), I) = V).
    fof(b, axiom, ![A, I, J, V]: (I != J => at(A, J) = at(put(A, I, V), J))).
    fof(c, axiom, ![A, B]: ((![I]: at(A, I) = at(B, I)) => A = B)).`;

  it.each([
    ["put(put(a, i, at(a, j)), j, at(a, i)) = put(put(a, j, at(a, i)), i, at(a, j))", "unsat"],
    ["put(put(a, i, u), j, v) = put(put(a, j, v), i, u)", "sat"],
    ["p(a) => p(put(a, i, at(a, i)))", "unsat"],
    ["p(a) => p(put(a, i, at(a, j)))", "sat"],
  ])("decide the negation of %s from stated axioms over one sort", async (conjecture, status) => {
    const verdict = await verdictOnTptp(`${STATED} fof(g, conjecture, ${conjecture}).`, REWRITING);
    expect(verdict).toMatchObject({ status, theories: ["arrays"] });
  });
});
