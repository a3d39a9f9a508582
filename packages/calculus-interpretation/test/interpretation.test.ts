import { Random } from "@satura/kernel";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { answer } from "../../../test/support/answers.js";

const ALONE = { calculus: "interpretation", steps: 1e7 };
const LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))";
const LENGTH = `${LIST} (define-fun-rec len ((l L)) Int (ite ((_ is nil) l) 0 (+ 1 (len (tl l)))))`;
const SETS = `(declare-sort S 0) (declare-const none S) (declare-fun add (S Int) S)
  (declare-fun mem (Int S) Bool) (assert (forall ((x Int)) (not (mem x none))))
  (assert (forall ((s S) (x Int) (y Int)) (= (mem y (add s x)) (or (= x y) (mem y s)))))`;
const EXTENSIONAL = `${SETS} (assert (forall ((s S) (t S))
  (=> (forall ((x Int)) (= (mem x s) (mem x t))) (= s t))))`;

async function lines(script, options = ALONE) {
  return (await runSmtlib(script, options)).trim().split("\n");
}

describe("recursive definitions", () => {
  it("are evaluated, also at terms that the problem does not have", async () => {
    const script = `(define-fun-rec fib ((n Int)) Int (ite (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
      (declare-const n Int) (assert (= (fib n) 55)) (check-sat) (get-value (n (fib 50)))`;
    expect(await lines(script)).toEqual(["sat", "((n 10) ((fib 50) 12586269025))"]);
  });

  it("are printed so that the model can be read back", async () => {
    const script = `(declare-fun even (Int) Bool) (declare-fun odd (Int) Bool) (declare-const n Int)
      (assert (forall ((k Int)) (= (even k) (or (<= k 0) (odd (- k 1))))))
      (assert (forall ((k Int)) (= (odd k) (and (> k 0) (even (- k 1))))))
      (assert (and (> n 3) (odd n))) (check-sat) (get-model)`;
    const model = (await lines(script)).slice(2, -1).join("\n");
    expect(model).toMatch(/define-funs-rec/);
    expect(await lines(`${model} (assert (and (> n 3) (odd n))) (check-sat)`)).toEqual(["sat"]);
  });

  it("agree with direct computation, over random recurrences", async () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const [start, factor, step, goal] = [4, 3, 2, 30].map((bound) => random.below(bound));
      const f = (n) => (n <= 0 ? start : factor * f(n - 1 - step) + n);
      const script = `(declare-fun f (Int) Int) (declare-const n Int)
        (assert (forall ((k Int)) (=> (<= k 0) (= (f k) ${start}))))
        (assert (forall ((k Int)) (=> (> k 0) (= (f k) (+ (* ${factor} (f (- k ${1 + step}))) k)))))
        (assert (and (<= 0 n 6) (<= ${goal} (f n) ${goal + 4})))`;
      const isMet = [0, 1, 2, 3, 4, 5, 6].some((n) => goal <= f(n) && f(n) <= goal + 4);
      const { status, reason } = await answer(script, ALONE);
      expect(isMet ? status : reason).toMatch(isMet ? "sat" : "no structure");
    }
  });
});

describe("richer models", () => {
  it("give an array that is not constant almost everywhere", async () => {
    const script = `(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
      (assert (forall ((i Int)) (= (select a i) (ite (< i 0) 1 2))))
      (assert (= b (store a 3 7))) (check-sat) (get-value ((select b 3) (select b (- 9))))`;
    expect(await lines(script)).toEqual(["sat", "(((select b 3) 7) ((select b (- 9)) 1))"]);
  });

  it("give an affine function", async () => {
    const script = `(declare-fun f (Int Int) Int) (assert (= (f 0 0) 5))
      (assert (forall ((x Int) (y Int)) (= (f (+ x 1) y) (+ (f x y) 2) (f x (+ y 2)))))
      (check-sat) (get-value ((f 3 4)))`;
    expect(await lines(script)).toEqual(["sat", "(((f 3 4) 15))"]);
  });

  it("give one element to terms that extensionality makes equal", async () => {
    const script = `${EXTENSIONAL} (declare-const a S) (declare-const b S) (declare-const c S)
      (assert (and (= a (add (add none 1) 2)) (= b (add (add none 2) 1)) (= c (add none 1))))
      (check-sat) (get-value ((= a b) (= a c)))`;
    expect(await lines(script)).toEqual(["sat", "(((= a b) true) ((= a c) false))"]);
  });

  it("give a division that rounds towards zero", async () => {
    const script = `(declare-fun q (Int Int) Int) (declare-fun r (Int Int) Int)
      (assert (forall ((x Int) (y Int)) (=> (distinct y 0) (= x (+ (* y (q x y)) (r x y))))))
      (assert (forall ((x Int) (y Int)) (=> (distinct y 0) (< (abs (r x y)) (abs y)))))
      (assert (forall ((x Int) (y Int)) (=> (and (<= x 0) (distinct y 0)) (<= (r x y) 0))))
      (assert (forall ((x Int) (y Int)) (=> (and (>= x 0) (distinct y 0)) (>= (r x y) 0))))
      (declare-const n Int) (assert (< (r n 2) 0)) (check-sat) (get-value ((q (- 7) 2)))`;
    expect(await lines(script)).toEqual(["sat", "(((q (- 7) 2) (- 3)))"]);
  });
});

describe("parts", () => {
  it("are solved once for the checks that share them", async () => {
    const script = `${LENGTH} (declare-const l L) (assert (= (len l) 2)) (declare-const n Int)
      (push) (assert (> n 1)) (check-sat) (pop) (assert (< n 1)) (check-sat)`;
    const answers = (await lines(script, { ...ALONE, json: true })).map((line) => JSON.parse(line));
    expect(
      answers.map(({ status, stats }) => [status, stats["interpretation.reusedParts"]]),
    ).toEqual([
      ["sat", undefined],
      ["sat", 1],
    ]);
  });
});

describe("no model is claimed", () => {
  it.each([
    [
      "for a definition that does not terminate, and has none",
      "(define-fun-rec f ((n Int)) Int (+ 1 (f n))) (declare-const x Int) (assert (> x 0))",
    ],
    [
      "for cases that overlap and disagree",
      `(declare-fun f (Int) Int) (assert (forall ((n Int)) (=> (<= n 40) (= (f n) 0))))
       (assert (forall ((n Int)) (=> (>= n 40) (= (f n) (+ 1 (f (- n 1))))))) (assert (= (f 1) 0))`,
    ],
    [
      "beside a false lemma",
      `${LENGTH} (assert (forall ((l L)) (< (len l) 2))) (declare-const a L) (assert (= (len a) 1))`,
    ],
    [
      "beside a contradictory axiom that the goal has nothing to do with",
      `(declare-fun g (Int) Int) (assert (forall ((n Int)) (and (> (g n) 0) (< (g (+ n 1)) 0))))
       (declare-const x Int) (assert (> x 0))`,
    ],
    [
      "for parts that disagree on a division by zero",
      `(assert (forall ((n Int)) (= (div n 0) 1))) (declare-const x Int) (assert (= (div x 0) 2))`,
    ],
    [
      "for parts that disagree on a selector of nil",
      `${LIST} (assert (forall ((l L)) (=> (= l nil) (= (hd l) 1)))) (assert (= (hd nil) 2))`,
    ],
    [
      "for parts that disagree on the size of a sort",
      `(declare-sort U 0) (assert (forall ((x U) (y U)) (= x y)))
       (declare-const a (Array U Bool)) (declare-const b (Array U Bool)) (declare-const c (Array U Bool))
       (assert (distinct a b c))`,
    ],
    [
      "for a function that tells equal sets apart",
      `${EXTENSIONAL} (declare-fun last (S) Int)
       (assert (forall ((s S) (x Int)) (= (last (add s x)) x)))
       (assert (> (+ (last (add (add none 1) 2)) (last (add (add none 2) 1))) 0))`,
    ],
    [
      "for a name whose term compares equal sets",
      `${EXTENSIONAL} (declare-const a S) (assert (mem 1 a))
       (assert (= a (ite (= (add none 1) (add (add none 1) 1)) none (add none 1))))`,
    ],
    [
      "for a function that a lambda hides",
      `(declare-fun f (Int) Int) (declare-fun p ((Array Int Int)) Bool)
       (assert (forall ((x Int)) (= (f x) 1))) (assert (p (lambda ((x Int)) (f x))))
       (assert (forall ((a (Array Int Int))) (=> (p a) (= (select a 5) 2))))`,
    ],
    [
      "for arrays that differ at no index",
      `(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
       (assert (forall ((i Int)) (= (select a i) (select b i)))) (assert (distinct a b))`,
    ],
  ])("%s", async (_, script) => {
    expect((await answer(script, { ...ALONE, steps: 5e5 })).status).toBe("unknown");
    expect(
      (await answer(script, { methods: ["instantiation"], check: false, steps: 3e6 })).status,
    ).toBe("unsat");
  });
});

describe("comprehension", () => {
  it.each([
    `(declare-fun f (Int) Int) (assert (> (f 0) 0)) (assert (forall ((a (Array Int Int)))
       (=> (forall ((i Int)) (= (select a i) (+ i (f i)))) (< (select a 0) 0))))`,
    `(declare-sort U 0) (declare-const x U) (declare-const y U) (assert (distinct x y))
     (assert (forall ((p (Array U Bool))) (= (select p x) (select p y))))`,
    `(declare-const a (Array Int Int)) (declare-const b (Array Int Int)) (assert (distinct a b))
     (assert (forall ((i Int)) (= (select a i) (select b i))))`,
    `(declare-sort U 0) (assert (forall ((r (Array U (Array U Bool))) (a U))
       (=> (forall ((b U) (c U)) (xor (select (select r b) c) (= b c))) (select (select r a) a))))`,
  ])("gives the array that a refutation needs, with a checked proof: %#", async (script) => {
    const { status, checked, trusted } = await answer(script, { methods: ["instantiation"] });
    expect({ status, checked, trusted }).toEqual({ status: "unsat", checked: true, trusted: 0 });
  });
});

describe("an equation that names a term", () => {
  it("compares by the quotient inside that term", async () => {
    const script = `${EXTENSIONAL} (declare-const n Int) (assert (< n 1))
      (assert (= n (ite (= (add (add none 1) 1) (add none 1)) 1 0)))
      (check-sat) (get-info :reason-unknown)`;
    expect(await lines(script)).toEqual(["unknown", expect.stringMatching(/no structure/)]);
  });
});
