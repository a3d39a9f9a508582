import { runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { expectAgreement, randomScripts, verdict } from "../../../test/support/agreement.js";
import { isInstalled } from "../../../test/support/peers.js";

const COMPLETION = { engine: "saturation", methods: ["rewriting"] } as const;
const LAW = `(declare-sort U 0) (declare-fun h (U) U) (declare-fun f (U U) U) (declare-fun g (U) U)
  (assert (forall ((x U) (y U)) (= (f (h x) (h y)) (h (f x y)))))`;
const CONSTANTS = [..."abcde"].map((name) => `(declare-const ${name} U)`).join(" ");

function h(times: number, term: string): string {
  return "(h ".repeat(times) + term + ")".repeat(times);
}

function decide(...assertions: string[]): string {
  return verdict(LAW + CONSTANTS + assertions.map((a) => `(assert ${a})`).join(" "), COMPLETION);
}

describe("completion modulo a homomorphism", () => {
  it("gives a value the least common multiple of its arguments' periods", () => {
    const periodic = [`(= ${h(4, "a")} a)`, `(= ${h(6, "b")} b)`, "(= (f a b) c)"];
    const repeatsAfter = (n: number): string => decide(...periodic, `(distinct ${h(n, "c")} c)`);
    expect([4, 6, 12, 18, 24].map(repeatsAfter)).toEqual(["sat", "sat", "unsat", "sat", "unsat"]);
  });

  it("overlaps two schemes whose arguments meet only after their orbits join", () => {
    const joined = [`(= ${h(3, "a")} ${h(5, "b")})`, "(= (f a a) c)", "(= (f b b) d)"];
    expect(decide(...joined, `(distinct ${h(3, "c")} ${h(5, "d")})`)).toBe("unsat");
    expect(decide(...joined, `(distinct ${h(2, "c")} ${h(4, "d")})`)).toBe("sat");
  });

  it("aligns an endless orbit with a cycle", () => {
    const schemes = [`(= ${h(2, "b")} b)`, "(= (f a b) c)"];
    expect(decide(...schemes, `(distinct (f ${h(6, "a")} b) ${h(6, "c")})`)).toBe("unsat");
    expect(decide(...schemes, `(distinct (f ${h(7, "a")} b) ${h(7, "c")})`)).toBe("sat");
  });

  it("splits cases outside the completion", () => {
    const cases = ["(or (= (h a) a) (= (h a) b))", "(= (h b) b)", "(= (f a a) c)"];
    expect(decide(...cases, `(distinct ${h(2, "c")} (h c))`)).toBe("unsat");
    expect(decide(...cases, "(distinct (h c) c)")).toBe("sat");
  });

  it("works from its own symbols", () => {
    const problem = `(declare-const x (_ Algebra 2 1)) (assert (= (algebra.map x) x))
      (assert (distinct (algebra.map (algebra.op1 x (algebra.op2 x))) (algebra.op1 x (algebra.op2 x))))`;
    expect(verdict(problem, COMPLETION)).toBe("unsat");
  });

  it("recognises the law in TPTP", async () => {
    const text =
      "cnf(a,axiom,m(t(X,Y))=t(m(X),m(Y))). cnf(b,axiom,m(c)=c). cnf(c,axiom,t(c,d)=c). cnf(d,axiom,c!=d).";
    expect(await runTptp(text, { ...COMPLETION, steps: 1e5 })).toContain("Satisfiable");
  });

  it.skipIf(!isInstalled("z3"))("agrees with Z3 on random problems", () => {
    const forms = ["(h {U})", "(h (h {U}))", "(f {U} {U})", "(g {U})"].map(
      (form) => `U <- ${form}`,
    );
    expectAgreement(randomScripts({ sorts: ["U"], forms }, 30), {
      preamble: LAW,
      runs: [COMPLETION],
    });
  });
});
