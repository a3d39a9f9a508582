import { describe, expect, it } from "vitest";
import { definitionsIn } from "./support.js";

const onInt = (body) => `(define-fun-rec f ((n Int)) Int ${body})`;
const onList = (body) => `(define-fun-rec f ((l L)) Int ${body})`;

describe("termination", () => {
  it.each([
    ["counting down", onInt("(ite (<= n 0) 0 (f (- n 1)))")],
    ["counting up to a bound", onInt("(ite (< n 100) (f (+ n 3)) n)")],
    ["halving", onInt("(ite (< n 2) 0 (f (div n 2)))")],
    ["moving towards zero", onInt("(ite (= n 0) 0 (f (ite (> n 0) (- n 1) (+ n 1))))")],
    ["a tail", onList("(ite (= l nil) 0 (f (tl l)))")],
    [
      "a guard written after the call",
      "(define-fun-rec f ((n Int)) Bool (or (f (- n 1)) (< n 0)))",
    ],
    [
      "Ackermann's function",
      `(define-fun-rec f ((m Int) (n Int)) Int (ite (<= m 0) (+ n 1)
         (ite (<= n 0) (f (- m 1) 1) (f (- m 1) (f m (- n 1))))))`,
    ],
    [
      "two functions, one of which keeps its argument",
      `(define-funs-rec ((f ((l L)) Int) (g ((l L)) Int))
         ((+ 1 (g l)) (ite ((_ is cons) l) (f (tl l)) 0)))`,
    ],
  ])("is shown for %s", (_, script) => {
    expect(definitionsIn(script).f.measure).toBeDefined();
  });

  it.each([
    ["a call with the same argument", onInt("(+ 1 (f n))")],
    ["counting down without a bound", onInt("(ite (= n 0) 0 (f (- n 1)))")],
    ["a tail of what may be nil", onList("(+ 1 (f (tl l)))")],
    ["a list that grows", onList("(ite (= l nil) 0 (f (cons 0 l)))")],
    ["a call in its own guard", onInt("(ite (> (f n) 0) 0 1)")],
    ["a result as the argument", onInt("(ite (<= n 0) 1 (f (f (- n 1))))")],
    ["halving a real", "(define-fun-rec f ((x Real)) Real (ite (<= x 0.0) 0.0 (f (/ x 2.0))))"],
    [
      "a bound variable that hides the parameter",
      "(define-fun-rec f ((n Int)) Bool (and (> n 0) (forall ((n Int)) (not (f (- n 1))))))",
    ],
    [
      "arguments that take turns to grow",
      `(define-fun-rec f ((m Int) (n Int)) Int (ite (and (> m 0) (> n 0))
         (+ (f (- m 1) (+ n 1)) (f (+ m 1) (- n 1))) 0))`,
    ],
  ])("is not claimed for %s", (_, script) => {
    expect(definitionsIn(script).f).toBeUndefined();
  });
});

describe("recognition", () => {
  it("joins patterns with ground facts, and leaves a lemma out", () => {
    const { len } = definitionsIn(`(declare-fun len (L) Int) (assert (= (len nil) 0))
      (assert (forall ((x Int) (l L)) (= (len (cons x l)) (+ 1 (len l)))))
      (assert (forall ((l L)) (=> (= l nil) (= (len l) (- (len l))))))`);
    expect([len.cases.length, len.isExhaustive]).toEqual([2, true]);
  });

  it("undoes an offset, and knows when cases are missing", () => {
    const { f } = definitionsIn(`(declare-fun f (Int) Int) (assert (= (f 0) 1))
      (assert (forall ((n Int)) (=> (>= n 0) (= (f (+ n 1)) (* 2 (f n))))))`);
    expect([f.cases.length, f.isExhaustive]).toEqual([2, false]);
  });

  it("binds a pattern that a premise has", () => {
    const { second } = definitionsIn(`(declare-fun second (L) Int)
      (assert (forall ((x Int) (l L)) (forall ((y Int) (r L))
        (=> (= l (cons y r)) (= (second (cons x l)) y)))))`);
    expect(String(second.cases[0].value)).toMatch(/^\(hd \(tl /);
  });

  it("takes neither a commutative law nor a table for a definition", () => {
    expect(
      definitionsIn(`(declare-fun g (Int Int) Int) (declare-fun h (Int) Int) (assert (= (h 0) 1))
        (assert (forall ((x Int) (y Int)) (= (g x y) (g y x))))`),
    ).toEqual({});
  });
});
