import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { isInstalled, z3Verdicts } from "../../../test/support/peers.js";
import { declare, solve, statusOf } from "./support.js";

const NAMES = `${declare("Int", "x y z w")}${declare("Real", "a b c")}(declare-fun f (Int) Int)`;

describe("the ground solver", () => {
  it.each([
    ["a gap between reals", "(< a b (+ a 0.001))", "sat"],
    ["no gap between integers", "(< x y (+ x 1))", "unsat"],
    ["a strict cycle of differences", "(and (< a b) (<= b (+ c 2)) (<= c (- a 2)))", "unsat"],
    [
      "differences too large for the graph",
      "(<= (+ x 9007199254740993) y (+ x 9007199254740992) z)",
      "unsat",
    ],
    ["an unbounded strip", "(and (<= 0 w 0) (<= 1 (+ (* 3 x) (* (- 3) y) w) 2))", "unsat"],
    ["equations of clashing parity", "(= (+ (* 2 x) (* 6 w)) (+ (* 4 z) (* 2 y) 1))", "unsat"],
    [
      "a long thin needle",
      "(and (<= 1 (- (* 100003 x) (* 70001 y)) 17) (<= 1 (- (* 100004 x) (* 70001 y)) 17))",
      "unsat",
    ],
    [
      "a needle with a real coordinate",
      "(and (<= 1 (- (* 910000007 x) (* 670000003 a)) 40000) (<= 1 (- (* 910000008 x) (* 670000002 a)) 40000) (<= 0.5 (- a y) 0.500000001))",
      "unsat",
    ],
    ["a floor", "(and (= (to_int a) 2) (not (is_int a)) (> a 2.9))", "sat"],
    ["remainders", "(and (= (mod x 6) 1) (= (mod x 4) 2))", "unsat"],
    ["nested remainders", "(distinct (mod (+ (mod (+ x 1) 6) 2) 3) (mod x 3))", "unsat"],
    [
      "a non-convex interval",
      "(and (<= 1 x 2) (distinct (f x) (f 1)) (distinct (f x) (f 2)))",
      "unsat",
    ],
    [
      "division by zero as a free choice",
      "(and (= (div 1 0) 5) (= (/ a 0) 2) (= (mod 1 0) 7))",
      "sat",
    ],
    [
      "division by zero as a function",
      "(and (<= x y x) (<= 0 z 0) (< (div x z) (div y 0)))",
      "unsat",
    ],
    ["a negative square", "(< (* a a) 0)", "unsat"],
    ["monotone products", "(and (< 0 z) (< x y) (>= (* x z) (* y z)))", "unsat"],
    ["a member of an ideal", "(and (= (* a b) 1) (= (* a c) 1) (distinct b c))", "unsat"],
    ["a factorisation", "(and (= (* x y) 35) (< 1 x y))", "sat"],
    ["an irrational root", "(= (* a a) 2)", "sat"],
  ])("answers on %s", async (_, formula, status) => {
    expect(await statusOf(`${NAMES}(assert ${formula})`)).toBe(status);
  });

  it("moves unrelated arguments apart instead of splitting on them", async () => {
    const names = Array.from({ length: 100 }, (_, i) => `i${i}`);
    const facts = names.map((name, i) => `(assert (and (>= ${name} 0) (= (f ${name}) ${i})))`);
    const { status, stats } = await solve(NAMES + declare("Int", names.join(" ")) + facts.join(""));
    expect(status).toBe("sat");
    expect(stats.finalChecks).toBeLessThan(10);
  });
});

function randomSystem(seed: number): string {
  const random = new Random(seed);
  const size = random.pick([3, 20, 500]);
  const names = Array.from({ length: 2 + random.below(7) }, (_, i) => `v${i}`);
  const number = (): string => `(- ${random.below(2 * size + 1)} ${size})`;
  const constraint = (): string => {
    const sum = `(+ ${names.map((name) => `(* ${number()} ${name})`).join(" ")})`;
    const relation = random.pick(["<=", "<", "<=", "=", "between"]);
    return relation === "between"
      ? `(<= 1 ${sum} ${1 + random.below(size)})`
      : `(${relation} ${sum} ${number()})`;
  };
  const declarations = names.map((name) => declare(random.chance(0.15) ? "Real" : "Int", name));
  const count = 1 + random.below(names.length + 4);
  return [...declarations, ...Array.from({ length: count }, () => `(assert ${constraint()})`)].join(
    "",
  );
}

describe("random integer and mixed systems", () => {
  const scripts = Array.from({ length: 80 }, (_, seed) => randomSystem(seed));

  it("are all decided with evidence that checks", async () => {
    const answers = await Promise.all(scripts.map((script) => solve(script)));
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set(["sat", "unsat"]));
    expect(answers.some(({ stats }) => stats["arithmetic.cuts"] !== undefined)).toBe(true);
  });

  it.skipIf(!isInstalled("z3"))("never get the opposite of Z3's answer", async () => {
    const sample = scripts.slice(0, 12);
    const theirs = z3Verdicts(sample.map((script) => `${script}(check-sat)`));
    for (const [i, script] of sample.entries())
      expect([await statusOf(script), "unknown"]).toContain(theirs[i]);
  });
});
