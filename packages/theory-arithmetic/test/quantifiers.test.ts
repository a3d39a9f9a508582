import { describe, expect, it } from "vitest";
import { solve } from "./support.js";

describe("model-based projection", () => {
  it.each([
    ["(forall ((x Real) (y Real)) (=> (< x y) (exists ((z Real)) (< x z y))))", true],
    ["(forall ((x Int) (y Int)) (=> (< x y) (exists ((z Int)) (< x z y))))", false],
    ["(forall ((x Int)) (exists ((y Int)) (or (= x (* 2 y)) (= x (+ (* 2 y) 1)))))", true],
    [
      "(forall ((n Int)) (=> (> n 7) (exists ((a Int) (b Int)) (and (>= a 0) (>= b 0) (= n (+ (* 3 a) (* 5 b)))))))",
      true,
    ],
    [
      "(forall ((n Int)) (=> (> n 6) (exists ((a Int) (b Int)) (and (>= a 0) (>= b 0) (= n (+ (* 3 a) (* 5 b)))))))",
      false,
    ],
    ["(forall ((r Real)) (exists ((n Int)) (and (<= n r) (< r (+ n 1)))))", true],
    ["(exists ((x Int)) (forall ((y Int) (p Bool)) (<= (ite p (mod y 5) (- (abs y))) x 4)))", true],
    ["(exists ((x Real)) (forall ((y Real)) (exists ((z Real)) (and (< y z) (< z x)))))", false],
  ])("finds that %s is %s, with nothing trusted", async (sentence, truth) => {
    const [holds, fails] = truth
      ? [sentence, `(not ${sentence})`]
      : [`(not ${sentence})`, sentence];
    expect(
      (await solve(`(assert ${holds})`, { methods: ["projection"], check: false })).status,
    ).toBe("sat");
    const refuted = await solve(`(assert ${fails})`, { methods: ["projection"] });
    expect(refuted.status).toBe("unsat");
    expect(Object.keys(refuted.trusted ?? {})).toEqual([]);
  });

  it("declines a free function of a bound variable", async () => {
    const script = "(declare-fun f (Int) Int)(assert (forall ((x Int)) (< x (f x))))";
    expect((await solve(script, { methods: ["projection"] })).reason).toContain("no method");
  });
});
