import { horn, traceOf } from "@satura/calculus-horn";
import { checkProof } from "@satura/checker";
import { Problem } from "@satura/kernel";
import { fromSmtlib, parseTerm, runScript } from "@satura/smtlib";
import { createSolver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import { bitvectors } from "@satura/theory-bitvectors";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hornClauses } from "../src/clauses.js";
import { followsByInstance } from "../src/evidence/check-step.js";

const STEPS = 10_000_000;

function solverFor(text) {
  const theories = [arithmetic(), arrays(), bitvectors(), horn()];
  const solver = createSolver({ theories, defaults: { steps: STEPS } });
  fromSmtlib(solver, text);
  return solver;
}

const decide = (text) => solverFor(text).check({ methods: ["reachability"] });
const numeral = (n) => (n < 0 ? `(- ${-n})` : `${n}`);

describe("reading Horn clauses", () => {
  const shapes = (formula) => {
    const { bank, assertions } = solverFor(
      `(declare-fun p (Int) Bool) (declare-fun q (Int) Bool) (assert ${formula})`,
    );
    const clauses = hornClauses(bank, new Problem(assertions));
    return clauses
      ?.map(({ premises, head }) => `${premises.length}${head?.symbol.name ?? ""}`)
      .sort();
  };

  it("splits a disjunction in the body and a conjunction in the head", () => {
    expect(shapes("(forall ((x Int)) (=> (or (p x) (> x 0)) (and (q x) (< x 9))))")).toEqual([
      "0",
      "0q",
      "1",
      "1q",
    ]);
    expect(shapes("(not (exists ((x Int)) (and (p x) (exists ((y Int)) (q y)))))")).toEqual(["2"]);
  });

  it.each([
    "(forall ((x Int)) (or (p x) (q x)))",
    "(forall ((x Int)) (=> (p x) (exists ((y Int)) (q y))))",
    "(=> (forall ((x Int)) (p x)) (q 0))",
    "(p (ite (q 0) 1 2))",
  ])("refuses %s", (formula) => expect(shapes(formula)).toBeUndefined());
});

describe("reachability", () => {
  it("agrees with the least fixed point of small systems, and its refutations check", () => {
    const small = fc.integer({ min: -2, max: 3 });
    const rule = fc.record({
      from: fc.array(fc.nat(1), { maxLength: 2 }),
      to: fc.nat(1),
      by: small,
    });
    const system = fc.tuple(fc.array(rule, { minLength: 2, maxLength: 5 }), fc.nat(1), fc.nat(8));
    const property = fc.property(system, ([rules, predicate, target]) => {
      const reached = [new Set(), new Set()];
      for (let round = 0; round < 20; round++) {
        for (const { from, to, by } of rules) {
          const add = (sums, p) => sums.flatMap((sum) => [...reached[p]].map((n) => sum + n));
          for (const n of from.reduce(add, [by])) if (n >= 0 && n <= 8) reached[to].add(n);
        }
      }
      const clauses = rules.map(({ from, to, by }) => {
        const sum = `(+ ${numeral(by)} 0 ${from.map((_, i) => `x${i}`).join(" ")})`;
        const body = from.map((p, i) => `(p${p} x${i})`).join(" ");
        return `(assert (forall ((x0 Int) (x1 Int)) (=> (and ${body} (<= 0 ${sum} 8)) (p${to} ${sum}))))`;
      });
      const solver = solverFor(`(declare-fun p0 (Int) Bool) (declare-fun p1 (Int) Bool)
        ${clauses.join("")} (assert (not (p${predicate} ${target})))`);
      const result = solver.check({ methods: ["reachability"] });
      expect(result.status).toBe(reached[predicate].has(target) ? "unsat" : "sat");
      if (result.status === "sat") return;
      const inputs = solver.assertions.map(({ formula }) => formula);
      expect(checkProof(result.proof, inputs, solver.registry)).toMatchObject({
        status: "valid",
        trusted: [],
      });
    });
    fc.assert(property, { seed: 23, numRuns: 120 });
  });

  const ninetyOne = (claim) => `(declare-fun mc (Int Int) Bool)
    (assert (forall ((m Int)) (=> (> m 100) (mc m (- m 10)))))
    (assert (forall ((m Int) (n Int) (p Int)) (=> (and (<= m 100) (mc (+ m 11) p) (mc p n)) (mc m n))))
    (assert (forall ((m Int) (n Int)) (=> (and (mc m n) (<= m 100)) ${claim})))`;

  it("summarises a function that calls itself twice", () => {
    expect(decide(ninetyOne("(= n 91)")).status).toBe("sat");
    const { proof } = decide(ninetyOne("(< m 100)"));
    expect(traceOf(proof).map(String).sort()).toEqual([
      "(mc 100 91)",
      "(mc 101 91)",
      "(mc 111 101)",
      "false",
    ]);
  });

  it("finds an invariant of an array's cell", () => {
    const { status } = decide(`(declare-fun at ((Array Int Int) Int) Bool)
      (assert (forall ((a (Array Int Int))) (at (store a 0 7) 1)))
      (assert (forall ((a (Array Int Int)) (i Int)) (=> (at a i) (at (store a i 0) (+ i 1)))))
      (assert (forall ((a (Array Int Int)) (i Int)) (=> (at a i) (= (select a 0) 7))))`);
    expect(status).toBe("sat");
  });

  it("derives nothing from a division by zero", () => {
    const { status } = decide(`(declare-fun p (Int) Bool)
      (assert (forall ((x Int)) (=> (= (div x 0) 1) (p x)))) (assert (not (p 0)))`);
    expect(status).not.toBe("unsat");
  });

  it("rejects a step with another conclusion, other values or a premise less", () => {
    const solver = solverFor(ninetyOne("(< m 100)"));
    const step = solver.check({ methods: ["reachability"] }).proof.parents[1];
    const forged = [
      { formula: parseTerm(solver, "(mc 100 92)") },
      { certificate: step.certificate.with(1, parseTerm(solver, "99")) },
      { parents: step.parents.slice(0, -1) },
    ];
    const steps = [step, ...forged.map((change) => ({ ...step, ...change }))];
    const verdicts = steps.map((one) => followsByInstance(one, solver.registry));
    expect(verdicts).toEqual([true, false, false, false]);
  });
});

describe("the fixed-point commands", () => {
  const run = (script) => runScript(solverFor(""), script, { steps: STEPS }).trim().split("\n");
  const roads = `(declare-rel road ((_ BitVec 2) (_ BitVec 2))) (declare-rel seen ((_ BitVec 2)))
    (declare-var p (_ BitVec 2)) (declare-var q (_ BitVec 2))
    (rule (road #b00 #b01)) (rule (=> (and (seen p) (road p q)) (seen q)) drive)`;

  it("ask for a relation or a formula, under the rules of the open scopes", () => {
    const script = `${roads} (push) (rule (seen #b00)) (query seen) (query (seen #b11))
      (query (seen #b01) :print-answer true) (pop) (query seen)`;
    const [any, other, next, trace, none] = run(script);
    expect([any, other, next, none]).toEqual(["sat", "unsat", "sat", "unsat"]);
    expect(trace).toBe("(and (seen #b00) (road #b00 #b01) (seen #b01))");
  });

  it.each([
    ["the query is negated", "(rule (p 1)) (query (not (p 7)))"],
    ["an assertion contradicts a rule", "(assert (not (p 2))) (rule (p 2)) (query (p 3))"],
    ["no rule defines a premise", "(declare-const c Bool) (rule (=> c (p 1))) (query (p 1))"],
    ["a division by zero decides", "(rule (p (div 1 0))) (query (p 7))"],
  ])("give no verdict where %s", (_, script) => {
    expect(run(`(declare-rel p (Int)) ${script}`)).toEqual(["unknown"]);
  });

  it("answer for ground rules, and beside an assertion that holds", () => {
    const script = `(declare-rel p (Int)) (declare-rel q ()) (query q) (rule (p 2)) (query (p 2))
      (assert (not (p 4))) (query (p 2)) (query (p 3)) (rule (=> (p 2) q)) (query q)`;
    expect(run(script)).toEqual(["unsat", "sat", "sat", "unsat", "sat"]);
  });

  it("derive a query through a recursively defined predicate", () => {
    const script = `(define-fun-rec even ((n Int)) Bool (ite (<= n 0) (= n 0) (even (- n 2))))
      (declare-rel p (Int)) (declare-var x Int) (rule (=> (even x) (p x))) (query (p 4))`;
    expect(run(script)).toEqual(["sat"]);
  });

  it("give unknown at a limit", () => {
    const script = `(declare-rel p (Int)) (declare-var x Int) (rule (p 0))
      (rule (=> (p x) (p (+ x 1)))) (query (p 100000))`;
    expect(runScript(solverFor(""), script, { steps: 20_000 })).toBe("unknown\n");
  });

  it("give no verdict under negation, or after a rule was lost", () => {
    expect(run(`${roads} (rule (=> (not (seen p)) (road p p))) (query seen)`)).toEqual(["unknown"]);
    expect(run(`${roads} (rule (seen nowhere)) (query seen)`).at(-1)).toBe("unknown");
  });
});
