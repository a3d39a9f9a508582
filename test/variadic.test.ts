// Applications of one variadic operator differ in length, which every matcher has to allow for.
import { expect, it } from "vitest";
import { verdict } from "./support/agreement.js";

const PROBLEM = `(declare-const a String) (declare-const b String) (declare-const n Int)
  (declare-fun p (String) Bool)
  (assert (forall ((x String)) (= (str.++ x a x) b)))
  (assert (forall ((x String)) (< (str.len (str.++ a b x)) (+ n 1))))
  (assert (p (str.++ a b)))`;

it.each(["auto", "cdcl", "saturation", "stages"])(
  "%s does not crash on a term that is shorter than an axiom's",
  (engine) => {
    expect(verdict(PROBLEM, { engine, steps: 300_000 })).toMatch(/^(unsat|unknown)$/);
  },
);
