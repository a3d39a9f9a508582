import { Budget, Random } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { LinearForm, Q } from "@satura/numbers";
import { runSmtlib } from "satura";
import { expect, it } from "vitest";
import { Elimination } from "../src/saturation/elimination.js";

const SPAN = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

function holds({ form, relation }, values) {
  const sign = Q.sign(form.evaluate((unknown) => values[unknown]));
  return relation === "=" ? sign === 0 : relation === "<" ? sign < 0 : sign <= 0;
}

it("gives a solution, a conflict that adds up, or a split of a whole form", () => {
  const kinds = new Set();
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const whole = [0, 1, 2].map(() => random.chance(0.6));
    const constraints = Array.from({ length: 2 + random.below(4) }, () => ({
      form: whole.reduce(
        (form, _, i) => form.add(i, random.pick(SPAN)),
        new LinearForm(random.pick(SPAN)),
      ),
      relation: random.pick(["=", "<", "<=", "<="]),
    }));
    const system = new Elimination(constraints, whole, new Budget());
    const result = system.run() ?? system.solution(random, 8);
    kinds.add(result.kind);
    if (result.kind === "conflict") {
      const multiples = [...result.multiples.coefficients];
      const sum = multiples.reduce(
        (form, [i, c]) => form.addForm(constraints[i].form, c),
        new LinearForm(),
      );
      expect(sum.isConstant && Q.sign(sum.constant) >= 0).toBe(true);
      expect(multiples.every(([i, c]) => Q.sign(c) > 0 || constraints[i].relation === "=")).toBe(
        true,
      );
      expect(
        [...tuples([SPAN, SPAN, SPAN])].some((point) =>
          constraints.every((one) => holds(one, point)),
        ),
      ).toBe(false);
    } else if (result.kind === "split") {
      expect([...result.form.coefficients].every(([i, c]) => whole[i] && Q.isInteger(c))).toBe(
        true,
      );
    } else {
      expect(constraints.every((one) => holds(one, result))).toBe(true);
      expect(whole.every((isWhole, i) => !isWhole || Q.isInteger(result[i]))).toBe(true);
    }
  }
  expect(kinds).toEqual(new Set([undefined, "conflict", "split"]));
});

it.each([
  ["rewriting", "(assert (= (* 2 x) (+ (* 2 y) 1)))"],
  ["rewriting", "(assert (< 0 (- (* 3 x) (* 3 y)) 3))"],
  [
    "rewriting",
    "(assert (and (<= x y (+ x 1)) (distinct (f y) (f x) ) (distinct (f y) (f (+ 1 x)))))",
  ],
  [
    "shostak",
    "(assert (forall ((z Int)) (= (+ (f z) z) (+ y 1)))) (assert (distinct (+ (f x) x (- y)) 1))",
  ],
])("%s refutes %s", async (method, assertions) => {
  const script = `(declare-const x Int) (declare-const y Int) (declare-fun f (Int) Int) ${assertions} (check-sat)`;
  expect(
    await runSmtlib(script, { engine: "saturation", methods: [method], check: true, steps: 2e6 }),
  ).toBe("unsat\n");
});
