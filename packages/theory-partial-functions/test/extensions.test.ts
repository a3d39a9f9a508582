import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { expectScriptNotSat } from "../../../test/support/not-sat.js";
import { expectAgreement, randomScripts, verdict } from "../../../test/support/agreement.js";
import { isInstalled, z3Verdicts } from "../../../test/support/peers.js";

const LOCAL = { methods: ["local-extension"] };
const SHALLOW = { methods: ["shallow-extension"] };

function about(sort: string, ...axioms: string[]): string {
  const stated = axioms.map((axiom) => `(assert (forall ((x ${sort}) (y ${sort})) ${axiom}))`);
  return `(declare-fun f (${sort}) ${sort}) (declare-const a ${sort}) (declare-const b ${sort}) ${stated.join(" ")}`;
}

const MONOTONE = "(=> (<= x y) (<= (f x) (f y)))";
const STRICT = "(=> (< x y) (< (f x) (f y)))";
const SORTED_RANGE = "(=> (and (<= 0 x) (< x y) (< y b)) (<= (f x) (f y)))";
const BUMP = ["(=> (and (< a x) (< x b)) (> (f x) 0))", "(=> (or (<= x a) (<= b x)) (= (f x) 0))"];

describe("local extensions", () => {
  it("are what answers sat for a strictly monotone function", async () => {
    const script = `${about("Real", STRICT)} (assert (< (+ (f a) 1) (f b))) (check-sat)`;
    expect(await runSmtlib(script, { steps: 3e5 })).toBe("sat\n");
    expect(await runSmtlib(script, { steps: 3e5, theories: ["arithmetic"] })).toBe("unknown\n");
  });

  it.each([MONOTONE, STRICT])("keep the value at an irrational point under %s", async (axiom) => {
    const facts = "(and (= (* a a) 2) (> a 0) (= (f a) 5) (= (f 1) 2) (= (f 2) 6))";
    const script = `${about("Real", axiom)} (assert ${facts}) (check-sat) (eval (f a))`;
    expect(await runSmtlib(script, { ...LOCAL, steps: 3e6 })).toBe("sat\n5.0\n");
  });

  it("look inside an open interval, which the integers may not have", () => {
    const clash = (sort: string): string =>
      verdict(`${about(sort, BUMP[0], "(<= (f x) 0)")} (assert (= b (+ a 1)))`, LOCAL);
    expect([clash("Real"), clash("Int")]).toEqual(["unsat", "sat"]);
  });

  it("leave room for every integer under a strictly monotone function", () => {
    const rise = (sort: string, height: number): string =>
      verdict(
        `${about(sort, STRICT)} (assert (= b (+ a 1000))) (assert (= (f b) (+ (f a) ${height})))`,
        LOCAL,
      );
    expect([rise("Int", 999), rise("Int", 1000), rise("Real", 1)]).toEqual(["unsat", "sat", "sat"]);
  });

  it.each([
    ["strict growth under a bound", about("Int", STRICT, "(< (f x) 10)")],
    ["a shifted argument", about("Int", "(< (f x) (f (+ x 1)))", "(>= (f x) 0)")],
    ["a nested application", about("Int", "(< (f (f x)) (f x))", "(>= (f x) 0)")],
    ["a variable as a value", about("Int", "(<= x (f x))", "(<= (f x) 7)")],
    [
      "an injection into a range",
      about("Int", "(=> (distinct x y) (distinct (f x) (f y)))", "(<= 0 (f x) 5)"),
    ],
  ])("never answer sat for %s", (_, problem) => {
    expectScriptNotSat(problem, { ...LOCAL, steps: 3e5 });
  });

  it("take the user's word that other axioms are local", () => {
    const lipschitz = `${about("Real", "(=> (<= x y) (<= (- (f y) (f x)) (- y x)))")} (assert (< a b))`;
    const declared = lipschitz.replace("(Real) Real)", "(Real) Real :local)");
    expect(verdict(`${lipschitz} (assert (< (f a) (f b)))`, LOCAL)).toBe("unknown");
    expect(verdict(`${declared} (assert (< (f a) (f b)))`, LOCAL)).toBe("sat");
    expect(verdict(`${declared} (assert (< (- b a) (- (f b) (f a))))`, LOCAL)).toBe("unsat");
  });

  describe.skipIf(!isInstalled("z3")).each([
    ["Real", [MONOTONE, "(<= 0 (f x))"]],
    ["Int", [SORTED_RANGE]],
    ["Real", BUMP],
    ["Real", [STRICT]],
    ["Int", [STRICT]],
  ])("over %s with %s", (sort, axioms) => {
    it("give models that Z3 accepts", async () => {
      const facts = "(assert (< 2 (+ a 3) b)) (assert (< (f 0) (f (+ a 1)))) (assert (< (f a) 9))";
      const problem = about(sort, ...axioms) + facts;
      const model = await runSmtlib(`${problem} (check-sat)`, { ...LOCAL, model: true });
      const definitions = model.replace(/^sat\s*\(/, "").replace(/\)\s*$/, "");
      const claims = [...problem.split("(assert ").slice(1)].map((claim) =>
        claim.trim().slice(0, -1),
      );
      expect(
        z3Verdicts([`${definitions} (assert (not (and ${claims.join(" ")}))) (check-sat)`]),
      ).toEqual(["unsat"]);
    });

    it("agree with Z3 on random problems", () => {
      const terms = ["a", "b", "1", `(f {${sort}})`, `(f {${sort}})`, `(+ {${sort}} 1)`];
      const forms = [
        ...terms.map((term) => `${sort} <- ${term}`),
        `Bool <- (< {${sort}} {${sort}})`,
      ];
      expectAgreement(randomScripts({ sorts: [sort], forms }, 12), {
        preamble: about(sort, ...axioms),
        runs: [LOCAL],
      });
    });
  });
});

describe("shallow extensions", () => {
  const ARRAYS = `(declare-sort A 0) (declare-fun read (A Int) Int) (declare-fun write (A Int Int) A)
    (assert (forall ((a A) (i Int) (j Int) (x Int)) (= (read (write a i x) j) (ite (= i j) x (read a j)))))`;

  it("decide sets over the integers", () => {
    const sets = `(declare-sort S 0) (declare-const none S) (declare-fun add (S Int) S) (declare-fun has (S Int) Bool)
      (assert (forall ((x Int)) (not (has none x))))
      (assert (forall ((s S) (x Int) (y Int)) (= (has (add s x) y) (or (= x y) (has s y)))))
      (declare-const k Int) (assert (has (add (add none 1) 3) (* 2 k)))`;
    expect([verdict(sets, SHALLOW), verdict(sets.replace("1) 3)", "1) 4)"), SHALLOW)]).toEqual([
      "unsat",
      "sat",
    ]);
  });

  it("do not take a constant array for shallow, since one default must serve all", () => {
    const problem = `${ARRAYS} (declare-fun all (Int) A) (assert (forall ((x Int) (j Int)) (= (read (all x) j) x)))
      (assert (= (write (all 0) 5 1) (all 1)))`;
    expectScriptNotSat(problem, SHALLOW);
  });

  it.skipIf(!isInstalled("z3"))("agree with Z3 on random problems about stated arrays", () => {
    const forms = [
      "A <- (write {A} {Int} {Int})",
      "Int <- (read {A} {Int})",
      "Int <- (+ {Int} 1)",
      "Bool <- (< {Int} {Int})",
    ];
    expectAgreement(randomScripts({ sorts: ["A", "Int"], forms }, 20), {
      preamble: ARRAYS,
      runs: [SHALLOW],
    });
  });
});
