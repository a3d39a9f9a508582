import { describe, expect, it } from "vitest";
import { runTptp, type RunOptions } from "satura";

function run(text: string, options: RunOptions = {}): Promise<string> {
  return runTptp(text, { name: "dir/test.p", steps: 5_000_000, ...options });
}

async function status(text: string, options?: RunOptions): Promise<string | undefined> {
  return /^% SZS status (\w+) for test$/m.exec(await run(text, options))?.[1];
}

function library(files: Record<string, string>): RunOptions {
  return { resolveInclude: (file) => (file in files ? { file, text: files[file] } : undefined) };
}

describe("statuses", () => {
  it.each([
    [
      "cnf(a, axiom, p(X) | q). cnf(b, negated_conjecture, ~p(a)). cnf(c, axiom, ~q).",
      "Unsatisfiable",
    ],
    ["cnf(a, axiom, p(X)). cnf(b, axiom, ~q(X)).", "Satisfiable"],
    ["fof(a, axiom, p). fof(b, conjecture, p). fof(c, conjecture, q).", "CounterSatisfiable"],
    [
      "fof(a, conjecture, ((p <= q) <=> (q => p)) & ((p ~| q) <~> (p | q)) & ((p ~& q) <=> ~(p & q))).",
      "Theorem",
    ],
    ["fof(a, conjecture, (~ a = b) <=> a != b).", "Theorem"],
    ["fof(a, axiom, ((f(a))) = b). fof(c, conjecture, f(a) = b).", "Theorem"],
    ["fof(c, conjecture, (a) = (b) | (b) = (c) | (a) = (c)).", "CounterSatisfiable"],
    ["fof(c, conjecture, ((p) => p) & (((p & q)) = (q & p))).", "Theorem"],
    ["tff(a, axiom, p & $ite(p, a, b) = c). tff(c, conjecture, a = c).", "Theorem"],
    ["tff(c, conjecture, $ite(p, ($ite(p, (a), b)) != a, q) => q).", "Theorem"],
    ["fof(a, conjecture, (! [X] : p(X) & q) => q).", "Theorem"],
    ["fof(1, conjecture, 'abc' = abc, file('x', y), [a:b]). /* c */ % d", "Theorem"],
    ['fof(a, conjecture, "x" != "y" & 1 != 2).', "Theorem"],
    ["fof(a, conjecture, 'x' != 'y').", "CounterSatisfiable"],
    ["fof(a, axiom, $distinct(a, b, c)). fof(b, conjecture, a != c).", "Theorem"],
    ["fof(a, conjecture, constructor(toString) => ? [X] : constructor(X)).", "Theorem"],
    [
      "tff(t, type, s: $tType). tff(f, type, f: (s * $int) > s). tff(c, conjecture, ! [X: s] : f(X, $sum(1, 1)) = f(X, 2)).",
      "Theorem",
    ],
    [
      "tff(c, conjecture, ! [X: $int] : $greatereq($ite($less(X, 0), $uminus(X), X), 0)).",
      "Theorem",
    ],
    ["tff(c, conjecture, $less(1/2, 1/3)).", "CounterSatisfiable"],
    ["thf(a, conjecture, ^ [X: $i] : X).", "Inappropriate"],
    ["tff(t, type, f: !>[A: $tType]: A > A). tff(a, axiom, f($i, a) = a).", "Satisfiable"],
    ["tff(t, type, l: $tType > $tType). tff(c, conjecture, p | ~p).", "Theorem"],
  ])("%s is %s", async (text, expected) => {
    expect(await status(text)).toBe(expected);
  });

  it("reads formulas and terms nested 100,000 deep", async () => {
    const term = `${"f(".repeat(100_000)}a${")".repeat(100_000)}`;
    const text = `fof(a, conjecture, ${"~(".repeat(100_000)}${term} = ${term}${")".repeat(100_000)}).`;
    expect(await status(text, { steps: 1e8 })).toBe("Theorem");
  });
});

describe("faults", () => {
  it.each([
    ["fof(a, axiom,\n  p(X)).", "line 2 column 5: no quantifier binds the variable X"],
    ["fof(a, conjectrue, p).", "did you mean conjecture?"],
    ["fof(a, axiom, p => q => r).", "does not associate"],
    ["fof(a, axiom, p(a", "is it cut short?"],
    ["tff(a, axiom, $ite(p, $ite(q, r", "is it cut short?"],
    ["tff(a, axiom, p(1)).", "argument 1 of p must have sort $i"],
    ["% only a comment", "has no formulas"],
    ["include('a.ax').", "no resolver was given"],
  ])("%j is explained", async (text, message) => {
    const output = await run(text);
    expect(output).toContain("% SZS status InputError for test");
    expect(output).toContain(message);
  });
});

describe("includes", () => {
  const files = library({
    "a.ax": "fof(p, axiom, p). fof(q, axiom, q).",
    "b.ax": "include('c.ax').",
    "c.ax": "include('b.ax').",
  });

  it("takes the selected formulas only", async () => {
    expect(await status("include('a.ax'). fof(c, conjecture, q).", files)).toBe("Theorem");
    expect(await status("include('a.ax', [p]). fof(c, conjecture, q).", files)).toBe(
      "CounterSatisfiable",
    );
  });

  it("names a missing formula and a cycle", async () => {
    expect(await run("include('a.ax', [r]).", files)).toContain("a.ax has no formula named r");
    expect(await run("include('b.ax').", files)).toContain("b.ax → c.ax → b.ax");
  });
});

describe("evidence", () => {
  it("answers a question, with alternatives where no one term will do", async () => {
    const sums = `fof(a, axiom, ! [X] : plus(z, X, X)).
      fof(b, axiom, ! [X, Y, Z] : (plus(X, Y, Z) => plus(s(X), Y, s(Z)))).
      fof(q, question, ? [X] : plus(s(z), s(z), X)).`;
    expect(await run(sums)).toContain("% SZS answers Tuple [[s(s(z))]|_] for test");
    expect(await run("fof(a, axiom, p(a) | p(b)). fof(q, question, ? [X] : p(X)).")).toMatch(
      /Tuple \[\(\[[ab]\]\|\[[ab]\]\)\|_\]/,
    );
  });

  it("lists the formulas of a core", async () => {
    const text = "fof(a, axiom, p). fof(idle, axiom, q). fof(c, conjecture, p).";
    expect(await run(text, { core: true })).toContain("% Core: a, c\n");
  });

  it.each([
    ["fof", "", 'f(a) != a & f(f(a)) = a & p(a) & ~p("0")'],
    [
      "tff",
      "tff(s, type, s: $tType). tff(a, type, a: s). tff(g, type, g: s > $int). tff(b, type, b: s).",
      "$less(g(a), g(b))",
    ],
  ])("prints a %s model that reads back and entails the axioms", async (language, types, claim) => {
    const output = await run(`${types} ${language}(a, axiom, ${claim}).`, { model: true });
    expect(output).toMatch(/% SZS output start (Finite)?Model for test/);
    expect(await status(output)).not.toMatch(/Unsatisfiable|Error/);
    expect(await status(`${output} ${language}(c, conjecture, ${claim}).`)).toBe("Theorem");
  });
});
