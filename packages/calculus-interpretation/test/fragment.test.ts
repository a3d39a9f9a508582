import { Random } from "@satura/kernel";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { answer } from "../../../test/support/answers.js";

const ALONE = { methods: ["almost-uninterpreted"], steps: 2e6 };
const INTEGERS = `(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
  (declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-const m Int) (declare-const n Int)`;
const ELEMENTS = `(declare-sort U 0) (declare-const u U) (declare-const v U)
  (declare-const c (Array U Int)) (declare-const d (Array U Int)) (declare-fun next (U) U)
  (declare-const h (Array U (Array Int Int))) (declare-const k (Array U (Array Int Int)))`;
const SORTED = "(forall ((i Int) (j Int)) (=> (<= 0 i j n) (<= (select a i) (select a j))))";

function script(formulas) {
  return INTEGERS + ELEMENTS + formulas.map((formula) => `(assert ${formula})`).join("");
}

describe("almost uninterpreted formulas and array properties", () => {
  it.each([
    ["sat", "a write that keeps an array sorted", [SORTED, "(= a (store b 2 7))", "(> n 5)"]],
    ["unsat", "a write that cannot", [SORTED, "(= a (store (store b 1 9) 3 7))", "(> n 5)"]],
    [
      "unsat",
      "the index beside a write",
      [
        "(forall ((i Int)) (= (select a i) 0))",
        "(forall ((i Int)) (= (select b i) 1))",
        "(= a (store b m 0))",
      ],
    ],
    [
      "unsat",
      "arrays that agree everywhere",
      ["(forall ((i Int)) (= (select a i) (select b i)))", "(not (= a b))"],
    ],
    [
      "unsat",
      "nested arrays that agree everywhere",
      [
        "(forall ((x U) (i Int)) (= (select (select h x) i) (select (select k x) i)))",
        "(not (= h k))",
      ],
    ],
    [
      "sat",
      "a write that covers its whole sort",
      ["(forall ((x U)) (and (= (select c x) 0) (= (select d x) 1)))", "(= c (store d u 0))"],
    ],
    [
      "unsat",
      "a write that would have to",
      [
        "(forall ((x U)) (and (= (select c x) 0) (= (select d x) 1)))",
        "(= c (store d u 0))",
        "(distinct u v)",
      ],
    ],
    ["sat", "nested functions", ["(forall ((x Int)) (< (f (g x)) (g x)))", "(= (f 3) (g 4) 8)"]],
    [
      "unsat",
      "nested functions",
      ["(forall ((x Int)) (< (f (g x)) 0))", "(forall ((y Int)) (> (f y) 0))"],
    ],
    [
      "sat",
      "an offset",
      ["(forall ((i Int)) (=> (<= 0 i n) (= (f (+ i m)) (g i))))", "(< (f m) (g n))"],
    ],
    [
      "unsat",
      "an offset",
      [
        "(forall ((i Int)) (=> (<= 0 i n) (= (f (+ i m)) (g i))))",
        "(< 0 n)",
        "(< (f (+ m 1)) (g 1))",
      ],
    ],
    [
      "unsat",
      "a gap between strict bounds",
      [
        "(forall ((i Int)) (=> (< m i n) (< (f i) (f m))))",
        "(forall ((i Int)) (= (f i) 0))",
        "(< (+ m 1) n)",
      ],
    ],
  ])("give %s for %s", async (status, _, formulas) => {
    const found = await answer(script(formulas), { ...ALONE, check: status === "unsat" });
    expect(found).toMatchObject(status === "unsat" ? { status, checked: true } : { status });
  });

  it.each([
    ["an offset that goes round", "(forall ((i Int)) (< 0 (f (+ i 1)) (f i)))"],
    [
      "a strict guard between variables",
      "(forall ((i Int) (j Int)) (=> (< i j) (< 0 (f j) (f i))))",
    ],
    ["a variable in a sum", "(forall ((i Int)) (= (f i) (* 2 i)))"],
    ["a variable as a value", "(forall ((i Int)) (and (< i (f i)) (< (f i) n)))"],
    ["a function that feeds itself", "(forall ((x U)) (< (select c x) (select c (next x))))"],
    ["a variable for an array", "(forall ((e (Array Int Int))) (= (select e 0) 0))"],
    ["a write at a variable", "(forall ((i Int)) (= a (store b i 0)))"],
    ["a strict bound on reals", "(forall ((x Real)) (not (< 0.0 x 1.0)))"],
    [
      "arrays that are told apart by a function",
      "(and (forall ((i Int)) (= (select a i) (select b i))) (distinct (size a) (size b)))",
    ],
  ])("leave out %s", async (_, formula) => {
    const { status, reason } = await answer(
      `(declare-fun size ((Array Int Int)) Int) ${script([formula])}`,
      ALONE,
    );
    expect([status, reason]).toEqual(["unknown", expect.stringMatching(/no method/)]);
  });

  it("give values that hold beyond the instances", async () => {
    const formulas = [
      "(forall ((i Int)) (= (select a i) (ite (< i 0) 1 2)))",
      "(= b (store a 3 7))",
    ];
    const query = "(check-sat) (get-value ((select b 3) (select b (- 90)) (select b 90)))";
    expect(await runSmtlib(script(formulas) + query, ALONE)).toBe(
      "sat\n(((select b 3) 7) ((select b (- 90)) 1) ((select b 90) 2))\n",
    );
  });

  it("agree with all the instances over a window, on random problems", async () => {
    // The constants lie in [0, 2] and each guard is within two of one, so nothing happens outside.
    const window = [-4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6].map((i) => (i < 0 ? `(- ${-i})` : `${i}`));
    const seen = new Set();
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const pick = (...items) => random.pick(items);
      const bound = () => pick("m", "n", "1", "(+ m 1)");
      const guard = (x) => {
        const sides = pick([x, bound()], [bound(), x]).join(" ");
        return `(${pick("<", "<=", "=", "distinct")} ${sides})`;
      };
      const read = (x) => `(select ${pick("a", "b", `(store a ${bound()} 1)`)} ${x})`;
      const properties = Array.from({ length: 4 }, () => {
        const claim = `(${pick("<", "<=", "=")} ${read("?")} ${pick("0", "1", read(bound()), read("?"))})`;
        return `(=> (and ${guard("?")} ${pick("true", guard("?"))}) ${claim})`;
      });
      const facts = ["(<= 0 m 2)", "(<= 0 n 2)", `(< ${read(bound())} ${read(bound())})`];
      const general = properties.map((each) => `(forall ((i Int)) ${each.replaceAll("?", "i")})`);
      const expanded = properties.flatMap((each) => window.map((i) => each.replaceAll("?", i)));
      const expected = await answer(script([...facts, ...expanded]), { check: false });
      const found = await answer(script([...facts, ...general]), { ...ALONE, check: false });
      expect([seed, found.status]).toEqual([seed, expected.status]);
      seen.add(found.status);
    }
    expect(seen).toEqual(new Set(["sat", "unsat"]));
  });
});
