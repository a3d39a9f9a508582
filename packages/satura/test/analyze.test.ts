import { analyze, defineTheory } from "satura";
import { describe, expect, it } from "vitest";

const axioms = (...formulas) =>
  formulas.map((formula, i) => `cnf(a${i}, axiom, ${formula}).`).join("\n");
const GUARANTEED = "guaranteed for every ground problem";
const PROJECTIONS = ["car(cons(X,Y)) = X", "cdr(cons(X,Y)) = Y"];

describe("analyze", () => {
  it.each([
    ["equality", axioms("f(a) = b"), "O(m^2)"],
    ["lists", axioms(...PROJECTIONS, "cons(car(X),cdr(X)) = X"), "O(m^3)"],
    [
      "possibly empty lists",
      axioms(...PROJECTIONS, "cons(X,Y) != nil", "X = nil | cons(car(X),cdr(X)) = X"),
      "exponential",
    ],
    [
      "records",
      axioms("g1(s1(R,V)) = V", "g2(s2(R,V)) = V", "g1(s2(R,V)) = g1(R)", "g2(s1(R,V)) = g2(R)"),
      "O(m^3)",
    ],
    ["arrays", axioms("rd(wr(A,I,E),I) = E", "I = J | rd(wr(A,I,E),J) = rd(A,J)"), "exponential"],
    ["encryption", axioms("dec(enc(M,K),K) = M", "enc(dec(M,K),K) = M"), "O(m^3)"],
  ])("proves from the axioms alone that %s terminate", (_, source, bound) => {
    const report = analyze(source);
    for (const claim of [GUARANTEED, "Variable-inactive: yes", bound])
      expect(report).toContain(claim);
  });

  it.each([
    ["a homomorphism", axioms("h(f(X,Y)) = f(h(X),h(Y))")],
    ["associativity", axioms("f(f(X,Y),Z) = f(X,f(Y,Z))")],
    ["transitivity", axioms("~r(X,Y) | ~r(Y,Z) | r(X,Z)")],
    ["addition as a relation", axioms("plus(z,X,X)", "~plus(X,Y,Z) | plus(s(X),Y,s(Z))")],
  ])("shows the growing clauses of %s", (_, source) => {
    expect(analyze(source)).toMatch(/not shown. These clauses keep growing.*(\n {2}.*){3}/);
  });

  it("ends where the axioms compute a huge term", () => {
    const twice = ["d(z) = z", "d(s(X)) = s(s(d(X)))"];
    expect(analyze(axioms(...twice, `p(X,${"d(".repeat(30)}s(z)${")".repeat(30)})`))).toContain(
      "not shown",
    );
  });

  it("shows a variable-active clause", () => {
    expect(analyze(axioms("X = a | X = b"))).toMatch(/not shown[^]*variable-active/);
  });

  it("claims nothing for axioms over another theory", () => {
    const report = analyze(
      "(declare-fun f (Int) Int) (assert (forall ((x Int)) (= (f (+ x 1)) x)))",
    );
    expect(report).toMatch(/Theories: .*arithmetic[^]*not shown/);
  });

  it("covers a plugin's axioms", () => {
    const smtlib =
      "(declare-sort U 0) (declare-fun f (U) U) (assert (forall ((x U)) (= (f (f x)) x)))";
    expect(analyze("", { plugins: [defineTheory({ name: "involution", smtlib })] })).toMatch(
      /Theories: involution[^]*guaranteed/,
    );
  });

  it("says where the input is wrong", () => {
    expect(() => analyze("(assert\n oops)", { name: "bad.smt2" })).toThrow("bad.smt2:2:2");
  });
});
