import { finish } from "@satura/kernel";
import { checkProof } from "@satura/checker";
import { allTheories, createSolver } from "satura";
import { describe, expect, it } from "vitest";
import { Session } from "../src/run/session.js";

/** Each round builds about a hundred new terms, and is satisfiable when its number is odd. */
function rounds(count) {
  return Array.from({ length: count }, (_, i) => {
    const sum = Array.from({ length: 25 }, (_, k) => `(* ${100 * i + k + 2} y)`).join(" ");
    return `(push) (declare-const y Int) (assert (= y ${i % 2})) (assert (< 0 (+ ${sum})))
      (check-sat) (pop)`;
  }).join("");
}

function run(text) {
  const output = [];
  let terms = 0;
  const session = new Session({
    onOutput: (line) => output.push(line),
    onAnswer() {
      terms = Math.max(terms, session.prover.bank.size);
    },
  });
  finish(session.run(text, "smt2"));
  return { output, sweeps: session.prover.bank.sweeps, terms };
}

describe("a long conversation", () => {
  it("keeps its answers, and a bounded number of terms", () => {
    const { output, sweeps, terms } = run(rounds(1000));
    expect(output).toEqual(Array.from({ length: 1000 }, (_, i) => (i % 2 ? "sat" : "unsat")));
    expect(sweeps).toBeGreaterThan(3);
    expect(terms).toBeLessThan(12_000);
  });

  it("keeps its names, levels, definitions and options across sweeps", () => {
    const { output, sweeps } = run(`(set-logic ALL) (declare-datatype Colour ((red) (green)))
      (declare-const c Colour) (define-fun isRed () Bool (= c red)) ; a comment
      (push 2) (set-option :random-seed 7) (assert (! isRed :named first))
      ${rounds(400)}
      (assert (! (= c green) :named second)) (check-sat) (get-unsat-core) (get-assertions)
      (pop 2) (assert (not isRed)) (check-sat) (get-value (c)) (get-option :random-seed) (pop)`);
    expect(sweeps).toBeGreaterThan(1);
    expect(output.slice(400).map((line) => line.replace(/\s+/g, " "))).toEqual([
      "unsat",
      "(first second)",
      expect.stringContaining("isRed"),
      "sat",
      "((c green))",
      "7",
      expect.stringContaining("the depth is 0"),
    ]);
  });

  it("keeps the last model over a pop of no levels", () => {
    const script = rounds(300)
      .replaceAll("(= y 0)", "(= y 1)")
      .replaceAll("(check-sat)", "(check-sat) (pop 0) (get-value (y))");
    expect(new Set(run(script).output)).toEqual(new Set(["sat", "((y 1))"]));
  });

  it.each([
    ["an assertion that failed", "(assert nonsense)", "(check-sat)", "unknown"],
    [
      "a name from a query",
      "(check-sat-assuming ((! false :named no)))",
      "(assert no) (check-sat)",
      "unsat",
    ],
    [
      "a global declaration",
      "(set-option :global-declarations true) (push) (define-const no Bool false) (pop) (set-option :global-declarations false)",
      "(assert no) (check-sat)",
      "unsat",
    ],
  ])("does not forget %s", (_, before, after, last) => {
    expect(run(before + rounds(300) + after).output.at(-1)).toBe(last);
  });
});

describe("a library solver that is used for long", () => {
  function setUp() {
    const solver = createSolver({ theories: allTheories() });
    const t = solver.terms;
    const x = t.constant("x", t.Int);
    let made = 1_000_000;
    /** Runs rounds with new constants and numbers until there have been so many more sweeps. */
    function churn(sweeps) {
      for (const until = solver.bank.sweeps + sweeps; solver.bank.sweeps < until;) {
        const y = t.constant("y", t.Int);
        const sum = t.add(y, ...Array.from({ length: 20 }, () => t.mul(made++, x)));
        expect(solver.check(t.gt(sum, made++)).status).toBe("sat");
        expect(solver.bank.size).toBeLessThan(12_000);
      }
    }
    churn(1);
    return { solver, t, x, churn };
  }

  it("can use terms from long ago beside equal ones that are made anew", () => {
    const { solver, t, x, churn } = setUp();
    const f = t.declareFunction("f", [t.Int], t.Int);
    const [old, idle] = [t.eq(f(777), 888), t.eq(x, 999)];
    churn(2);
    expect(solver.check(t.not(t.eq(f(777), 888)), old).status).toBe("unsat");
    expect(solver.check(idle).model.get(x)).toBe(999n);
  });

  it("keeps its old models and proofs true", () => {
    const { solver, t, x, churn } = setUp();
    const f = t.declareFunction("f", [t.Int], t.Int);
    const a = t.constant("a", t.arrayOf(t.Int, t.Int));
    const stored = () =>
      t.store(t.store(t.constantArray(t.arrayOf(t.Int, t.Int), 0), 502, 2), 501, 1);
    const { model } = solver.check(t.eq(x, 777), t.eq(f(x), 888), t.eq(f(5), 6), t.eq(a, stored()));
    const premises = [t.gt(x, 4321), t.lt(x, 1234)];
    const { proof } = solver.check({ assumptions: premises, proof: true });
    churn(2);
    const anew = t.and(t.eq(x, 777), t.eq(f(777), 888), t.distinct(x, 501, 502, 4321));
    expect([model.get(anew), model.get(t.eq(a, stored()))]).toEqual([true, true]);
    expect(checkProof(proof, premises, solver.registry).status).toBe("valid");
  });

  it("lists each model once, although other checks come between", () => {
    const { solver, t, x, churn } = setUp();
    const values = [];
    for (const model of solver.models([x], { assumptions: [t.le(770, x), t.le(x, 772)] })) {
      values.push(model.get(x));
      churn(1);
    }
    expect(values.sort()).toEqual([770n, 771n, 772n]);
  });
});
