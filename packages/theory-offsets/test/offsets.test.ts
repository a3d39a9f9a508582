import { derive, Registry, TermBank, type Term } from "@satura/kernel";
import { arithmeticOf } from "@satura/theory-arithmetic";
import { offsets } from "@satura/theory-offsets";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { expectScriptNotSat } from "../../../test/support/not-sat.js";
import { expectAgreement, randomScripts, verdict } from "../../../test/support/agreement.js";
import { isInstalled } from "../../../test/support/peers.js";
import { FAMILIES } from "../../../tools/bench/generators/index.js";

const SATURATION = { engine: "saturation", methods: ["rewriting"] } as const;
const INTS = "(declare-const a Int) (declare-const b Int) (declare-fun f (Int) Int)";

function iterate(name: string, times: number, term: string): string {
  return `(${name} `.repeat(times) + term + ")".repeat(times);
}

describe("native offsets by saturation", () => {
  it("keep huge distances in binary", () => {
    const far = "(assert (= b (+ a 100000000000000000000000)))";
    const differ = (k: string): string => `(assert (distinct (f (- b ${k})) (f (+ a 1))))`;
    expect(verdict(INTS + far + differ("99999999999999999999999"), SATURATION)).toBe("unsat");
    expect(verdict(INTS + far + differ("99999999999999999999998"), SATURATION)).toBe("sat");
  });

  it("evaluate a difference of numerals inside an offset", () => {
    const problem = `${INTS} (assert (distinct (f (+ a (- 5 2))) (f (+ (+ a 1) 2))))`;
    expect(verdict(problem, SATURATION)).toBe("unsat");
  });

  it("give a model in which chains avoid each other and the numerals", async () => {
    const script = `${INTS} (assert (distinct a (+ a 1) (- b 1) b 0 1 2)) (check-sat)`;
    const answer = await runSmtlib(script, { ...SATURATION, model: true, check: true, json: true });
    expect(JSON.parse(answer)).toMatchObject({ status: "sat", checked: true });
  });

  it("never take a sum of unknowns or an order for satisfiable", () => {
    for (const claim of ["(= (+ a a) 1)", "(< a b (+ a 1))", "(= (- 1 a) a)"]) {
      expectScriptNotSat(`${INTS} (assert ${claim})`, SATURATION);
    }
  });

  it("split remainders and small ranges", () => {
    const wraps = `${INTS} (assert (<= 0 a 2)) (assert (distinct a (mod (+ (mod (+ a 2) 3) 1) 3)))`;
    expect(verdict(wraps, SATURATION)).toBe("unsat");
    expect(verdict(wraps.replace("0 a 2", "0 a 3"), SATURATION)).toBe("sat");
  });

  it.each(["ios", "queue", "circular-queue", "circular-queue-mod"])("decide %s", (family) => {
    const script = FAMILIES.get(family)?.(6, 0).text ?? "";
    expect(verdict(script.replace(/\(check-sat\)[^]*/, ""), SATURATION)).toBe("unsat");
  });

  it.skipIf(!isInstalled("z3"))("agree with Z3 on random problems with arrays", () => {
    const forms = [
      "0",
      "2",
      "(+ {Int} 1)",
      "(- {Int} 1)",
      "(+ 3 {Int})",
      "(f {Int})",
      "(select {A} {Int})",
    ];
    const profile = {
      sorts: ["Int", "A"],
      forms: [...forms.map((form) => `Int <- ${form}`), "A <- (store {A} {Int} {Int})"],
    };
    const preamble = "(define-sort A () (Array Int Int)) (declare-fun f (Int) Int)";
    expectAgreement(randomScripts(profile, 30), { preamble, runs: [SATURATION] });
  });
});

describe("the sort Offset", () => {
  it("has no cycle of any length, with only as many axioms as the problem needs", () => {
    for (const length of [1, 2, 7]) {
      const cycle = `(declare-const x Offset) (assert (= x ${iterate("offset.succ", length, "x")}))`;
      expect(verdict(cycle)).toBe("unsat");
    }
  });

  it("is not taken for a finite cycle under a quantifier", () => {
    const problem = `(declare-const a Offset) (declare-fun p (Offset) Bool) (assert (p a))
      (assert (forall ((x Offset)) (= (offset.succ (offset.succ (offset.succ x))) x)))`;
    expectScriptNotSat(problem, { steps: 1e6 });
  });

  it("rejects an argument of another sort", async () => {
    expect(await runSmtlib("(assert (= (offset.succ true) true))")).toContain("expects (Offset)");
  });

  it.skipIf(!isInstalled("z3"))("agrees with the integers on random problems", () => {
    const forms = ["offset.succ", "offset.pred", "f"].map((name) => `Offset <- (${name} {Offset})`);
    const preamble = "(declare-fun f (Offset) Offset)";
    const reference = `(define-sort Offset () Int) ${preamble}
      (define-fun offset.succ ((x Int)) Int (+ x 1)) (define-fun offset.pred ((x Int)) Int (- x 1))`;
    expectAgreement(randomScripts({ sorts: ["Offset"], forms }, 20), {
      preamble,
      reference,
      runs: [SATURATION],
    });
  });
});

describe("offsets modulo k", () => {
  it("wrap after exactly k steps", () => {
    const after = (steps: number): string =>
      verdict(
        `(declare-const x (_ Modular 4)) (assert (= x ${iterate("modular.pred", steps, "x")}))`,
        SATURATION,
      );
    expect([3, 4, 6, 8].map(after)).toEqual(["unsat", "sat", "unsat", "sat"]);
  });

  it("need a modulus above one", async () => {
    expect(await runSmtlib("(declare-const x (_ Modular 1))")).toContain("k from 2");
  });
});

describe("the checker for offsets", () => {
  it("rejects a wrong distance and a range with a gap", () => {
    const bank = new TermBank();
    const registry = new Registry(bank, [offsets()]);
    const numbers = arithmeticOf(bank);
    const [a, b] = [0, 1].map(() => bank.freshConstant("c", numbers.int));
    const plus = (term: Term, k: number): Term => numbers.apply("+", [term, numbers.numeral(k)]);
    const accepts = (rule: string, literals: Term[]): boolean | undefined =>
      offsets().checkStep?.(derive(bank.or(literals), rule), registry);
    const cycle = (k: number): Term[] => [
      bank.distinct([plus(a, 1), b]),
      bank.distinct([plus(b, k), a]),
    ];
    expect([accepts("chain", cycle(1)), accepts("chain", cycle(-1))]).toEqual([true, false]);
    const remainder = numbers.apply("mod", [a, numbers.numeral(3)]);
    const among = (...values: number[]): Term[] =>
      values.map((v) => bank.equal(remainder, numbers.numeral(v)));
    expect([accepts("range", among(0, 1, 2)), accepts("range", among(0, 2))]).toEqual([
      true,
      false,
    ]);
  });
});
