import { derive, Random, Registry, TermBank } from "@satura/kernel";
import { arithmeticOf } from "@satura/numbers";
import { nonlinear } from "@satura/theory-nonlinear";
import { runSmtlib, type RunOptions } from "satura";
import { describe, expect, it } from "vitest";

const NAMES = `(declare-const a Real) (declare-const b Real) (declare-const c Real)
  (declare-const i Int) (declare-const j Int) (declare-const k Int) (declare-fun f (Real) Int)`;

const run = (script: string, options: RunOptions = {}) =>
  runSmtlib(NAMES + script, { steps: 5e6, check: true, ...options });
const statusOf = async (formula: string, options?: RunOptions) =>
  (await run(`(assert (and ${formula}))(check-sat)`, options)).trim();

describe("non-linear problems", () => {
  it.each([
    ["a circle and a cubic", "(= (+ (* a a) (* b b)) 1) (= b (* a a a))", "sat"],
    ["a tangent", "(= (+ (* a a) (* b b)) 1) (>= (* 2 a b) 1)", "sat"],
    ["just past a tangent", "(= (+ (* a a) (* b b)) 1) (> (* 2 a b) 1)", "unsat"],
    ["Motzkin's polynomial", "(< (+ (* a a a a b b) (* a a b b b b) 1) (* 3 a a b b))", "unsat"],
    ["the means of three", "(< 0 a b c) (< (+ (^ a 3) (^ b 3) (^ c 3)) (* 3 a b c))", "unsat"],
    ["two roots that a function parts", "(= (* a a) (* b b) 2) (distinct (f a) (f b))", "sat"],
    ["three roots of a quadratic", "(= (* a a) (* b b) (* c c) 2) (< (f a) (f b) (f c))", "unsat"],
    ["an irrational quotient", "(= (/ 2 a) a) (= (/ a b) 7) (= b 0)", "sat"],
    ["the floor of a root", "(= (* a a) 50) (> a 0) (distinct (to_int a) 7)", "unsat"],
    ["an integer between roots", "(= (* a a a) i) (< 1.9 a 2.1) (not (is_int a))", "sat"],
    ["no whole root", "(= (* i i) 1000003)", "unsat"],
    ["a square root", "(= (^ a 0.5) (- a 1)) (> a 0) (< a 2.6)", "unsat"],
    ["the square root of a negative", "(= (^ a 0.5) (- 3))", "sat"],
    ["a cube root", "(= (^ a (/ 1 3)) (- 2)) (distinct a (- 8))", "unsat"],
    ["three cubes", "(= (+ (^ i 3) (^ j 3) (^ k 3)) 55)", "sat"],
  ])("get their answer on %s", async (_, formula, status) => {
    expect(await statusOf(formula)).toBe(status);
  });

  it("with many variables are solved near a point found in floating point", async () => {
    const points = [0, 1, 2, 3, 4].map((i) => [`x${i}`, `y${i}`]);
    const facts = points.flatMap(([x, y], i) => [
      `(declare-const ${x} Real) (declare-const ${y} Real) (assert (= (+ (* ${x} ${x}) (* ${y} ${y})) 1))`,
      ...points.slice(0, i).map(([u, v]) => `(assert (< (+ (* ${x} ${u}) (* ${y} ${v})) 0.4))`),
    ]);
    expect(await run(`${facts.join("")}(check-sat)`, { methods: ["cdcl"] })).toBe("sat\n");
  });

  it("are solved when a second check brings irrational solutions", async () => {
    const curves = "(assert (and (> a 0) (= (+ (* b b) (* a a)) 1) (= (+ b (* a a) (* a b)) 0)))";
    expect(await run(`(check-sat)${curves}(check-sat)`)).toBe("sat\nsat\n");
  });

  it("keep an integer whole that comes after a solution was found", async () => {
    const script = `(assert (= (* a a) 2)) (check-sat)
      (assert (< 0 (- (* 2 i) b) 1)) (assert (<= 0 b 0.5)) (check-sat)`;
    expect(await run(script, { methods: ["cdcl"] })).toBe("sat\nunsat\n");
  });

  it("have models that read back as they are printed", async () => {
    const facts =
      "(assert (= (+ (* a a) (* b b)) 1)) (assert (= (* 3 a a a) (+ b 1))) (assert (> a 0))";
    const [, values] = (await run(`${facts}(check-sat)(get-value (a))`)).split("\n");
    const value = values.slice("((a ".length, -2);
    expect(value).toMatch(
      /^\(root-obj \(\+ \(\* 9 \(\^ x 5\)\)|^\(root-obj \(\+ \(\* 9 \(\^ x 4\)\)/,
    );
    expect(await run(`${facts}(assert (= a ${value}))(check-sat)`)).toBe("sat\n");
    expect(await run(`${facts}(assert (> a ${value}))(check-sat)`)).toBe("unsat\n");
  });

  it.each([
    ["(root-obj (+ (^ x 2) 1) 1)", "has 0 real roots"],
    ["(root-obj (+ (^ x 2) (- 2)) 0)", "counted from 1"],
    ["(root-obj (* x b) 1)", "a polynomial in x"],
    ["((_ root 1) a)", "an n from 2"],
  ])("refuse %s", async (term, message) => {
    expect(await run(`(assert (= a ${term}))`)).toContain(message);
  });
});

describe("bounded search", () => {
  it("agrees with the other methods on integers with bounds", async () => {
    const statuses = new Set<string>();
    for (let seed = 0; seed < 16; seed++) {
      const random = new Random(seed);
      const term = (depth: number): string => {
        if (depth === 0) return random.pick(["i", "j", "i", "j", "3", "(- 2)"]);
        const [x, y] = [term(depth - 1), term(depth - 1)];
        const forms = [`(* ${x} ${y})`, `(- ${x} ${y})`, `(div ${x} (- 3))`, `(mod ${x} (+ j 9))`];
        return random.pick([...forms, `(abs ${x})`, `(ite (< ${x} 1) ${x} ${y})`]);
      };
      const formula = `(<= (- 3) i 2) (< 0 j 6) (= (* i j) ${term(2)}) (< ${term(2)} ${term(1)})`;
      const blasted = await statusOf(formula, { methods: ["bounded-search"] });
      // A remainder by a term may be by zero as far as its range is known, so `unsat` may be missed.
      const expected = await statusOf(formula, { methods: ["cdcl"] });
      expect(
        expected === "unsat" && formula.includes("mod") ? [expected, "unknown"] : [expected],
      ).toContain(blasted);
      statuses.add(blasted);
    }
    expect([...statuses]).toEqual(expect.arrayContaining(["sat", "unsat"]));
  });

  it.each([
    ["a solution that divides by zero", "(<= 0 i 1) (= (* i i) 0) (= (div 1 i) 5)"],
    ["a solution between its fractions", "(<= 1 a 2) (= (* a a) 2)"],
  ])("does not deny %s", async (_, formula) => {
    const answer = await run(`(assert (and ${formula}))(check-sat)`, {
      methods: ["bounded-search"],
      steps: 5e5,
    });
    expect(answer).toBe("unknown\n");
  });
});

describe("the checker for coverings", () => {
  const bank = new TermBank();
  const theory = nonlinear();
  const terms = arithmeticOf(bank);
  const verdict = (sort: typeof terms.int, limit: number) => {
    const [x, y] = [0, 1].map(() => bank.freshConstant("x", sort));
    const squares = terms.apply("+", [terms.apply("*", [x, x]), terms.apply("*", [y, y])]);
    const clause = bank.or([
      bank.not(terms.le(squares, terms.numeral(3, sort))),
      terms.lt(terms.apply("*", [terms.numeral(2, sort), x, y]), terms.numeral(limit, sort)),
    ]);
    return theory.checkStep?.(derive(clause, "covering"), new Registry(bank, [theory]));
  };

  it("accepts a valid clause, rejects one that fails at a single point, and leaves integers open", () => {
    expect(verdict(terms.real, 4)).toBe(true);
    expect(verdict(terms.real, 3)).toBe(false);
    expect(verdict(terms.int, 3)).toBeUndefined();
  });
});
