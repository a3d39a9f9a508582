import { runTptp } from "satura";
import { describe, expect, it } from "vitest";

async function statusOf(problem: string, methods?: string[]): Promise<string | undefined> {
  return /SZS status (\w+)/.exec(await runTptp(problem, { steps: 3_000_000, methods }))?.[1];
}

const ONE = `tff(one, axiom, ![U:$i]: U = "b").`;
const TWO = `tff(two, axiom, ![U:$i]: (U = "b" | U = c)).`;

describe("a distinct object takes up an element", () => {
  it.each([
    [
      "a polymorphic definition without instances",
      `tff(f, type, f: !>[A:$tType]: (A > $i)). tff(a, axiom, ![A:$tType, X:A]: f(A,X) = "a").`,
      undefined,
    ],
    [
      "a definition that is solved for",
      `tff(f, type, f: $int > $i). tff(a, axiom, ![X:$int]: f($sum(X,1)) = "a").`,
      ["shostak"],
    ],
  ])("if it is only in %s", async (_, problem, methods) => {
    expect(await statusOf(problem + ONE, methods)).toBe("Unsatisfiable");
    expect(await statusOf(problem + TWO, methods)).toBe("Satisfiable");
  });

  it("if it is only in a tautology beside a definition that is solved for", async () => {
    const problem = `tff(f, type, f: $int > $int). tff(a, axiom, ![X:$int]: f(X) = $sum(X,1)).
      tff(b, axiom, "a" = "a").`;
    expect(await statusOf(problem + ONE, ["shostak"])).toMatch(/GaveUp|Unsatisfiable/);
  });

  it("if it is only in a definition over a guessed structure", async () => {
    const problem = `tff(list, type, list: $tType). tff(cons, type, cons: ($int * list) > list).
      tff(head, type, head: list > $int). tff(tail, type, tail: list > list).
      tff(tag, type, tag: list > $i). tff(k, type, k: list).
      tff(a, axiom, ![X:$int, L:list]: head(cons(X,L)) = X).
      tff(b, axiom, ![X:$int, L:list]: tail(cons(X,L)) = L).
      tff(c, axiom, ![X:$int, L:list]: tag(cons(X,L)) = "a").
      tff(d, axiom, head(k) = 2).`;
    expect(await statusOf(problem + ONE, ["interpretation"])).toMatch(/GaveUp|Unsatisfiable/);
  });
});
