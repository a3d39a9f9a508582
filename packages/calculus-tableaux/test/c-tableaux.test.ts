import { readFileSync } from "node:fs";
import { Random } from "@satura/kernel";
import { runTptp } from "satura";
import { describe, expect, it } from "vitest";

async function solve(
  text: string,
  methods?: string[],
  steps = 2e7,
): Promise<{ status: string; method: string; reason?: string }> {
  return JSON.parse(await runTptp(text, { methods, steps, json: true, check: true }));
}

function clauses(text: string): string {
  return text
    .split(";")
    .map((clause, i) => `cnf(c${i}, axiom, ${clause}).`)
    .join("\n");
}

describe("C-tableaux", () => {
  it.each([
    ["zarba-abstraction-needs-a-new-term", "unsat"],
    ["zarba-residue-must-split-on-shared-predicates", "unsat"],
    ["zarba-shared-constants-conflict", "unsat"],
    ["zarba-shared-constants-agree", "sat"],
    ["zarba-stably-finite-union", "sat"],
    ["ringeissen-constructors-absorbed-by-products", "unsat"],
  ])("decide %s", async (name, status) => {
    const text = readFileSync(
      new URL(`../../../test/cases/combination/${name}.p`, import.meta.url),
      "utf8",
    );
    expect(await solve(text, ["c-tableaux"])).toMatchObject({ status, method: "c-tableaux" });
  });

  it("do not stop at an arrangement when one theory bounds the domain", async () => {
    const text = clauses(
      "X = a | X = b; g(X) = g(X) | q(X); p(f(X)); ~p(h(X)) ; f(X) != f(Y) | X = Y",
    );
    expect((await solve(text, ["c-tableaux"])).status).toBe("unsat");
  });

  it("combine theories that no one method can show satisfiable together", async () => {
    // The first has infinite models only; the second has small ones, but its saturation diverges.
    const text = clauses(
      "p(s(X)) = X; s(X) != z; f(g(f(X))) = g(f(X)); f(g(X)) != X; k(f(X)) = f(k(X)); k(g(X)) = g(k(X)); z != a",
    );
    const others = ["rewriting", "superposition", "finite-models"];
    expect((await solve(text, ["c-tableaux"])).status).toBe("sat");
    expect((await solve(text, others, 3e6)).status).toBe("unknown");
  });

  it("count the distinct objects that occur only in tautologies", async () => {
    const text = clauses('X = Y | X = Z | Y = Z; "a" = "a" | q("b", "c")');
    expect((await solve(text, ["c-tableaux"])).status).toBe("unsat");
  });

  it("agree with the other methods on random clauses", async () => {
    const random = new Random(5);
    const term = (f: string): string =>
      random.pick(["a", "b", "X", "X", "Y", `${f}(X)`, `${f}(a)`]);
    const literal = (f: string, p: string): string =>
      random.chance(0.5)
        ? `${random.pick(["", "~"])}${p}(${term(f)})`
        : `${term(f)} ${random.pick(["=", "!="])} ${term(f)}`;
    const clause = (): string => {
      const [f, p] = random.pick(["fp", "gq", "gq", "fp", "fq"]);
      return `${literal(f, p)} | ${literal(f, p)}`;
    };
    const seen = new Set<string>();
    for (let i = 0; i < 12 * Number(process.env.SAMPLES ?? 1); i++) {
      const text = clauses(
        `${Array.from({ length: 3 + random.below(4) }, clause).join(";")}; f(a) != g(b)`,
      );
      const answers = [
        (await solve(text, ["c-tableaux"], 5e5)).status,
        (await solve(text, undefined, 5e5)).status,
      ];
      if (answers.includes("unknown")) continue;
      expect(answers[0], text).toBe(answers[1]);
      seen.add(answers[0]);
    }
    expect(seen.size).toBe(2);
  });
});
