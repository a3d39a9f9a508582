import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { firstOrderCases } from "../../../test/support/cases.js";
import { verdictOnTptp } from "../../../test/support/verdict.js";

const typed = { calculus: "soft-typing", steps: 300_000 };

describe("soft typing", () => {
  it.each(firstOrderCases(/^soft-typing/))("decides $name", async ({ text, status }) => {
    expect((await verdictOnTptp(text, typed)).status).toBe(status);
  });

  it("ends where superposition goes on", async () => {
    const text = `cnf(zero, axiom, even(z)). cnf(two, axiom, ~even(X) | even(s(s(X)))).
      cnf(start, axiom, r(z,z)). cnf(step, axiom, ~r(X,Y) | r(Y,s(s(X)))).
      cnf(odd, axiom, ~r(X,s(Y)) | ~even(Y) | t(X,f(X))).
      cnf(closure, axiom, ~t(X,Y) | ~t(Y,Z) | t(X,Z)). cnf(shift, axiom, ~t(X,Y) | t(f(X),Y) | t(Y,f(Y))).
      cnf(goal, negated_conjecture, ~t(X,X)).`;
    const { status, stats } = await verdictOnTptp(text, typed);
    expect(status).toBe("sat");
    expect(
      (await verdictOnTptp(text, { calculus: "superposition", steps: 20 * (stats.steps ?? NaN) }))
        .status,
    ).toBe("unknown");
  });

  it("does not block by shape where there are equations", async () => {
    const text = "cnf(a, axiom, p(a)). cnf(b, axiom, a = b). cnf(c, axiom, ~p(b)).";
    expect(await verdictOnTptp(text, typed)).toMatchObject({ status: "unsat", checked: true });
  });

  it("agrees with superposition on random clauses, of which it blocks many", async () => {
    const random = new Random(2);
    const pick = (...choices: string[]): string => choices[random.below(choices.length)];
    const term = (): string => pick("X", "Y", "X", "a", "b", "f(X)", "f(a)", "g(X,Y)");
    const literal = (): string =>
      pick("", "~") + pick(`p(${term()})`, `q(${term()})`, `r(${term()},${term()})`, "s");
    let [blocked, refuted] = [0, 0];
    for (let i = 0; i < 120; i++) {
      const clauses = Array.from({ length: 7 }, () =>
        Array.from({ length: 1 + random.below(3) }, literal).join(" | "),
      );
      const text = clauses.map((clause, j) => `cnf(c${j}, axiom, ${clause}).`).join("\n");
      const { status, stats } = await verdictOnTptp(text, { ...typed, steps: 100_000 });
      const plain = await verdictOnTptp(text, { calculus: "superposition", steps: 100_000 });
      if (plain.status !== "unknown" && status !== "unknown")
        expect(status, text).toBe(plain.status);
      blocked += stats["soft-typing.blocked"] ?? 0;
      refuted += Number(status === "unsat");
    }
    expect(Math.min(blocked, refuted)).toBeGreaterThan(10);
  });
});
