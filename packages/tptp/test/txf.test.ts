import { checkStoredProof, runTptp } from "satura";
import { describe, expect, it } from "vitest";

const run = (problem, options = {}) => runTptp(problem, { steps: 3_000_000, ...options });
const status = async (problem) => /status (\w+)/.exec(await run(problem))?.[1];
const TYPES = "tff(a, type, a: $int). tff(b, type, b: $int). tff(t, type, t: [$int, $i]).";
const claim = (formula) => `${TYPES} tff(c, conjecture, ${formula}).`;

describe("a theorem", () => {
  it.each([
    "$let(c: $int, c := 2, $sum(c, c) = 4)",
    "$let(f: ($int * $int) > $int, f(X, Y) := $difference(X, Y), f(f(5, 1), 1)) = 3",
    "$let([a: $int, b: $int], [a := b, b := a], $difference(a, b)) = $difference(b, a)",
    "$let(a: $int, a := $sum(a, 1), a) != a",
    "$let([l: $int, h: $int], [l, h] := $ite($less(a, b), [a, b], [b, a]), $lesseq(l, h))",
    "$let(q: $o, q := (p & r), q => p)",
    "[a, 1] = [b, 1] => a = b",
    "? [X: $int, Y: $i] : t = [X, Y]",
    "(? [X: $int] : $less(a, X)) => $less(a, # [X: $int] : $less(a, X))",
    "(p(c) & ~p('#1')) => (p(# [X] : p(X)) & ~p('#1'))",
    "! [X: $rat] : ($is_int(X) => $to_rat($to_int(X)) = X)",
    "[$less(a, b), p] --> [q, $lesseq(a, b)]",
    "b != 0 => $sum($product($quotient_t(a, b), b), $remainder_t(a, b)) = a",
  ])("%s has a proof in TPTP's grammar that reads back", async (formula) => {
    const problem = claim(formula);
    const proof = await run(problem, { proof: true });
    expect(proof).toContain("status Theorem");
    expect(proof).not.toMatch(
      /\$fot\(\$ite|\$\$to_rat|file\(.*#|[^$]\$\w+_by_zero|introduced\((?!.*, \[\]\)\)\.$)/m,
    );
    expect(checkStoredProof(problem, proof)).not.toHaveProperty("reason");
  });
});

it("cites the same statements in the derivation as in the core", async () => {
  const problem = "fof('01', axiom, p). fof(again, axiom, p). fof(c, conjecture, p).";
  const output = await run(problem, { proof: true, core: true });
  const cited = [...output.matchAll(/file\('input', (.*)\)\)/g)].map(([, name]) => name);
  expect(output).toContain(`% Core: ${cited.sort().join(", ")}\n`);
  expect(cited).toHaveLength(2);
  expect(output).not.toMatch(/[( ]01\b/);
});

it.each([
  [claim("[a, b] = [b, a]"), "CounterSatisfiable"],
  [claim("$let([x: $int, y: $int], x := 1, x = y)"), "InputError"],
  ["tff(d, definition, p == (q | r)). tff(c, conjecture, q => p).", "Theorem"],
  ["tcf(a, axiom, p(X) | ~ q(X)). fof(c, conjecture, q(`Big) => p(`Big)).", "Theorem"],
  ["# a comment\nfof(a, axiom, q(a)). # another\nfof(c, conjecture, q(# [X] : q(X))).", "Theorem"],
  ["fof(c, conjecture, q(# [X] : q(X))).", "CounterSatisfiable"],
  ["fof(c, conjecture, (# [X] : (p(X) & q(X))) = (# [Y] : (q(Y) & p(Y)))).", "Theorem"],
  ["fof(c, conjecture, (# [X] : p(X)) = (# [X] : q(X))).", "CounterSatisfiable"],
  [
    "fof(a, axiom, ! [Y] : f(Y) = (# [X] : r(X, Y))). fof(c, conjecture, f(a) = (# [X] : r(X, a))).",
    "Theorem",
  ],
  [
    "fof(a, axiom, ! [Y] : ? [X] : r(X, Y)). fof(c, conjecture, ! [Y] : r(# [X] : r(X, Y), Y)).",
    "Theorem",
  ],
  [
    "fof(a, axiom, p(a)). fof(b, axiom, p(# [X] : p(X))). fof(c, conjecture, p('#1')).",
    "CounterSatisfiable",
  ],
  ["fof(c, conjecture, p(# [X, Y] : r(X, Y))).", "Inappropriate"],
  ["fof(a, axiom, [] --> [p, q]). fof(b, axiom, ([p] --> [])). fof(c, conjecture, q).", "Theorem"],
  ["fof(a, axiom, [p, q] --> [r]). fof(c, conjecture, p => r).", "CounterSatisfiable"],
])("%s is %s", async (problem, expected) => expect(await status(problem)).toBe(expected));

it("prints a model whose interpretation is satisfiable with the problem", async () => {
  const problem = "fof(a, axiom, p(a) & ~ p(f(a))).";
  const model = await run(problem, { model: true });
  expect(model).toContain(", interpretation,");
  expect(await status(`${model}\n${problem.replace("axiom", "conjecture")}`)).toBe("Theorem");
});

it("answers a question only in the problem's own symbols", async () => {
  const problem = "fof(a, axiom, ? [X] : p(X)). fof(q, question, ? [X] : p(X)).";
  expect(await run(problem)).toBe("% SZS status Theorem for input\n");
  const chosen = "fof(a, axiom, p(# [X] : q(X))). fof(q, question, ? [X] : p(X)).";
  expect(await run(chosen)).toBe("% SZS status Theorem for input\n");
  const named = `fof(b, axiom, ! [X] : (r(X) => p(X))). fof(c, axiom, r(f(c))). ${problem}`;
  expect(await run(named)).toContain("[[f(c)]|_]");
});
