import { createSolver, floats, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { soakCdcl } from "../../../test/support/answers.js";
import { verdictOn } from "../../../test/support/verdict.js";

const DECLARATIONS = `
  (declare-const x F) (declare-const y F) (declare-const z F) (declare-fun g (F) Int)
  (declare-const m RoundingMode) (declare-const r Real) (declare-const s Real)`;

function solve(format, assertions, options = {}) {
  const script = `(define-sort F () (_ FloatingPoint ${format})) ${DECLARATIONS}
    (define-fun of ((it Real)) F ((_ to_fp ${format}) RNE it))
    (assert (and ${assertions.replaceAll("FORMAT", format)})) (check-sat)`;
  return verdictOn(script, { check: false, steps: 20_000_000, ...options });
}

describe("conflict-driven search", () => {
  it.each([
    ["sat", "(not (fp.eq x x))"],
    ["sat", "(= (of 1.25) ((_ to_fp FORMAT) m 5.0 (- 2)) ((_ to_fp FORMAT) m 1 0.625))"],
    ["sat", "(= (of 2.0) ((_ to_fp FORMAT) #b0 #b10000 (_ bv0 10)))"],
    ["sat", "(fp.eq x y) (distinct x y)"],
    ["unsat", "(fp.isNaN x) (fp.isNaN y) (distinct (g x) (g y))"],
    ["unsat", "(distinct m RNE RNA RTP RTN RTZ)"],
    ["sat", "(distinct (fp.min x y) (fp.min y x))"],
    ["unsat", "(fp.isZero x) (fp.isZero y) (not (fp.isZero (fp.max x y)))"],
    ["sat", "(fp.isNaN x) (= ((_ fp.to_ubv 4) m x) #x7)"],
    ["unsat", "(fp.isNaN x) (fp.isNaN y) (distinct ((_ fp.to_sbv 4) m x) ((_ fp.to_sbv 4) m y))"],
    ["unsat", "(distinct x ((_ to_fp FORMAT) (fp.to_ieee_bv x)))"],
    ["sat", "(fp.isNaN x) (= (fp.to_ieee_bv x) #xfe01)"],
    ["sat", "(fp.isInfinite x) (= (fp.to_real x) 7.0)"],
    ["sat", "(fp.isNormal x) (< 0.1 (fp.to_real x) 0.1001)"],
    ["unsat", "(fp.isNormal x) (= (fp.to_real x) 0.1)"],
    ["unsat", "(< r s) (fp.gt ((_ to_fp FORMAT) m r) ((_ to_fp FORMAT) m s))"],
    ["sat", "(< r s) (= (of r) (of s) (of 0.3))"],
    ["unsat", "(fp.isNormal x) (distinct x ((_ to_fp FORMAT) m (fp.to_real x)))"],
    ["sat", "(distinct (fp.add m (fp.add m x y) z) (fp.add m x (fp.add m y z)))"],
    ["unsat", "(distinct (fp.add m x x) (fp.mul m x (of 2.0)))"],
  ])("%s: %s", async (status, assertions) => {
    const checked = status === "sat" ? { checked: true } : {};
    expect(await solve("5 11", assertions, { engine: "cdcl" })).toMatchObject({
      status,
      ...checked,
    });
  });

  it.each([
    ["signs", "(fp.isNegative (fp.mul m x x))"],
    [
      "bounds",
      "(fp.leq (of 1.0) x y (of 10.0)) (fp.leq x (of 10.0)) (fp.leq (of 1.0) y) (fp.gt (fp.add m (fp.mul m x y) x) (of 110.0))",
    ],
    ["order", "(fp.leq x y) (fp.gt (fp.add m x z) (fp.add m y z))"],
  ])("needs no circuit for what follows from %s", async (_, assertions) => {
    const { status, stats } = await solve("11 53", assertions, { engine: "cdcl" });
    expect([status, stats["floats.circuits"]]).toEqual(["unsat", undefined]);
  });

  it("gives proofs that are checked in full, for comparisons and for tiny formats", async () => {
    const expected = { status: "unsat", checked: true };
    const cycle = "(fp.lt x y) (fp.leq (fp.neg x) (fp.neg y))";
    expect(await solve("5 11", cycle, { check: true })).toMatchObject(expected);
    const square = "(fp.lt (fp.mul RTZ x x) (fp.neg (fp.abs x)))";
    expect(await solve("2 3", square, { check: true })).toMatchObject(expected);
  });

  it.each(["floats", "floats-conversions"])(
    "random problems get answers whose evidence is right: %s",
    (profile) => expect(soakCdcl(profile, 12, 300_000).failures).toEqual([]),
    60_000,
  );
});

it("local search solves a polynomial equation in doubles", async () => {
  const cubic =
    "(fp.lt (of 1.0) x) (fp.eq (fp.mul RNE x (fp.mul RNE x (fp.add RNE x y))) (of 1000.5)) (fp.lt x y)";
  expect(await solve("11 53", cubic, { methods: ["float-search"] })).toMatchObject({
    status: "sat",
    checked: true,
  });
});

it.each([
  ["unsat", "(= (* r r) 2.0) (fp.gt (of r) (of 2.0))"],
  ["unsat", "(= (* r r) 2.0) (< 0 r) (distinct (of r) (fp.sqrt RNE (of 2.0)))"],
  ["sat", "(= (* r r) 2.0) (< 0 r) (= ((_ to_fp FORMAT) RTP r) (fp.sqrt RTP (of 2.0)))"],
  ["sat", "(= (* 1000 r r r) (- 7.0)) (fp.lt ((_ to_fp FORMAT) m r) ((_ to_fp FORMAT) RTZ r))"],
])("rounds an irrational number, %s: %s", async (status, assertions) => {
  const checked = status === "sat" ? { checked: true } : {};
  expect(await solve("5 11", assertions)).toMatchObject({ status, ...checked });
});

describe("the language", () => {
  it("prints values that read back", async () => {
    const values = [
      "(_ NaN 3 3)",
      "(_ -zero 3 3)",
      "(_ +oo 3 3)",
      "(fp #b1 #b011 #b01)",
      "roundTowardZero",
    ];
    const output = await runSmtlib(`(check-sat) (get-value (${values.join(" ")}))`);
    for (const value of values) expect(output).toContain(`(${value} ${value})`);
  });

  it.each([
    ["(declare-const x (_ FloatingPoint 1 5))", "at least 2 bits"],
    ["(declare-const x (_ FloatingPoint 99 5))", "at most 48 bits"],
    ["(assert (fp.lt (_ NaN 3 3) (_ NaN 3 4)))", "must have one format"],
    ["(assert (fp.isNaN (fp.sqrt (_ NaN 3 3) (_ NaN 3 3))))", "must be a rounding mode"],
    ["(assert (fp.isNaN ((_ to_fp 8 24) #x00)))", "takes 32 bits"],
  ])("refuses %s", async (script, message) => {
    expect(await runSmtlib(`${script} (check-sat) (get-info :reason-unknown)`)).toContain(message);
  });

  it("lets a script use the theory's names for its own symbols", async () => {
    const script =
      "(declare-sort Float32 0) (declare-const NaN Float32) (declare-fun fp (Float32) Bool) (assert (fp NaN)) (check-sat)";
    expect((await runSmtlib(script)).trim()).toBe("sat");
  });
});

describe("the builder", () => {
  it("takes and gives JavaScript's numbers", () => {
    const solver = createSolver({ theories: [floats()] });
    const { Float32, Float64, Float128, RoundingMode, constant, eq, not, fp } = solver.terms;
    const [x, y, single] = [Float64, Float64, Float32].map((sort) => constant("x", sort));
    const mode = constant("mode", RoundingMode);
    solver.assert(not(fp.eq(x, x)), fp.isZero(y), fp.lt(fp.div(1, y), 0), eq(single, 0.1));
    solver.assert(fp.gt(fp.add(1, 2 ** -60, mode), 1));
    const { model } = solver.check();
    const terms = [x, y, single, mode, fp.add(0.1, 0.2), fp.convert(Float128, -Infinity)];
    expect(terms.map((term) => model.get(term))).toEqual([
      NaN,
      -0,
      Math.fround(0.1),
      "RTP",
      0.1 + 0.2,
      -Infinity,
    ]);
    const exact = model.get(fp.add(fp.convert(Float128, 1), 2 ** -60));
    expect(exact).toEqual({ numerator: 2n ** 60n + 1n, denominator: 2n ** 60n });
    expect(model.get(fp.toSbv(solver.terms.bitVector(8), -2.9))).toBe(254n);
  });

  it("names a mistake", () => {
    const { fp, Float32 } = createSolver({ theories: [floats()] }).terms;
    expect(() => fp.add(1, 2, "up")).toThrow(/"up" is not a value of sort RoundingMode/);
    expect(() => fp.add(1)).toThrow(/takes 3 arguments/);
    expect(() => fp.fromUbv(Float32, 3)).toThrow(/expected a bit-vector/);
  });
});
