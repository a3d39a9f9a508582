import { derive, Registry, TermBank } from "@satura/kernel";
import { arithmeticOf } from "@satura/theory-arithmetic";
import { denseOrders } from "@satura/theory-dense-orders";
import { runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { expectAgreement, randomScripts, verdict } from "../../../test/support/agreement.js";
import { isInstalled } from "../../../test/support/peers.js";

const GRAPH = { engine: "saturation", methods: ["order-graph"] } as const;
const EMBEDDING = { methods: ["order-graph"], proof: false };
const TOTAL = `(declare-sort U 0) (declare-fun lt (U U) Bool) (declare-const a U) (declare-const b U)
  (assert (forall ((x U) (y U)) (not (and (lt x y) (lt y x)))))
  (assert (forall ((x U) (y U) (z U)) (=> (and (lt x y) (lt y z)) (lt x z))))
  (assert (forall ((x U) (y U)) (or (= x y) (lt x y) (lt y x))))`;
const monotone = (name: string): string =>
  `(declare-fun ${name} (U) U) (assert (forall ((x U) (y U)) (=> (lt x y) (lt (${name} x) (${name} y)))))`;

describe("the graph procedure", () => {
  it("does not assume density where it is not stated", () => {
    const adjacent = `${TOTAL} (assert (lt a b)) (assert (forall ((x U)) (not (and (lt a x) (lt x b)))))`;
    expect(verdict(adjacent, GRAPH)).toBe("unknown");
    expect(verdict(adjacent)).toBe("sat");
  });

  it("combines monotone functions that share the order", () => {
    const both = `${TOTAL} ${monotone("f")} ${monotone("g")} (assert (lt a b))`;
    expect(verdict(`${both} (assert (not (lt (g (f a)) (g (f b)))))`, GRAPH)).toBe("unsat");
    expect(verdict(`${both} (assert (lt (f b) (g a))) (assert (lt (g b) a))`, GRAPH)).toBe("sat");
  });

  it("does not extend a function that two axioms constrain", () => {
    const antitone = "(assert (forall ((x U) (y U)) (=> (lt x y) (lt (f y) (f x)))))";
    expect(verdict(`${TOTAL} ${monotone("f")} ${antitone} (assert (lt a b))`, GRAPH)).not.toBe(
      "sat",
    );
  });

  it.each([
    ["only when all its arguments rise", "(=> (and (lt x u) (lt y v)) (lt (h x y) (h u v)))"],
    [
      "and stays above both arguments",
      "(and (not (lt (h x y) x)) (not (lt (h x y) y)) (=> (lt x u) (not (lt (h u y) (h x y)))))",
    ],
  ])("extends a function that rises %s", (_, law) => {
    const problem = `${TOTAL} (declare-fun h (U U) U) (assert (forall ((x U) (y U) (u U) (v U)) ${law}))
      (assert (lt a b))`;
    expect(verdict(`${problem} (assert (lt (h b a) (h a b)))`, GRAPH)).toBe("sat");
    const falling = "(assert (lt (h b b) (h a a))) (assert (lt (h b b) (h a b)))";
    expect(verdict(`${problem} ${falling}`, GRAPH)).toBe("unsat");
  });

  it("does not extend a function whose bounds and slopes leave no room elsewhere", () => {
    const problem = `${TOTAL} (declare-fun h (U U) U) (assert (lt a b))
      (assert (forall ((x U) (y U) (u U)) (and (lt x (h x y)) (=> (lt x u) (lt (h u y) (h x y))))))`;
    expect(verdict(problem, GRAPH)).toBe("unknown");
  });

  it("reads an order that is stated by a second predicate too", () => {
    const problem = `${TOTAL} (declare-fun le (U U) Bool) (declare-fun f (U) U) (assert (lt a b))
      (assert (forall ((x U) (y U)) (= (le x y) (or (lt x y) (= x y)))))
      (assert (forall ((x U) (y U)) (=> (le x y) (le (f x) (f y)))))`;
    expect(verdict(`${problem} (assert (le (f b) (f a)))`, GRAPH)).toBe("sat");
    expect(verdict(`${problem} (assert (not (le (f a) (f b))))`, GRAPH)).toBe("unsat");
  });

  it("does not take a predicate for defined if the order leaves it no value", () => {
    const problem = `${TOTAL} (declare-fun p (U U) Bool) (assert (lt a b))
      (assert (forall ((x U) (y U)) (and (=> (lt x y) (p x y)) (=> (distinct x y) (not (p x y))))))`;
    expect(verdict(problem, GRAPH)).toBe("unknown");
  });

  it("holds a witness that the problem names to its axiom", () => {
    const problem = "(declare-const a Dense) (assert (= (dense.above a) (dense.below a)))";
    expect(verdict(problem, GRAPH)).toBe("unsat");
  });

  it("passes equalities to and from arithmetic", () => {
    const problem = `${TOTAL} (declare-fun k (U) Int) (assert (not (lt a b))) (assert (< (k a) (k b)))`;
    const options = { methods: ["order-graph"] };
    expect(verdict(problem, options)).toBe("sat");
    expect(verdict(`${problem} (assert (not (lt b a)))`, options)).toBe("unsat");
  });

  it("leaves the integers alone", () => {
    expect(verdict("(declare-const i Int) (assert (< 0 i 1))", GRAPH)).toBe("unknown");
  });

  it("recognises the axioms in TPTP", async () => {
    const text = `fof(a,axiom,![X]:~r(X,X)). fof(b,axiom,![X,Y,Z]:((r(X,Y)&r(Y,Z))=>r(X,Z))).
      fof(c,axiom,![X,Y]:(r(X,Y)|X=Y|r(Y,X))). fof(d,axiom,![X,Y]:(r(X,Y)=>?[Z]:(r(X,Z)&r(Z,Y)))).
      fof(e,axiom,![X]:?[Y,Z]:(r(Y,X)&r(X,Z))). fof(g,conjecture,?[X]:![Y]:(X=Y|r(X,Y))).`;
    expect(await runTptp(text, { ...GRAPH, steps: 1e5 })).toContain("CounterSatisfiable");
  });

  it("has a checker that rejects a weak cycle as a conflict", () => {
    const bank = new TermBank();
    const numbers = arithmeticOf(bank);
    const [a, b] = [0, 1].map(() => bank.freshConstant("c", numbers.real));
    const accepts = (back: typeof a): boolean | undefined =>
      denseOrders().checkStep?.(
        derive(bank.or([bank.not(numbers.le(a, b)), bank.not(back)]), "cycle"),
        new Registry(bank, []),
      );
    expect([accepts(numbers.lt(b, a)), accepts(numbers.le(b, a))]).toEqual([true, false]);
  });
});

describe.skipIf(!isInstalled("z3"))("dense orders agree with Z3's reals", () => {
  const reference = `(define-sort Dense () Real) (define-fun dense.less ((x Real) (y Real)) Bool (< x y))`;
  const less = Array<string>(3).fill("Bool <- (dense.less {Dense} {Dense})");

  it("with a free function", () => {
    const preamble = "(declare-fun f (Dense) Dense)";
    const scripts = randomScripts(
      { sorts: ["Dense"], forms: [...less, "Dense <- (f {Dense})"] },
      30,
    );
    expectAgreement(scripts, {
      preamble,
      reference: reference + preamble,
      runs: [GRAPH, EMBEDDING],
    });
  });

  it("under quantifiers", () => {
    const scripts = randomScripts({ sorts: ["Dense"], forms: less, quantified: ["Dense"] }, 30);

    expectAgreement(scripts, { preamble: "", reference, runs: [GRAPH] });
  });

  it("with numerals", () => {
    const forms = [
      "Bool <- (< {Real} {Real})",
      "Bool <- (<= {Real} {Real})",
      "Real <- 0.5",
      "Real <- 2.0",
    ];
    const preamble = "(declare-const r Real) (assert (< r 1.0))";
    expectAgreement(randomScripts({ sorts: ["Real"], forms }, 30), { preamble, runs: [GRAPH] });
  });
});
