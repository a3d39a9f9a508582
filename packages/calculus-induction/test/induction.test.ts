import { binderOf, derive } from "@satura/kernel";
import { arithmeticOf } from "@satura/theory-arithmetic";
import { constructorsOf } from "@satura/theory-datatypes";
import { describe, expect, it } from "vitest";
import { answer } from "../../../test/support/answers.js";
import { checkStep } from "../src/scheme/check-step.js";
import { inductionAxiom } from "../src/scheme/scheme.js";
import { LISTS, read } from "./support.js";

const FUNCTIONS = {
  app: "((a L) (b L)) L (match a ((nil b) ((cons x r) (cons x (app r b)))))",
  rev: "((a L)) L (match a ((nil nil) ((cons x r) (app (rev r) (cons x nil)))))",
  onto: "((a L) (b L)) L (match a ((nil b) ((cons x r) (onto r (cons x b)))))",
  len: "((a L)) Int (match a ((nil 0) ((cons x r) (+ 1 (len r)))))",
  plus: "((m N) (n N)) N (match m ((Z n) ((S k) (S (plus k n)))))",
  times: "((m N) (n N)) N (match m ((Z Z) ((S k) (plus n (times k n)))))",
  ins: `((y Int) (a L)) L (match a ((nil (cons y nil))
    ((cons x r) (ite (<= y x) (cons y a) (cons x (ins y r))))))`,
  sorted: `((a L)) Bool (match a ((nil true)
    ((cons x r) (match r ((nil true) ((cons y s) (and (<= x y) (sorted r))))))))`,
  double: "((n Int)) Int (ite (<= n 0) 0 (+ 2 (double (- n 1))))",
  sum: "((a (Array Int Int)) (i Int) (n Int)) Int (ite (< i n) (+ (select a i) (sum a (+ i 1) n)) 0)",
};

function prove(names, goal, steps = 6e6) {
  const definitions = names.split(" ").map((name) => `(define-fun-rec ${name} ${FUNCTIONS[name]})`);
  const script = `${LISTS} ${definitions.join("")} (assert (not ${goal}))`;
  return answer(script, { calculus: "induction", steps });
}

describe("induction", () => {
  it.each([
    ["by the hypothesis alone", "app", "(forall ((a L)) (= (app a nil) a))"],
    [
      "with arithmetic",
      "app len",
      "(forall ((a L) (b L)) (= (len (app a b)) (+ (len a) (len b))))",
    ],
    ["by generalising a stuck case", "app rev", "(forall ((a L)) (= (rev (rev a)) a))"],
    [
      "by finding an accumulator's law",
      "app rev onto",
      "(forall ((a L)) (= (onto a nil) (rev a)))",
    ],
    [
      "under a condition",
      "ins sorted",
      "(forall ((x Int) (a L)) (=> (sorted a) (sorted (ins x a))))",
    ],
    ["with nested lemmas", "plus times", "(forall ((m N) (n N)) (= (times m n) (times n m)))"],
    ["on an integer", "double", "(forall ((n Int)) (=> (>= n 0) (= (double n) (* 2 n))))"],
    [
      "on a difference, with a quantified premise",
      "sum",
      `(forall ((a (Array Int Int)) (i Int) (n Int))
         (=> (forall ((k Int)) (>= (select a k) 0)) (>= (sum a i n) 0)))`,
    ],
  ])("gives a checked proof %s", async (_, names, goal) => {
    const { status, checked, trusted } = await prove(names, goal);
    expect({ status, checked, trusted }).toEqual({ status: "unsat", checked: true, trusted: 0 });
  });

  it("generalises declared constants, under definitions that are axioms", async () => {
    const script = `${LISTS} (declare-fun len (L) Int) (assert (= (len nil) 0))
      (assert (forall ((x Int) (l L)) (= (len (cons x l)) (+ 1 (len l)))))
      (declare-const a L) (declare-const n Int) (assert (= n (len a))) (assert (< n 0))`;
    expect(await answer(script, { calculus: "induction" })).toMatchObject({
      checked: true,
      status: "unsat",
    });
  });

  it("runs out of ideas on a goal that is false only of large values", async () => {
    const { status, reason } = await prove("len", "(forall ((a L)) (< (len a) 50))", 3e7);
    expect([status, reason]).toEqual(["unknown", "no induction that was tried proves the goal"]);
  });
});

describe("the checker of an axiom of induction", () => {
  const { host, assertions } = read(`${LISTS} (declare-fun p (L Int) Bool)
    (assert (forall ((l L) (n Int)) (p l n)))`);
  const { bank, registry } = host;
  const claim = assertions[0].formula;
  const [l, n] = binderOf(claim).variables;
  const numbers = arithmeticOf(bank);
  const { selectors, tester } = constructorsOf(l.sort)[1];
  const tail = bank.apply(selectors[1], [l]);
  const [before, after] = ["-", "+"].map((op) => numbers.apply(op, [n, numbers.numeral(1)]));
  const at = (list, number) => bank.apply(binderOf(claim).body.symbol, [list, number]);

  function forged(measures, tuple, hypothesis) {
    const least = bank.exists([l, n], bank.and([bank.not(at(l, n)), hypothesis]));
    return derive(bank.or([claim, least]), "induction", [], "induction", [...measures, ...tuple]);
  }

  it("accepts parts, smaller integers, and the two in order", () => {
    const tuples = [
      [tail, after],
      [l, before],
      [tail, bank.freshVariable(n.sort)],
    ];
    expect(checkStep(inductionAxiom(bank, claim, [l, n], tuples), registry)).toBe(true);
    const guard = bank.apply(tester, [l]);
    expect(checkStep(forged([l, l], [tail, n], bank.implies(guard, at(tail, n))), registry)).toBe(
      true,
    );
  });

  it.each([
    ["a selector without its tester", [l, l], [tail, n], () => bank.true],
    ["the claim itself", [l, l], [l, n], () => bank.apply(tester, [l])],
    ["an integer without a bound", [n, n], [l, before], () => numbers.lt(before, n)],
    ["a first measure that grows", [n, l], [tail, after], () => bank.apply(tester, [l])],
  ])("rejects %s", (_, measures, tuple, guard) => {
    const step = forged(measures, tuple, bank.implies(guard(), at(...tuple)));
    expect(checkStep(step, registry)).toBe(false);
  });

  it("rejects a hypothesis about other terms than the certificate's", () => {
    const step = forged([l, l], [tail, n], bank.implies(bank.apply(tester, [l]), at(l, n)));
    expect(checkStep(step, registry)).toBe(false);
  });

  it("rejects a hypothesis that binds the measured variable again", () => {
    const inner = bank.implies(bank.apply(tester, [l]), at(tail, n));
    expect(checkStep(forged([l, l], [tail, n], bank.forall([l], inner)), registry)).toBe(false);
  });
});
