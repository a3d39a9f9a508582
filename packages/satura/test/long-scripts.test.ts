import { finish } from "@satura/kernel";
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
  const provers = new Set();
  let terms = 0;
  const session = new Session({
    renews: true,
    onOutput: (line) => output.push(line),
    onAnswer() {
      provers.add(session.prover);
      terms = Math.max(terms, session.prover.bank.termCount);
    },
  });
  finish(session.run(text, "smt2"));
  return { output, provers: provers.size, terms };
}

describe("a long conversation", () => {
  it("keeps its answers, and a bounded number of terms", () => {
    const { output, provers, terms } = run(rounds(1000));
    expect(output).toEqual(Array.from({ length: 1000 }, (_, i) => (i % 2 ? "sat" : "unsat")));
    expect(provers).toBeGreaterThan(3);
    expect(terms).toBeLessThan(12_000);
  });

  it("keeps its names, levels, definitions and options on a new solver", () => {
    const { output, provers } = run(`(set-logic ALL) (declare-datatype Colour ((red) (green)))
      (declare-const c Colour) (define-fun isRed () Bool (= c red)) ; a comment
      (push 2) (set-option :random-seed 7) (assert (! isRed :named first))
      ${rounds(400)}
      (assert (! (= c green) :named second)) (check-sat) (get-unsat-core) (get-assertions)
      (pop 2) (assert (not isRed)) (check-sat) (get-value (c)) (get-option :random-seed) (pop)`);
    expect(provers).toBeGreaterThan(1);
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
