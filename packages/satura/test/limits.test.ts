import { describe, expect, it, onTestFinished, vi } from "vitest";
import { detectLanguage, runSmtlib, runTptp, Session, type RunOptions } from "satura";

function lines(count: number, line: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => line(i)).join("\n");
}

/** The answer of a run that is aborted at the first pause at which `isDue`. */
function aborted(
  text: string,
  options: RunOptions = {},
  isDue: (session: Session) => boolean = () => true,
): string {
  const signal = { aborted: false };
  let output = "";
  const onOutput = (line: string): string => (output += line);
  const session = new Session({ ...options, signal, json: true, onOutput });
  const run = session.run(text, detectLanguage(text));
  while (run.next().done !== true) signal.aborted ||= isDue(session);
  return output;
}

describe("an abort signal", () => {
  it.each([
    ["TPTP statements", lines(20_000, (i) => `cnf(a, axiom, p(c${i})).`)],
    ["one TPTP formula", `fof(a, axiom, ${lines(20_000, (i) => `p(c${i}) &`)} q).`],
    [
      "one SMT-LIB term",
      `(declare-fun p (Int) Bool) (assert (and ${lines(20_000, (i) => `(p ${i})`)})) (check-sat)`,
    ],
  ])("is heard while reading %s", (_, text) => {
    expect(aborted(text)).toContain("interrupted while reading");
  });

  it.each(["superposition", "finite-models"])("is heard while %s clausifies", (method) => {
    const text = lines(3000, (i) => `fof(a, axiom, ! [X] : (p${i}(X) <=> (q(X) <=> r(X)))).`);
    let isSearching = false;
    const options = { methods: [method], onProgress: () => (isSearching = true) };
    const { reason, stats } = JSON.parse(aborted(text, options, () => isSearching));
    expect([reason, stats.steps < 200_000]).toEqual(["the run was interrupted", true]);
  });

  it("is heard while a proof is checked", () => {
    const text = `(declare-sort U 0) (declare-fun f (U) U) (declare-const c0 U)
      ${lines(1000, (i) => `(declare-const c${i + 1} U) (assert (= (f c${i}) c${i + 1}))`)}
      (assert (= c0 c1)) (assert (distinct c0 c1000)) (check-sat)`;
    // The session's own budget is spent on reading, and then on checking.
    const output = aborted(text, { check: true }, ({ budget }) => budget.steps > 100_000);
    expect(output).toContain("interrupted while checking");
  });
});

describe("a query that runs out of time", () => {
  it("leaves the next check its own time", async () => {
    // Time stands still, but for one leap as the echo is printed.
    const now = vi.spyOn(Date, "now").mockReturnValue(0);
    onTestFinished(() => now.mockRestore());
    const script = `(check-sat) (echo "leap")
      (get-value ((forall ((x (_ BitVec 12))) (= (bvadd x x) (bvshl x #x001)))))
      (declare-const p Bool) (check-sat)`;
    const onDiagnostic = (): void => void now.mockReturnValue(2000);
    const output = await runSmtlib(script, { seconds: 1, json: true, onDiagnostic });
    expect(output.match(/(?<="status":")\w+/g)).toEqual(["sat", "error", "sat"]);
  });
});

describe("arithmetic that nothing could interrupt", () => {
  it.each([
    [`(let ((n 3)) ${"(let ((n (* n n))) ".repeat(40)} (< n x) ${")".repeat(41)}`, "a number"],
    [`(< (/ ${3n ** 30_000n} ${5n ** 30_000n}) x)`, "a fraction"],
  ])("is refused with a reason", async (formula, cause) => {
    const script = `(declare-const x Real) (assert ${formula}) (check-sat)`;
    const { status, reason } = JSON.parse(await runSmtlib(script, { json: true }));
    expect([status, reason]).toEqual(["unknown", expect.stringContaining(cause)]);
  });
});

describe("a very large problem", () => {
  const rules = lines(10_000, (i) => `fof(a, axiom, ! [X] : (p${i}(X) => p${i + 1}(f(X)))).`);
  const solve = async (goal: string, options?: RunOptions): Promise<unknown> => {
    const problem = `${rules} fof(goal, conjecture, ${goal}).`;
    return JSON.parse(await runTptp(problem, { json: true, steps: 1_500_000, ...options }));
  };

  it("is proved from the axioms nearest to the goal", async () => {
    const answer = await solve("p3(a) => p5(f(f(a)))", { check: true });
    expect(answer).toMatchObject({ status: "unsat", checked: true });
  });

  it("is not satisfiable just because those are", async () => {
    expect(await solve("q", { methods: ["nearest-axioms"] })).toMatchObject({ status: "unknown" });
  });
});
