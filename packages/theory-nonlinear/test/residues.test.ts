import { derive, Random, Registry, TermBank } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { arithmeticOf } from "@satura/numbers";
import { nonlinear } from "@satura/theory-nonlinear";
import { describe, expect, it } from "vitest";
import { verdictOn } from "../../../test/support/verdict.js";
import { obstruction } from "../src/integers/congruences.js";
import { effort } from "./support.js";

const NAMES = "(declare-const x Int) (declare-const y Int) (declare-const z Int)";

describe("arithmetic modulo a constant", () => {
  it.each([
    ["unsat", "(= 1 (mod (* x (+ x 1)) 2))"],
    ["unsat", "(distinct (* x (+ x 1)) (* 2 (div (* x (+ x 1)) 2)))"],
    ["unsat", "(= 1 (mod x 2) (mod y 2)) (= 0 (mod (* x y) 2))"],
    ["unsat", "(distinct 0 (mod (- (* x x x x x) x) 30))"],
    ["unsat", "(= (+ (* x x) (* y y)) (+ 3 (* 4 z)))"],
    ["unsat", "(= (+ (* x x x) (* y y y) (* z z z)) 31)"],
    ["unsat", "(distinct (mod (* (mod x 1000) (mod y 1000)) 1000) (mod (* x y) 1000))"],
    ["sat", "(distinct (mod (* (mod x 10) y) 4) (mod (* x y) 4))"],
    ["sat", "(= 4 (mod (* x x) 12)) (= 2 (mod (* x y) 6)) (> x 20)"],
  ])("gives %s for %s", async (status, assertions) => {
    const answer = await verdictOn(`${NAMES} (assert (and true ${assertions}))`);
    expect(answer).toMatchObject({ status, checked: true });
  });

  it("refutes only equations that have no small solution, and needs each that it names", () => {
    const random = new Random(7);
    const monomial = () => ({
      coefficient: BigInt(random.below(13) - 6),
      factors: Array.from({ length: random.below(4) }, () => random.below(2)).sort(),
    });
    let refuted = 0;
    for (let i = 0; i < 300; i++) {
      const equations = [0, 1, 2].map(() => [monomial(), monomial(), monomial()]);
      const modulus = random.pick([2, 3, 4, 9]);
      const range = Array.from({ length: modulus }, (_, n) => BigInt(n - 4));
      const isSolvable = (positions) =>
        [...tuples([range, range])].some((values) =>
          positions.every((position) => {
            const parts = equations[position].map(({ coefficient, factors }) =>
              factors.reduce((product, x) => product * values[x], coefficient),
            );
            return parts.reduce((a, b) => a + b) % BigInt(modulus) === 0n;
          }),
        );
      const core = obstruction(effort, equations, modulus);
      if (core === undefined) continue;
      refuted++;
      expect(isSolvable(core)).toBe(false);
      expect(core.every((_, j) => isSolvable(core.toSpliced(j, 1)))).toBe(true);
    }
    expect(refuted).toBeGreaterThan(50);
  });

  it("has a checker that accepts only what holds", () => {
    const bank = new TermBank();
    const registry = new Registry(bank, [nonlinear()]);
    const terms = arithmeticOf(bank);
    const [x, real] = [terms.int, terms.real].map((sort) => bank.freshConstant("x", sort));
    const int = (n) => terms.numeral(n, terms.int);
    const square = (it) => terms.apply("*", [it, it]);
    const mod = (it, n) => terms.apply("mod", [it, int(n)]);
    const check = (rule, formula, ...certificate) =>
      nonlinear().checkStep(derive(formula, rule, [], "nonlinear", certificate), registry);
    const denies = (left, right, modulus) =>
      check("residues", bank.not(bank.equal(left, right)), int(modulus));
    const equates = (left, right) => check("congruent", bank.equal(left, right));
    expect([
      denies(mod(square(x), 4), int(2), 4),
      equates(mod(square(mod(x, 8)), 4), mod(square(x), 4)),
    ]).toEqual([true, true]);
    expect([
      denies(mod(square(x), 4), int(1), 4),
      denies(mod(square(x), 7), int(2), 4),
      denies(square(real), terms.numeral(2, terms.real), 4),
      check("residues", bank.equal(square(x), int(2)), int(4)),
      equates(mod(square(mod(x, 6)), 4), mod(x, 4)),
      equates(mod(x, 4), mod(x, 8)),
    ]).toEqual(new Array(6).fill(false));
  });
});
