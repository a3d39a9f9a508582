import { derive, Random, type Term } from "@satura/kernel";
import { bitvectors, createSolver, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { isInstalled } from "../../../test/support/peers.js";
import { soak } from "../../../tools/soak/soak.js";
import { Workbench } from "./workbench.js";

interface Answer {
  readonly status: string;
  readonly checked: boolean;
  readonly stats: Record<string, number>;
}

async function solve(width: number, assertions: string, options = {}): Promise<Answer> {
  const script = `
    (define-sort V () (_ BitVec ${width})) (declare-fun f (V) V) (declare-const n Int)
    (declare-const x V) (declare-const y V) (declare-const z V) ${assertions} (check-sat)`;
  return JSON.parse(
    await runSmtlib(script, { json: true, steps: 5_000_000, ...options }),
  ) as Answer;
}

describe("bit-blasting", () => {
  it("gives a counter only the wires that it can reach, and all of those", async () => {
    const counter = Array.from({ length: 16 }, (_, i) => i).reduce(
      (sum, i) =>
        `(let ((c ${sum})) (ite (= ((_ extract ${i} ${i}) x) #b1) (bvadd c (_ bv2 64)) c))`,
      "((_ zero_extend 63) ((_ extract 0 0) y))",
    );
    const reaching = (count: number) => solve(64, `(assert (bvuge ${counter} (_ bv${count} 64)))`);
    const [full, beyond] = [await reaching(33), await reaching(34)];
    expect(full).toMatchObject({ status: "sat", checked: true });
    expect(beyond.status).toBe("unsat");
    expect(full.stats.variables).toBeLessThan(300);
  });

  it("shows free functions and arrays that a sort is finite", async () => {
    const functions = "(assert (distinct (f x) (f y) (f z)))";
    const arrays = `(declare-const a (Array V Int))
      (assert (distinct (select a x) (select a y) (select a z)))`;
    for (const assertions of [functions, arrays]) {
      expect((await solve(1, assertions)).status).toBe("unsat");
      expect(await solve(2, assertions)).toMatchObject({ status: "sat", checked: true });
    }
  });

  it("sees that two copies of a circuit, defined case by case, are one", async () => {
    const copy = (name: string): string =>
      Array.from({ length: 30 }, (_, i) => {
        const [last, next, top] = [
          i === 0 ? "x" : `${name}${i - 1}`,
          `${name}${i}`,
          `t${name}${i}`,
        ];
        return `(declare-const ${next} V) (declare-const ${top} (_ BitVec 1))
          (assert (= ${top} ((_ extract 31 31) ${last})))
          (assert (ite (= ${top} #b0) (= ${next} (bvadd ${last} y)) (= ${next} (bvxor ${last} z))))`;
      }).join("");
    const answer = await solve(32, `${copy("a")} ${copy("b")} (assert (distinct a29 b29))`);
    expect(answer).toMatchObject({ status: "unsat", stats: { conflicts: 0 } });
  });

  it("cancels a constant that both sides add", async () => {
    const sum = (term: string): string => `(bvadd ${term} z (_ bv77 64))`;
    const facts = `(assert (xor (= ${sum("x")} ${sum("(bvmul y y)")}) (= (bvadd x z) (bvadd (bvmul y y) z))))`;
    const answer = await solve(64, facts, { check: true });
    expect(answer).toMatchObject({ status: "unsat", checked: true, stats: { conflicts: 0 } });
  });

  it("builds the circuit of a wide product only when a model needs it", async () => {
    const bounded = await solve(512, "(assert (bvugt (bvurem x y) x))");
    expect(bounded.status).toBe("unsat");
    expect(bounded.stats["bitvectors.refinements"]).toBeUndefined();
    const factors = await solve(
      32,
      `(assert (= (bvmul x y) (_ bv391 32)))
      (assert (and (bvult (_ bv1 32) x) (bvult x y) (bvult y (_ bv100 32))))`,
    );
    expect(factors).toMatchObject({ status: "sat", stats: { "bitvectors.refinements": 1 } });
  });

  it("builds large circuits in turns, and answers only when they are whole", async () => {
    const odd = `(_ bv${3n ** 160n} 256)`;
    const lowBit = (term: string): string => `((_ extract 0 0) ${term})`;
    const products = `(assert (bvult (bvmul x ${odd}) (bvmul y z)))`;
    const options = { engine: "cdcl", steps: 100_000_000 };
    expect(await solve(256, products, options)).toMatchObject({ status: "sat", checked: true });
    const clash = `(assert (bvult ${lowBit("x")} ${lowBit("y")})) (assert (bvult ${lowBit("y")} ${lowBit("z")}))`;
    expect((await solve(256, products + clash, options)).status).toBe("unsat");
  });

  it("gives up on very wide conversions and multiples before they fill the memory", async () => {
    const options = { engine: "cdcl", steps: 1_000_000 };
    for (const assertion of [
      "(assert (< n (ubv_to_int x) (* 2 n)))",
      `(assert (bvult (bvmul x #x${"7".repeat(25_000)}) y))`,
    ]) {
      expect((await solve(100_000, assertion, options)).status).toBe("unknown");
    }
  });

  it("pauses while it builds a circuit, so that a signal can stop it", () => {
    const solver = createSolver({ theories: [bitvectors()] });
    const bench = new Workbench(solver.bank);
    const [x, y] = ["x", "y"].map((name) => bench.constant(name, 512));
    solver.assert(
      bench.apply("bvult", [bench.apply("bvmul", [x, bench.v.value(3n ** 320n, 512)]), y]),
    );
    const marks = [0];
    solver.check({
      engine: "cdcl",
      steps: 1_000_000,
      onProgress: ({ steps }) => marks.push(steps),
    });
    expect(marks.at(-1)).toBeGreaterThan(800_000);
    expect(Math.max(...marks.slice(1).map((mark, i) => mark - marks[i]))).toBeLessThan(250_000);
  });

  it("converts to and from integers", async () => {
    const wraps =
      "(assert (< n 0)) (assert (= ((_ int2bv 4) n) x)) (assert (= (sbv_to_int x) (- 3)))";
    expect(await solve(4, wraps)).toMatchObject({ status: "sat", checked: true });
    expect((await solve(4, "(assert (bvult x y)) (assert (> (bv2nat x) 14))")).status).toBe(
      "unsat",
    );
  });

  it("handles a term nested 100,000 deep", async () => {
    const deep = `${"(bvadd y (bvnot ".repeat(50_000)}x${"))".repeat(50_000)}`;
    const result = await solve(2, `(assert (distinct ${deep} x))`, { steps: 50_000_000 });
    expect(result.status).toBe("unsat");
  });

  it("gives proofs that are checked in full", async () => {
    const claim =
      "(assert (bvult y z)) (assert (bvule x y)) (assert (bvuge (bvsub y x) (bvsub z x)))";
    expect(await solve(16, claim, { check: true })).toMatchObject({
      status: "unsat",
      checked: true,
    });
  });
});

describe("superposition with the theory of bits", () => {
  const cycle = "(assert (bvult x y)) (assert (bvult y z)) (assert (bvult z x))";

  it.each(["solving", "transformed", "standard"])(
    "refutes a cycle with the preset %s",
    async (preset) => {
      expect((await solve(2, cycle, { calculus: `bits:${preset}` })).status).toBe("unsat");
    },
  );

  it("loses no clause when a derived one equals a case of a split", async () => {
    const underflow = "(assert (not (= (bvult x (bvsub x z)) (bvult x z))))";
    expect((await solve(6, underflow, { calculus: "bits:transformed" })).status).toBe("unsat");
  });

  it("uses an axiom over vectors too wide to expand", async () => {
    const assertions = "(assert (forall ((v V)) (= (f v) (bvnot v)))) (assert (= (f x) x))";
    expect((await solve(12, assertions, { calculus: "bits" })).status).toBe("unsat");
  });
});

describe("on random problems", () => {
  const peers = isInstalled("z3") ? ["z3"] : [];

  it.each(["bitvectors", "bitvectors-arrays"])(
    "the engines agree, and with Z3 if present: %s",
    (profile) => {
      const seeds = Array.from({ length: 15 }, (_, i) => i + 1);
      const report = soak(profile, seeds, {
        engines: ["cdcl", "calculus=bits"],
        peers,
        steps: 500_000,
      });
      expect(report.failures).toEqual([]);
      expect(report.counts.get("cdcl unknown")).toBeUndefined();
    },
  );
});

describe("checkStep", () => {
  const bench = new Workbench();
  const { bank } = bench;
  const check = (formula: Term, rule = "rewrite"): boolean | undefined =>
    bench.theory.checkStep?.(derive(formula, rule, [], "bitvectors"), bench.registry);

  it("accepts what rewriting and circuits claim, and rejects the opposite", () => {
    const random = new Random(3);
    for (let round = 0; round < 150; round++) {
      const formula = bench.randomFormula(random, 1);
      for (const image of [bench.simplified(formula), bench.blasted(formula)]) {
        expect(check(bank.equal(formula, image))).toBe(true);
        expect(check(bank.equal(formula, bank.not(image)))).toBe(false);
      }
    }
  });

  it("knows the laws of wide sums and products, and no false ones", () => {
    const [x, y, z] = ["x", "y", "z"].map((name) => bench.constant(name, 64));
    const sum = (...parts: Term[]): Term => bench.v.variadic("bvadd", parts);
    const times = (...parts: Term[]): Term => bench.v.variadic("bvmul", parts);
    const product = times(x, sum(y, z));
    const one = bench.v.negate(sum(x, bench.v.not(x)));
    const isNever = (left: Term): Term => bank.equal(bank.equal(left, product), bank.false);
    expect(check(bank.equal(product, sum(times(z, x), times(x, y))))).toBe(true);
    expect(check(isNever(sum(times(z, x), times(x, y), one)))).toBe(true);
    expect(
      check(
        bank.equal(
          bank.equal(sum(product, y), y),
          bank.equal(times(x, y), bench.v.negate(times(x, z))),
        ),
      ),
    ).toBe(true);
    expect(check(bank.equal(product, sum(times(z, x), y)))).not.toBe(true);
    expect(check(isNever(sum(product, y)))).not.toBe(true);
    expect(check(bank.equal(bank.equal(sum(x, x), sum(y, y)), bank.equal(x, y)))).not.toBe(true);
  });

  it("rejects a clause that is not one of its gate", () => {
    const [a, b] = [0, 1].map((position) => bench.v.isSet(bench.constant("x", 4), position));
    expect(check(bank.or([bank.not(bank.and([a, b])), a]), "gate")).toBe(true);
    expect(check(bank.or([bank.and([a, b]), bank.not(a)]), "gate")).toBe(false);
  });
});
