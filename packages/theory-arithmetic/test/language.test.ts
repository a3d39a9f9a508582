import { runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { declare, solve, statusOf } from "./support.js";

describe("SMT-LIB arithmetic", () => {
  it.each([
    ["(div (- 7) 2)", "(- 4)"],
    ["(div 7 (- 2))", "(- 3)"],
    ["(mod (- 7) (- 2))", "1"],
    ["(/ 1 (- 3))", "(- (/ 1.0 3.0))"],
    ["(+ 1 0.5 0.5)", "2.0"],
    ["(to_int (- 1.5))", "(- 2)"],
    ["(- 10 1 2)", "7"],
    ["(^ 2 64)", "18446744073709551616"],
    ["(> 3 2 2)", "false"],
    ["((_ divisible 3) 12)", "true"],
  ])("evaluates %s to %s", async (term, value) => {
    expect(await runSmtlib(`(check-sat)(get-value (${term}))`)).toContain(` ${value}))`);
  });

  it.each([
    ["(< 1 true)", "must be a number"],
    ["(= 0 (mod 1.5 2))", "must be of sort Int"],
    ["(< 1)", "at least 2 arguments"],
    ["((_ divisible 0) 1)", "positive index"],
  ])("explains what is wrong with %s", async (formula, message) => {
    expect(await runSmtlib(`(assert ${formula})`)).toContain(message);
  });

  it("reads a sum that is nested very deep", async () => {
    const sum = `${"(+ 1 ".repeat(30_000)}x${")".repeat(30_000)}`;
    expect(await statusOf(`(declare-const x Int)(assert (< ${sum} x))`, { check: false })).toBe(
      "unsat",
    );
  });

  it("gives up on numbers too large to hold", async () => {
    const squares = `${"(let ((a (* a a))) ".repeat(40)}(= a y)${")".repeat(40)}`;
    const script = `${declare("Int", "a y")}(assert (= a 3))(assert ${squares})`;
    expect((await solve(script, { check: false })).status).toBe("unknown");
  });
});

describe("TPTP arithmetic", () => {
  const prove = (formula: string): Promise<string> =>
    runTptp(`tff(goal, conjecture, ${formula}).`, { steps: 1_000_000 });

  it.each([
    "$quotient_t(-7, 2) = -3 & $quotient_f(7, -2) = -4 & $quotient_e(-7, -2) = 4",
    "$remainder_t(-7, 2) = -1 & $remainder_f(7, -2) = -1 & $remainder_e(-7, -2) = 1",
    "$round(2.5) = 2.0 & $round(3.5) = 4.0 & $truncate(-1.5) = -1.0 & $ceiling(1/3) = 1/1",
    "$sum(1/3, 1/6) = 1/2 & $product(2.5E-1, 4.0) = 1.0",
    "! [X: $rat] : ? [Y: $int] : $less(X, $to_rat(Y))",
  ])("proves %s", async (formula) => {
    expect(await prove(`(${formula})`)).toContain("SZS status Theorem");
  });

  it("does not relate the different divisions by zero", async () => {
    expect(await prove("$quotient_t(1, 0) = $quotient_e(1, 0)")).toContain("CounterSatisfiable");
  });
});
