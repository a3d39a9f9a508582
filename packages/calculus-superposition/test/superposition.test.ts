import { readFileSync } from "node:fs";
import { Random } from "@satura/kernel";
import { runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { SETTINGS, type Strategy } from "../src/strategy.js";
import { randomProblem, randomTable, runStrategy } from "./support.js";

const cnf = (...clauses: string[]): string =>
  clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).`).join("\n");
const alone = { methods: ["superposition"], steps: 2_000_000 };

it("never calls a problem satisfiable that another strategy refutes with a checked proof", () => {
  const tally = { sat: 0, unsat: 0 };
  for (let seed = 0; seed < 80; seed++) {
    const random = new Random(seed);
    const text = seed % 8 === 0 ? randomTable(random) : randomProblem(random);
    const verdicts = new Set(
      [0, 1, 2, 3].map((round) => {
        const drawn = Object.entries(SETTINGS).map(([name, values]) => [
          name,
          random.pick<unknown>(values),
        ]);
        const whole = round > 0 ? { relevance: 0, support: "off" } : {};
        return runStrategy(text, { ...Object.fromEntries(drawn), ...whole } as Strategy, 40_000)
          .status;
      }),
    );
    expect(verdicts.has("sat") && verdicts.has("unsat"), text).toBe(false);
    for (const verdict of ["sat", "unsat"] as const)
      tally[verdict] += Number(verdicts.has(verdict));
  }
  expect(Math.min(tally.sat, tally.unsat)).toBeGreaterThan(15);
});

describe("a saturation that proves nothing", () => {
  const hidden = `${cnf("p(a)", "~p(X) | q(X)", "~q(a) | ~p(Y)", "r(b)")} fof(g, conjecture, ![X]: r(X)).`;

  it.each([{ relevance: 1 }, { support: "on" }] as const)("is not sat after %o", (changes) => {
    expect(runStrategy(hidden, changes).status).toBe("unknown");
    expect(runStrategy(hidden, {}).status).toBe("unsat");
  });

  it("is not sat beside an interpreted symbol", async () => {
    const text =
      "(declare-fun f (Int) Int) (assert (forall ((x Int)) (< (f x) (f x)))) (check-sat)";
    expect(await runSmtlib(text, alone)).toBe("unknown\n");
  });

  it("is not sat if distinct objects cannot fit in the domain", () => {
    expect(runStrategy(cnf("X = a", 'p("u")', 'p("v")'), {}).status).toBe("unsat");
    expect(runStrategy(cnf("X = a", 'p("u")'), {}).status).toBe("sat");
  });
});

it("refutes ground clauses by splitting, with a proof that checks", () => {
  const text = cnf(
    "a = b | a = c",
    "f(a) = d | f(b) = d",
    "f(b) != d | f(c) != d",
    "f(c) = f(b)",
    "f(a) = f(c)",
  );
  expect(runStrategy(text, { splitting: "early" }).status).toBe("unsat");
});

it("answers for any number of distinct objects unless a variable could equal them", () => {
  const facts = Array.from({ length: 50 }, (_, i) => `f("o${i}") = "o${i}"`);
  expect(runStrategy(cnf(...facts), {}).status).toBe("sat");
  expectNotSat(runStrategy(cnf(...facts, "X = a | X = b"), {}));
});

it("evaluates arithmetic on numerals", () => {
  const text =
    "tff(t, type, p: $int > $o). tff(a, axiom, p(0) & ![X: $int]: (p(X) => p($sum(X, 2)))). tff(g, conjecture, p(6)).";
  expect(runStrategy(text, { selection: "smallest" }).status).toBe("unsat");
});

it("saturates the geometry axioms to at most the paper's 40 clauses", () => {
  const text = readFileSync("test/cases/first-order/contextual-geometry-saturates.p", "utf8");
  const { status, attempt } = runStrategy(
    text,
    { contextualRewriting: true, selection: "none" },
    1_000_000,
  );
  expect(status).toBe("sat");
  expect(attempt.saturation.active.size).toBeLessThanOrEqual(40);
});

it("rewrites with a conditional equation only where the context discharges the condition", () => {
  const mentionsF = (guard: string, contextualRewriting: boolean): boolean => {
    const text = cnf("g(X) != c | f(X) = a", `g(${guard}) != c | h(f(b),f(b)) = h(a,c)`);
    const { attempt } = runStrategy(text, { contextualRewriting, splitting: "off" });
    return [...attempt.saturation.active].some(({ size }) => size > 10);
  };
  expect([mentionsF("b", true), mentionsF("a", true), mentionsF("b", false)]).toEqual([
    false,
    true,
    true,
  ]);
});

it("condenses a clause to a factor that subsumes it", () => {
  const text = cnf("p(X,a) | p(b,a)", "~p(c,c) | ~p(d,d)");
  const { attempt } = runStrategy(`${text}\n${cnf("p(c,c) | a = d")}`, {
    condensation: true,
    splitting: "off",
  });
  expect(
    [...attempt.saturation.active].some((clause) => clause.parents[0]?.rule === "substitution"),
  ).toBe(true);
});

it("proves a set identity without search once the definitions are unfolded", () => {
  const text = `
    fof(subset, axiom, ![A,B]: (sub(A,B) <=> ![X]: (in(X,A) => in(X,B)))).
    fof(equal, axiom, ![A,B]: (same(A,B) <=> (sub(A,B) & sub(B,A)))).
    fof(meet, axiom, ![X,A,B]: (in(X,meet(A,B)) <=> (in(X,A) & in(X,B)))).
    fof(goal, conjecture, ![A,B,C]: same(meet(meet(A,B),C), meet(A,meet(B,C)))).`;
  const { status, attempt } = runStrategy(text, { unfold: "equivalences" });
  expect([status, attempt.saturation.counts.generated]).toEqual(["unsat", 0]);
});

it("proves a goal nested 100,000 deep", async () => {
  const deep = `${"f(".repeat(100_000)}a${")".repeat(100_000)}`;
  const text = `${cnf("f(f(X)) = X")} fof(g, conjecture, ${deep} = a).`;
  expect(await runTptp(text, { ...alone, steps: 20_000_000 })).toContain("Theorem");
});

it("shares the schedule among lanes, each of which can finish", async () => {
  const text = cnf("p(a)", "~p(X) | p(f(X))", "~p(f(f(a)))");
  expect(await runTptp(text, { ...alone, name: "x" })).toContain("Unsatisfiable");
  expect(await runTptp(text, { ...alone, name: "x", lane: { index: 1, count: 2 } })).toContain(
    "Unsatisfiable",
  );
});
