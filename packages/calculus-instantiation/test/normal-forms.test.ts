import { runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { answer, type Answer } from "../../../test/support/answers.js";
import { axiomatic, PRESENTATIONS } from "../../../tools/bench/generators/axiomatic.js";

const PRELUDE = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
  (declare-const d U) (declare-fun f (U) U) (declare-fun g (U) U) (declare-fun h (U U) U)
  (declare-fun put (U U U) U) (declare-fun p (U) Bool) (declare-fun size (U) Int)`;
const OPTIONS = { methods: ["normal-forms"] };
const INVERSE = "(forall ((x U)) (= (f (g x)) x))";
const READ = `(forall ((m U) (i U) (j U) (e U))
  (and (= (h (put m i e) i) e) (or (= i j) (= (h (put m i e) j) (h m j)))))`;

function scriptOf(formulas: readonly string[]): string {
  return PRELUDE + formulas.map((formula) => `(assert ${formula})`).join("");
}

function solve(...formulas: string[]): Promise<Answer> {
  return answer(scriptOf(formulas), OPTIONS);
}

async function expectRewrittenToFalse(...formulas: string[]): Promise<void> {
  const { status, checked, stats } = await solve(...formulas);
  expect({ status, checked }).toEqual({ status: "unsat", checked: true });
  expect(stats["quantifiers.rounds"]).toBeUndefined();
}

describe("normal forms", () => {
  describe.each(["pairs", "stacks", "encryption", "records"])("of %s", (name) => {
    it.each(["sat", "unsat"])("decide a long computation that is %s", async (status) => {
      const { text } = axiomatic(PRESENTATIONS[name], status === "sat")(500, 3);
      const script = text.replace("(check-sat)", "");
      const result = await answer(script, {
        engine: "auto",
        steps: 200_000,
        check: status === "unsat",
      });
      expect(result).toMatchObject({ status, method: "normal-forms" });
      if (status === "unsat") expect(result.checked).toBe(true);
    });
  });

  it.each([
    ["sat", "e1"],
    ["unsat", "e0"],
  ])("hand a small remainder to the other methods, which find it %s", async (status, item) => {
    const lines = [
      `(declare-sort S 0) (declare-fun put (Int S) S) (declare-fun drop (S) S)
       (declare-fun top (S) Int) (declare-const empty S) (declare-const s0 S)
       (assert (forall ((e Int) (s S)) (and (= (top (put e s)) e) (= (drop (put e s)) s))))
       (assert (forall ((s S)) (or (= s empty) (= (put (top s) (drop s)) s))))`,
    ];
    for (let k = 0; k < 199; k++) {
      const next = k < 100 ? `(put e${k} s${k})` : `(drop s${k})`;
      lines.push(
        `(declare-const e${k} Int) (declare-const s${k + 1} S) (assert (= s${k + 1} ${next}))`,
      );
    }
    lines.push(`(assert (< (top s199) e2 ${item}))`);
    const options = { engine: "auto", steps: 500_000, check: status === "unsat" } as const;
    expect(await answer(lines.join(""), options)).toMatchObject({ status, method: "normal-forms" });
  });

  it("rewrite atoms", () =>
    expectRewrittenToFalse("(forall ((x U)) (not (p (g x))))", "(= a (g b))", "(p a)"));

  it("compute with a theory", () =>
    expectRewrittenToFalse(
      "(forall ((x U)) (= (size (g (f x))) (+ 1 (size x))))",
      "(not (= (size (g (f (g (f a))))) (+ 2 (size a))))",
    ));

  it.each(["(not (= b c))", "(distinct b c d)"])("use a conditional rule given %s", (fact) =>
    expectRewrittenToFalse(READ, fact, "(not (= (h (put a b d) c) (h a c)))"),
  );

  it("leave a conditional rule alone while its condition is open", async () => {
    expect((await solve(READ, "(not (= (h (put a b d) c) (h a c)))")).status).toBe("unknown");
  });

  it("hand the remainder to matching", async () => {
    const result = await solve(INVERSE, "(= (g a) (g b))", "(not (= a b))");
    expect(result).toMatchObject({ status: "unsat", checked: true });
  });

  it("allow constructors that differ, and ground axioms about them", async () => {
    const axioms = [INVERSE, "(forall ((x U)) (not (= (g x) a)))", "(= (f a) a)"];
    expect((await solve(...axioms, "(= c (g (f b)))", "(not (= c b))")).status).toBe("sat");
  });

  it.each([
    ["a critical pair", "(forall ((x U)) (and (= (f (g x)) x) (= (g (g x)) (g c))))"],
    ["an overlap at the root", "(forall ((x U) (y U)) (and (= (h x c) x) (= (h y y) d)))"],
    ["an axiom that is no rule", "(forall ((x U) (y U)) (= (h x y) (h y x)))"],
    ["a bound on the sort", "(forall ((x U)) (= (f (f x)) c))", "(forall ((x U)) (= x c))"],
    ["a disequation under a rule", INVERSE, "(forall ((x U)) (not (= (f x) c)))"],
    ["atoms that clash", "(forall ((x U)) (and (p (h x c)) (not (p (h d x)))))"],
    ["a cyclic definition", INVERSE, "(= a (g a))"],
  ])("give no sat in the face of %s", async (_, ...formulas) => {
    expectNotSat(await solve(...formulas, "(not (= a b))"));
  });

  it.each(['c0 = "a" & d = "b" & e = "c"', '"a" != "b" & "b" != "c"'])(
    "leave room for the distinct objects of %s",
    async (fact) => {
      const chain = Array.from({ length: 100 }, (_, i) => `c${i + 1} = f(c${i})`).join(" & ");
      const problem = `fof(two, axiom, ! [X] : (X = k | X = l)).
        fof(fact, axiom, ${fact}). fof(chain, axiom, ${chain}).`;
      expect(await runTptp(problem, { engine: "cdcl", steps: 2e6 })).toContain("Unsatisfiable");
    },
  );

  it("give a model in which new terms obey the axioms", async () => {
    const script = `${scriptOf([INVERSE, "(= a (g b))", "(not (= a c))"])} (check-sat)
      (get-value ((= (f (g (g c))) (g c)) (= (f a) b) (= a c)))`;
    const output = await runSmtlib(`(set-option :produce-models true) ${script}`, OPTIONS);
    expect(output.match(/sat|true|false/g)).toEqual(["sat", "true", "true", "false"]);
  });
});
