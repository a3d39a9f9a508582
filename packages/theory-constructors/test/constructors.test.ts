import { constructors } from "@satura/theory-constructors";
import { runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { expectAgreement, randomScripts, verdict } from "../../../test/support/agreement.js";
import { isInstalled } from "../../../test/support/peers.js";

const SHAPES = { methods: ["shared-constructors"] };
const AXIOMS = { methods: ["constructor-axioms"] };
const FREE = `(declare-sort U 0) (declare-const zero U :constructor)
  (declare-fun s (U) U :constructor) (declare-fun pair (U U) U :constructor)`;
const XYZ = "(declare-const x U) (declare-const y U) (declare-const z U)";
const THEORIES = `(declare-fun add (U U) U) (declare-fun twice (U) U)
  (assert (forall ((n U)) (= (add zero n) n)))
  (assert (forall ((m U) (n U)) (= (add (s m) n) (s (add m n)))))
  (assert (= (twice zero) zero))
  (assert (forall ((n U)) (= (twice (s n)) (s (s (twice n))))))`;

describe("shared constructors", () => {
  it("are free only where declared", () => {
    const cycle = `${FREE} ${XYZ} (assert (= x (s (pair y x))))`;
    expect([verdict(cycle, SHAPES), verdict(cycle, AXIOMS)]).toEqual(["unsat", "unsat"]);
    expect(verdict(cycle.replaceAll(":constructor", ""))).toBe("sat");
  });

  it("are what finds a solution for two recursive theories", () => {
    const problem = `${FREE} ${XYZ} ${THEORIES} (assert (= x (s y))) (assert (= y (s z)))
      (assert (= (add x x) (twice x))) (assert (distinct (add z z) (twice z)))`;
    expect(verdict(problem)).toBe("sat");
    expect(verdict(problem, { ...AXIOMS, steps: 3e5 })).toBe("unknown");
  });

  it("refute by rewriting and pruning", () => {
    const problem = `${FREE} ${XYZ} ${THEORIES} (assert (= x (s (s zero)))) (assert (= (add x y) (twice (s zero))))`;
    expect(verdict(`${problem} (assert (distinct y zero))`, SHAPES)).toBe("unsat");
  });

  it("give up at the height limit", () => {
    const endless = `${FREE} ${XYZ} ${THEORIES} (assert (= x (s y))) (assert (= (twice x) x))`;
    expect(verdict(endless, SHAPES)).toBe("unknown");
  });

  it.each([
    [
      "overlap",
      "(assert (forall ((n U)) (= (f (s n)) zero))) (assert (forall ((n U)) (= (f (s (s n))) (s zero))))",
    ],
    ["do not terminate", "(assert (forall ((n U)) (= (f n) (s (f n)))))"],
  ])("are not trusted with rules that %s", (_, rules) => {
    const problem = `${FREE} (declare-fun f (U) U) ${rules}`;
    expect([verdict(problem, SHAPES), verdict(problem)]).toEqual(["unknown", "unsat"]);
  });

  it("can be named in the plugin's options", async () => {
    const answer = await runTptp("cnf(a,axiom,f(x)=g(y)).", {
      theories: [constructors({ constructors: ["f", "g"] })],
    });
    expect(answer).toContain("Unsatisfiable");
  });

  it("must build a declared sort", async () => {
    expect(await runSmtlib("(declare-fun f (Int) Int :constructor)")).toContain(
      "must have a declared sort",
    );
  });

  it.skipIf(!isInstalled("z3"))("agree with a datatype that has basic elements", () => {
    const forms = ["zero", "(s {U})", "(pair {U} {U})", "(f {U})", "(first {U})"].map(
      (form) => `U <- ${form}`,
    );
    const preamble = `${FREE} (declare-fun f (U) U) (declare-fun first (U) U)
      (assert (forall ((a U) (b U)) (= (first (pair a b)) a)))`;
    const reference = `(declare-datatypes ((U 0)) (((zero) (s (p U)) (pair (first U) (second U)) (basic (id Int)))))
      (declare-fun f (U) U)`;
    expectAgreement(randomScripts({ sorts: ["U"], forms }, 40), {
      preamble,
      reference,
      runs: [SHAPES],
    });
  });
});
