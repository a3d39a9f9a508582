import { conformance } from "@satura/testkit";
import { arithmetic, createSolver, runSmtlib, sequences } from "satura";
import { describe, expect, it } from "vitest";
import { rulesThatRejectForgeries, solve, storedProofOf } from "./workbench.js";

const DECLARATIONS = `(declare-sort E 0) (declare-const d E) (declare-const e E)
  (declare-const x (Seq E)) (declare-const y (Seq E)) (declare-const z (Seq E))
  (declare-const i Int) (declare-const j Int) (declare-fun f ((Seq E)) Int)
  (declare-const p (Seq Bool)) (declare-const q (Seq Bool)) (declare-const r (Seq Bool))
  (declare-const n (Seq Int)) (declare-const m (Seq (Seq Int))) (declare-const v (Seq (_ BitVec 1)))`;
const script = (assertions) => `${DECLARATIONS} (assert (and true ${assertions}))`;

const UNSATISFIABLE = [
  "(= (seq.++ x (seq.unit d)) (seq.++ y (seq.unit e))) (distinct d e)",
  "(= (seq.++ x y) (seq.++ z y x)) (< 0 (seq.len z))",
  "(<= 0 i) (< i (seq.len x)) (distinct (seq.nth (seq.update x i (seq.unit d)) i) d)",
  "(distinct i j) (<= 0 j) (< j (seq.len x)) (distinct (seq.nth (seq.update x i (seq.unit d)) j) (seq.nth x j))",
  "(distinct x (seq.update x i (seq.unit (seq.nth x i))))",
  "(< i 0) (distinct x (seq.update x i y))",
  "(distinct (seq.rev (seq.++ x y)) (seq.++ (seq.rev y) (seq.rev x)))",
  "(distinct x (seq.++ (seq.extract x 0 i) (seq.extract x i (seq.len x)))) (<= 0 i)",
  "(seq.contains x y) (seq.contains y z) (not (seq.contains x z))",
  "(< i 0) (= i j) (distinct (seq.nth x i) (seq.nth x j))",
  "(= 0 (seq.len x) (seq.len y)) (distinct (f x) (f y))",
  "(= 1 (seq.len p) (seq.len q) (seq.len r)) (distinct p q r)",
  "(= (seq.len v) 2) (not (seq.contains v (seq.unit #b0))) (not (seq.contains v (seq.unit #b1)))",
  "(= m (seq.unit n)) (distinct (seq.len (seq.nth m 0)) (seq.len n))",
  "(< 0 (seq.len n)) (= (seq.nth (seq.map (lambda ((k Int)) (* 2 k)) n) 0) (+ 1 (* 2 j)))",
  "(= (seq.len n) 2) (distinct (seq.foldl (lambda ((a Int) (k Int)) (+ a k)) i n) (+ i (seq.nth n 0) (seq.nth n 1)))",
  "(< (seq.last_indexof x y) (seq.indexof x y 0))",
];

describe("the solver", () => {
  it.each(UNSATISFIABLE)("refutes %s", async (assertions) => {
    expect(await storedProofOf(script(assertions))).toMatchObject({ status: "valid" });
  });

  it.each([
    "(distinct x y z) (= 2 (seq.len x) (seq.len y) (seq.len z))",
    "(distinct (seq.++ x y) (seq.++ y x))",
    "(= n (seq.mapi (lambda ((k Int) (it Bool)) (ite it k j)) 5 p)) (seq.contains n (seq.unit 7)) (= j 0)",
    "(= 9 (seq.foldli (lambda ((k Int) (a Int) (it E)) (+ a k)) 2 0 x))",
    "(= (seq.map ((as const (Array E Int)) 3) x) n) (= (seq.len n) 2)",
    "(= (seq.len n) 2) (= (seq.nth n 5) 5)",
    "(= (seq.len x) (seq.len y)) (distinct (f x) (f y))",
    "(= (seq.nth (seq.nth m 1) 2) 7) (< 1 (seq.len m)) (< 2 (seq.len (seq.nth m 1)))",
    "(> (seq.len (seq.replace_all n (seq.unit 1) (seq.++ (seq.unit 2) (seq.unit 2)))) (+ (seq.len n) 1))",
  ])("finds a model of %s", async (assertions) => {
    expect(await solve(script(assertions))).toMatchObject({ status: "sat", checked: true });
  });

  it("does not let a saturation vouch for a function that a map applies", async () => {
    const hidden = `(declare-fun g (E) Bool) (assert (forall ((it E)) (g it)))
      (assert (= (seq.map g (seq.unit d)) (seq.unit false)))`;
    expect((await solve(`${DECLARATIONS} ${hidden}`)).status).toBe("unsat");
    const staged = await solve(`${DECLARATIONS} ${hidden}`, { engine: "stages" });
    expect(staged.reason).toContain("only a whole model can show what seq.map gives");
  });

  it("prints values that read back", async () => {
    const output =
      await runSmtlib(`(declare-const n (Seq Int)) (assert (= (seq.rev n) (seq.++ (seq.unit 1) (seq.unit 2))))
      (check-sat) (get-value (n (seq.extract n 5 1)))`);
    expect(output).toContain("(n (seq.++ (seq.unit 2) (seq.unit 1)))");
    expect(output).toContain("(as seq.empty (Seq Int))");
  });
});

it("has a checker that rejects forged steps", () => {
  const rules = UNSATISFIABLE.flatMap((each) => [
    ...rulesThatRejectForgeries(script(each), "sequences"),
  ]);
  expect(rules).toEqual(expect.arrayContaining(["alignment", "definition", "rewrite"]));
});

it("takes and gives JavaScript's arrays", () => {
  const solver = createSolver({ theories: [arithmetic(), sequences()] });
  const { Int, sequenceOf, seq, constant, eq } = solver.terms;
  const rows = constant("rows", sequenceOf(sequenceOf(Int)));
  const last = constant("last", Int);
  solver.assert(eq(seq.reverse(rows), [[1, last], [], [3]]));
  solver.assert(eq(seq.with(seq.of(Int, [4, 5]), 0, 6), [last, 5]));
  expect(solver.check().model.get(rows)).toEqual([[3n], [], [1n, 6n]]);
  expect(() => seq.length(last)).toThrow("expected a sequence");
});

conformance(it, sequences(), {
  sorts: ["(Seq Bool)", "Bool", "Int"],
  symbols: ["seq.++", "seq.unit", "seq.len", "seq.rev", "seq.contains", "seq.extract", "seq.nth"],
  count: 6,
});
