import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const verdict = async (sort, relation, facts) =>
  (
    await runSmtlib(
      `(declare-sort U 0) (declare-fun E (${sort} ${sort}) Bool)
      ${[..."abc"].map((name) => `(declare-const ${name} ${sort})`).join(" ")}
      (define-fun R ((x ${sort}) (y ${sort})) Bool (${relation} x y))
      (define-fun apart ((x ${sort}) (y ${sort})) Bool (not (or (R x y) (R y x))))
      (assert (and (distinct a b c) ${facts})) (check-sat)`,
      { steps: 20_000_000 },
    )
  ).trim();

describe.each(["U", "Int"])("over %s", (sort) => {
  it.each([
    ["partial-order", "(R a b) (R b c) (R c a)", "unsat"],
    ["partial-order", "(R a c) (R b c) (apart a b)", "sat"],
    ["tree-order", "(R a c) (R b c) (apart a b)", "unsat"],
    ["tree-order", "(R c a) (R c b) (apart a b)", "sat"],
    ["piecewise-linear-order", "(R c a) (R c b) (apart a b)", "unsat"],
    ["piecewise-linear-order", "(R c a) (apart a b)", "sat"],
    ["linear-order", "(apart a b)", "unsat"],
  ])("a %s with %s is %s", async (kind, facts, answer) => {
    expect(await verdict(sort, `(_ ${kind} 0)`, facts)).toBe(answer);
  });

  it.each([
    ["(E a b) (E b c) (not (R a c))", "unsat"],
    [`(R a b) (forall ((x ${sort})) (not (E a x)))`, "unsat"],
  ])("a closure with %s is %s", async (facts, answer) => {
    expect(await verdict(sort, "(_ transitive-closure E)", facts)).toBe(answer);
  });
});

it("does not let a cycle vouch for a pair that no path joins", async () => {
  const edges =
    "(forall ((x U) (y U)) (= (E x y) (or (and (= x a) (= y b)) (and (= x b) (= y a)))))";
  expect(await verdict("U", "(_ transitive-closure E)", `${edges} (R a c)`)).toBe("unsat");
});

it.each([
  ["linear-order 0", "(R c a) (R a b)"],
  ["transitive-closure E", "(R a c) (not (E a c)) (not (R c a))"],
  ["transitive-closure E", "(E a b) (E b c) (not (R c a))"],
])("finds a finite model of a %s with %s", async (relation, facts) => {
  expect(await verdict("U", `(_ ${relation})`, facts)).toBe("sat");
});

it("keeps a closure the same relation after the terms of popped scopes are freed", async () => {
  const ballast = (length) => {
    const atoms = Array.from({ length }, (_, i) => `(P ${i})`);
    return `(push) (assert (or ${atoms.join(" ")})) (assert false) (check-sat) (pop)`;
  };
  const path = "((_ transitive-closure E) a b)";
  const output = await runSmtlib(
    `(declare-sort U 0) (declare-fun E (U U) Bool) (declare-fun P (Int) Bool)
    (declare-const a U) (declare-const b U) (declare-fun F (U U) Bool)
    (assert ((_ transitive-closure F) a a)) ${ballast(600)}
    (assert ${path}) ${ballast(6000)} (assert (not ${path})) (check-sat)`,
    { steps: 300_000 },
  );
  expect(output).toBe("unsat\nunsat\nunsat\n");
});
