import { defineTheory, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { expectScriptNotSat } from "./support/not-sat.js";

async function lines(script, options = {}) {
  return (await runSmtlib(script, { steps: 3_000_000, ...options })).trim().split("\n");
}

/** The values of terms, which must not contradict the problem. */
async function valuesOf(problem, terms, options) {
  const asked = terms.map((term) => `(eval ${term})`).join("");
  const [status, ...values] = await lines(`${problem} (check-sat) ${asked}`, options);
  expect(status).toBe("sat");
  return values;
}

const T = "(declare-sort-parameter T)";
const IDENTITY = `${T} (declare-fun id (T) T) (assert (forall ((x T)) (= (id x) x)))`;
const TRIVIAL = "(forall ((x (_ Modular 3)) (y (_ Modular 3))) (= x y))";

describe("a symbol that has laws, but that the problem does not mention", () => {
  it("obeys a polymorphic definition", async () => {
    expect(await valuesOf(IDENTITY, ["(id true)", "(id 5)", "(+ (id 6) 1)"])).toEqual([
      "true",
      "5",
      "7",
    ]);
  });

  it("obeys a polymorphic law, beside a partial model too", async () => {
    const law = `${T} (declare-fun p (T) Bool) (assert (forall ((x T)) (p x)))
      (declare-const c (Array T Int)) (assert (= (as c (Array T Int)) ((as const (Array T Int)) 3)))`;
    const stack = `(declare-sort S 0) (declare-fun put (Int S) S) (declare-fun top (S) Int)
      (assert (forall ((v Int) (r S)) (= (top (put v r)) v)))`;
    const terms = ["(p false)", "(select (as c (Array Bool Int)) true)"];
    expect(await valuesOf(law, terms)).toEqual(["true", "3"]);
    expect(await valuesOf(law + stack, terms)).toEqual(["true", "3"]);
  });

  it("obeys it in an optimal model", async () => {
    const problem = `${IDENTITY} (declare-const a Int) (assert (< a 5)) (maximize a)`;
    expect(await valuesOf(problem, ["(id a)"])).toEqual(["4"]);
  });

  it("obeys a plugin's polymorphic axioms", async () => {
    const plugins = [defineTheory({ name: "identity", smtlib: IDENTITY })];
    const problem = "(declare-const a Int) (assert (= a 4))";
    expect(await valuesOf(problem, ["(id a)"], { plugins })).toEqual(["4"]);
  });

  it("obeys axioms that join a problem only on demand", async () => {
    const order = (left, right) => `((_ linear-order 0) ${left} ${right})`;
    const problem = `(declare-sort U 0) (declare-const a U) (declare-const b U)
      (assert (distinct a b))`;
    const [same, up, down] = await valuesOf(problem, [
      order("a", "a"),
      order("a", "b"),
      order("b", "a"),
    ]);
    expect([same, ...[up, down].sort()]).toEqual(["true", "false", "true"]);
  });

  it("agrees with the symbols that the model has already", async () => {
    const problem = `(declare-sort U 0) (declare-fun R (U U) Bool)
      (declare-const a U) (declare-const b U) (assert (and (R a b) (distinct a b)))`;
    expect(await valuesOf(problem, ["((_ transitive-closure R) a b)"])).toEqual(["true"]);
  });
});

describe("an operator that evaluation cannot settle", () => {
  const pair = "(declare-const a (Set Int)) (assert (= (set.card a) 2))";

  it("gets a result that obeys its laws, and keeps it", async () => {
    const terms = ["(set.member (set.choose a) a)", "(set.choose a)", "(+ 0 (set.choose a))"];
    const [isMember, first, second] = await valuesOf(pair, terms);
    expect([isMember, first]).toEqual(["true", second]);
    expect(first).not.toMatch(/error/);
  });

  it("has no default that breaks its axioms", async () => {
    const [value] = await valuesOf(pair, ["(set.subset a (as set.universe (Set Int)))"]);
    expect(value).toBe("true");
  });
});

describe("a large definition inside another", () => {
  const sum = Array.from({ length: 120 }, (_, i) => `(ite (= x ${i}) ${i} 0)`).join(" ");
  const large = `(define-fun large ((x Int)) Int (+ ${sum}))`;

  it.each([
    ["a lambda", "(lambda ((i Int)) (large (+ i (select a 0))))"],
    ["a map", "((_ map large) a)"],
  ])("is written out under %s", async (_, body) => {
    const script = `${large} (define-fun f ((a (Array Int Int))) (Array Int Int) ${body})
      (assert (distinct (select (f ((as const (Array Int Int)) 7)) 0) 7)) (check-sat)`;
    expect(await lines(script)).toEqual(["unsat"]);
  });
});

describe("a sort with axioms gets them", () => {
  it("inside a lambda", async () => {
    const script = `(declare-const a (Array Int Bool)) (assert (= a (lambda ((i Int)) ${TRIVIAL})))
      (assert (select a 0)) (check-sat)`;
    expect(await lines(script)).toEqual(["unsat"]);
  });

  it("inside another plugin's axioms", async () => {
    const smtlib = `(declare-const small Bool) (assert (= small ${TRIVIAL}))`;
    const plugins = [defineTheory({ name: "small", smtlib })];
    expect(await lines("(assert small) (check-sat)", { plugins })).toEqual(["unsat"]);
  });

  it("as a field of a datatype, where they are polymorphic", () => {
    const script = `${T} (declare-sort S 1) (assert (forall ((x (S T)) (y (S T))) (= x y)))
      (declare-datatype B ((box (inside (S Real))))) (declare-const a B) (declare-const b B)
      (assert (distinct a b))`;
    expectScriptNotSat(script);
  });

  it("as a field of a datatype", async () => {
    const script = `(declare-datatype B ((box (inside (_ Modular 3)))))
      (assert (forall ((x B) (y B)) (= x y))) (check-sat)`;
    expect(await lines(script)).toEqual(["unsat"]);
  });
});
