import { Random } from "@satura/kernel";
import { runSmtlib } from "satura";
import { expect, it } from "vitest";

const decide = async (script, options = { calculus: "hierarchic" }) =>
  (await runSmtlib(`${script} (check-sat)`, { steps: 1e6, ...options })).trim();
const over = (sort) => `(declare-fun p (${sort}) Bool) (declare-fun q (${sort} ${sort}) Bool)
  (declare-fun f (${sort}) ${sort}) (declare-fun g (${sort}) ${sort}) (declare-const a ${sort})`;

it.each([
  [
    "Real",
    "(assert (forall ((x Real)) (=> (< 0 x 1) (p x)))) (assert (forall ((x Real)) (not (p (* 2 x)))))",
    "unsat",
  ],
  [
    "Int",
    "(assert (forall ((x Int)) (=> (< 0 x 1) (p x)))) (assert (forall ((x Int)) (not (p (* 2 x)))))",
    "sat",
  ],
  [
    "Real",
    "(assert (forall ((x Real)) (and (=> (<= x a) (= (f x) 0)) (=> (>= x 1) (= (f x) x))))) (assert (> a 1))",
    "unsat",
  ],
  [
    "Real",
    "(assert (forall ((x Real) (y Real)) (=> (< x y) (= (f x) (g y))))) (assert (distinct (f 5) (g 0)))",
    "unsat",
  ],
  // Partial functions satisfy this, and total ones do not.
  ["Int", "(assert (forall ((x Int)) (< 0 (f (f x)) (f x))))", "unknown"],
])("over %s, %s is %s", async (sort, assertions, status) => {
  expect(
    await decide(over(sort) + assertions, { calculus: "hierarchic", check: status === "unsat" }),
  ).toBe(status);
});

it("agrees with grounding where every variable is between 0 and 2", async () => {
  const seen = new Set();
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const term = () => random.pick(["x", "y", "x", "y", "a", "1", "(+ x 1)", "(- y x)"]);
    const atom = () =>
      random.pick([
        `(p ${term()})`,
        `(q ${term()} ${term()})`,
        `(= (f ${term()}) ${term()})`,
        `(= (f ${term()}) (g ${term()}))`,
        `(< ${term()} ${term()})`,
      ]);
    const literal = () => (random.chance(0.3) ? `(not ${atom()})` : atom());
    const clauses = Array.from({ length: 2 + random.below(3) }, () =>
      random.chance(0.5) ? literal() : `(or ${literal()} ${literal()})`,
    );
    const axioms = clauses.map(
      (clause) => `(assert (forall ((x Int) (y Int)) (=> (and (<= 0 x 2) (<= 0 y 2)) ${clause})))`,
    );
    const instances = clauses.flatMap((clause) =>
      [0, 1, 2].flatMap((x) =>
        [0, 1, 2].map((y) => `(assert (let ((x ${x}) (y ${y})) ${clause}))`),
      ),
    );
    const status = await decide(over("Int") + axioms.join(""), {
      calculus: "hierarchic",
      steps: 200_000,
    });
    seen.add(status);
    if (status !== "unknown")
      expect(status, axioms.join("\n")).toBe(await decide(over("Int") + instances.join(""), {}));
  }
  expect([...seen]).toEqual(expect.arrayContaining(["sat", "unsat"]));
});
