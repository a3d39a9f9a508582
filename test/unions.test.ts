// Unions of theories, with a sample of `npm run soak:unions` and of `npm run soak:axioms`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { expectScriptNotSat } from "./support/not-sat.js";
import { range } from "../tools/bench/generators/script.js";
import { soakAxioms } from "../tools/soak/axioms/soak.js";
import { PAIRS, tryUnion } from "../tools/soak/unions/soak.js";

it.each(PAIRS.map((pair, i) => [pair.join(" with "), i]))(
  "both engines decide %s, and a triple",
  (_, i) => {
    for (const round of [0, 1, 3]) {
      const { faults, script } = tryUnion(
        round * PAIRS.length + i,
        ["auto", "saturation"],
        5_000_000,
      );
      expect(faults, script).toEqual([]);
    }
  },
);

const verdict = async (script, options) =>
  (await runSmtlib(script, { steps: 8e6, ...options })).trim();
const folder = join(import.meta.dirname, "unions");

it.each(readdirSync(folder))("decides %s", async (name) => {
  const text = readFileSync(join(folder, name), "utf8");
  const engines = /^(?:hier|evans|card|const)-/.test(name) ? ["auto"] : ["auto", "saturation"];
  for (const engine of engines)
    expect(await verdict(text, { engine })).toBe(/:status (\w+)/.exec(text)[1]);
});

describe("a union without a model is not sat by saturation", () => {
  const record = (
    field,
  ) => `(declare-sort R 0) (declare-fun get (R) ${field}) (declare-fun set (R ${field}) R)
    (assert (forall ((r R) (v ${field})) (= (get (set r v)) v)))
    (assert (forall ((r R) (q R)) (=> (= (get r) (get q)) (= r q))))`;
  const into = (from, to) => `(declare-fun in (${from}) ${to}) (declare-fun out (${to}) ${from})
    (assert (forall ((x ${from})) (= (out (in x)) x)))`;
  const ordered =
    "(declare-const a Dense) (declare-const b Dense) (declare-fun f (Dense Dense) Dense)";
  const rises = (from, to) =>
    `(assert (forall ((x Dense) (y Dense) (z Dense)) (=> (dense.less x y) (dense.less ${from} ${to}))))`;

  it.each([
    ["reals in records of an integer", record("Int") + into("Real", "R")],
    ["integers in records of a bit-vector", record("(_ BitVec 8)") + into("Int", "R")],
    [
      "records that an axiom tells apart, with equal fields",
      `${record("Int")} ${into("Int", "R")} (assert (= (get (in 1)) (get (in 2))))`,
    ],
    [
      "integers in arrays over a bounded sort",
      `(declare-sort U 0) (declare-const u U) (assert (forall ((x U)) (= x u))) ${into("Int", "(Array U Bool)")}`,
    ],
    [
      "a dense order of two elements",
      `${ordered} (assert (forall ((x Dense)) (or (= x a) (= x b))))`,
    ],
    ["a dense order inside a byte", `${ordered} ${into("Dense", "(_ BitVec 8)")}`],
    [
      "a function that rises in two arguments, off the diagonal",
      `${ordered} ${rises("(f x z)", "(f y z)")} ${rises("(f z x)", "(f z y)")}
      (assert (and (dense.less a b) (dense.less (f b b) (f a a))))`,
    ],
    [
      "a falling function that stays above its argument",
      `${ordered} ${rises("(f y z)", "(f x z)")}
      (assert (forall ((x Dense) (z Dense)) (dense.less x (f x z))))`,
    ],
    [
      "a bound that is met, beside a strict slope",
      `${ordered} ${rises("(f z x)", "(f z y)")}
      (assert (forall ((x Dense) (z Dense)) (not (dense.less (f x z) x)))) (assert (= (f a b) a))`,
    ],
  ])("%s", (_, script) => {
    const methods = ["rewriting", "saturation-in-cdcl", "order-graph"];
    expectScriptNotSat(script, { methods });
  });
});

describe("the soak for axioms", () => {
  const options = { run: runSmtlib, steps: 60_000, cases: [] };

  it("finds no fault", async () => {
    const { findings, counts } = await soakAxioms(range(8, 1), options);
    expect(findings).toEqual([]);
    expect(counts.get("values given")).toBeGreaterThan(20);
  });

  it.each([
    ["says sat to everything", () => "sat\n", /does not fit|overlooks/],
    [
      "makes every formula false",
      (script) => `sat\n${"((t false))\n".repeat(script.split("get-value").length)}`,
      /false value/,
    ],
  ])("catches a solver that %s", async (_, answer, fault) => {
    const { findings } = await soakAxioms(range(8, 1), {
      ...options,
      run: async (script) => answer(script),
    });
    expect(findings.map((one) => one.fault).join()).toMatch(fault);
  });
});
