import fc from "fast-check";
import { checkStoredProof, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const run = async (script, options = {}) =>
  (await runSmtlib(script, { steps: 3_000_000, ...options })).trim().replaceAll("\n", " ");
const ARRAYS = `(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
  (declare-const c (Array Int Int)) (declare-const n Int) (declare-fun f (Int) Int)`;

describe("a valid claim", () => {
  it.each([
    "(= (select (lambda ((x Int) (y Int)) (- x y)) n 1) (- n 1))",
    "(= (select (store (lambda ((x Int)) x) 1 5) n) (ite (= n 1) 5 n))",
    "(= (select (_ as-array f) n) (f n))",
    "(= ((_ map (+ (Int Int) Int)) a b) ((_ map +) b a))",
    "(distinct (lambda ((x Int)) (ite (= x 7) 1 0)) ((as const (Array Int Int)) 0))",
    "(=> (= c ((_ map f) a)) (= (c n) (f (a n))))",
    "(forall ((y Int)) (= (select (lambda ((x Int)) (+ x y)) y) (* 2 y)))",
    "(subset (lambda ((x Int)) (> x 3)) (union (lambda ((x Int)) (> x 5)) (lambda ((x Int)) (< x 6))))",
  ])("%s is proved, and its proof reads back", async (claim) => {
    const script = `${ARRAYS} (assert (not ${claim})) (check-sat)`;
    const proof = await runSmtlib(script, { steps: 3_000_000, proof: true });
    expect(proof).toMatch(/^unsat/);
    expect(checkStoredProof(script, proof)).not.toHaveProperty("reason");
  });
});

it("captures no variable when a body is applied within itself", async () => {
  const script = `(define-fun above ((k Int)) (Array Int Bool) (lambda ((x Int)) (exists ((y Int)) (< k y x))))
    (assert (forall ((y Int)) (select (above y) (+ y 2)))) (check-sat)`;
  expect(await run(script)).toBe("sat");
});

it("keeps the meaning of a lambda that is the argument of a function", async () => {
  const script = `${ARRAYS} (declare-fun p ((Array Int Int)) Bool) (assert (p (lambda ((x Int)) (select a x))))`;
  const other = `(assert (not (p a))) (assert (forall ((m (Array Int Int)))
    (=> (p m) (or (= m a) (distinct (select m n) (select a n))))))`;
  expect(await run(`${script} ${other} (check-sat)`)).toBe("unsat");
  const read = "(assert (forall ((m (Array Int Int))) (=> (p m) (= (select m 0) 1))))";
  expect(await run(`${script} ${read} (assert (= (select a 0) 2)) (check-sat)`)).toBe("unsat");
});

it("does not take a circular equation for a definition", async () => {
  const script = `${ARRAYS} (assert (= a (lambda ((x Int)) (+ (select a x) 1)))) (assert (> (a 0) 0)) (check-sat)`;
  expect(await run(script)).toBe("unsat");
});

it("shows a lambda in a model where no table exists", async () => {
  const script = `${ARRAYS} (assert (= a (lambda ((x Int)) (+ x n)))) (assert (= (a 1) 3)) (check-sat)
    (get-value ((a 40))) (eval a)`;
  expect(await run(script)).toMatch(/^sat \(\(\(a 40\) 42\)\) \(lambda \(\(\S+ Int\)\) /);
});

it("gives a mapped array the value that mapping gives", async () => {
  const cells = fc.array(fc.tuple(fc.nat(3), fc.nat(9)), { maxLength: 3 });
  const text = (pairs) =>
    pairs.reduce((below, [i, v]) => `(store ${below} ${i} ${v})`, "((as const (Array Int Int)) 1)");
  const at = (pairs, i) => new Map<number, number>(pairs).get(i) ?? 1;
  const property = fc.asyncProperty(cells, cells, async (first, second) => {
    const output = await run(`${ARRAYS} (assert (= c ((_ map +) a b))) (assert (= a ${text(first)}))
      (assert (= b ${text(second)})) (check-sat) (eval (c 0)) (eval (c 3)) (eval (c 50)) (eval c)`);
    const sums = [0, 3, 50].map((i) => at(first, i) + at(second, i));
    expect(output).toMatch(new RegExp(`^sat ${sums.join(" ")} .*as const`));
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

it("hides no symbol from the plugin that has its axioms", async () => {
  const script = `(declare-sort U 0) (declare-const u U) (declare-const loops (Array U Bool))
    (assert (= loops (lambda ((x U)) ((_ partial-order 0) x x)))) (assert (not (loops u))) (check-sat)`;
  expect(await run(script)).toBe("unsat");
});
