import { describe, expect, it } from "vitest";
import { firstOrderCases } from "../../../test/support/cases.js";
import { verdictOnTptp } from "../../../test/support/verdict.js";

const chaining = { calculus: "chaining", steps: 1_000_000 };

describe("ordered chaining", () => {
  it.each(firstOrderCases(/^chaining-(?!nonground)|max-associative/))(
    "decides $name",
    async ({ text, status }) => {
      expect(await verdictOnTptp(text, chaining)).toMatchObject({ status, checked: true });
      expect((await verdictOnTptp(text, { steps: 2e7 })).status).toBe(status);
    },
  );

  it.each(firstOrderCases(/bruijn|queue|long-path/))(
    "needs under a fifth of the steps of superposition on $name",
    async ({ text }) => {
      const { steps = NaN, "chaining.activated": activated } = (await verdictOnTptp(text, chaining))
        .stats;
      expect(activated).toBeLessThan(100);
      expect(
        (await verdictOnTptp(text, { calculus: "superposition", steps: 5 * steps })).status,
      ).toBe("unknown");
    },
  );

  it("mixes strict and weak steps, and keeps them apart", async () => {
    const laws = [
      ["le", "le", "le"],
      ["lt", "le", "lt"],
      ["le", "lt", "lt"],
    ]
      .map(
        ([r, s, t], i) => `fof(law${i}, axiom, ![X,Y,Z]: ((${r}(X,Y) & ${s}(Y,Z)) => ${t}(X,Z))).`,
      )
      .join("\n");
    const claim = (middle: string): string =>
      `${laws} fof(goal, conjecture, (le(c,a) & ${middle}(a,d) & le(d,b)) => lt(c,b)).`;
    expect(await verdictOnTptp(claim("lt"), { methods: ["chaining"] })).toMatchObject({
      status: "unsat",
      checked: true,
    });
    expect((await verdictOnTptp(claim("le"), chaining)).status).toBe("sat");
  });

  it("does not take running dry for a model", async () => {
    const text = `cnf(transitive, axiom, ~r(X,Y) | ~r(Y,Z) | r(X,Z)). 
      cnf(chain, axiom, r(X,Y) | r(Y,X) | ~q(X)). cnf(a, axiom, q(X)). cnf(none, axiom, ~r(X,Y) | ~q(Y)).`;
    expect((await verdictOnTptp(text, chaining)).status).toBe("unsat");
    const [{ text: open }] = firstOrderCases(/misprinted/);
    // Chaining runs dry here, and a saturation that includes the laws then finds the model.
    const verdict = await verdictOnTptp(open, { methods: ["chaining"] });
    expect(verdict).toMatchObject({ status: "sat", checked: true });
    expect(verdict.stats["chaining.activated"]).toBeGreaterThan(0);
  });

  it("stays out of problems without a transitive relation", async () => {
    const [{ text }] = firstOrderCases(/quasi-reductive/);
    expect((await verdictOnTptp(text)).stats["steps.chaining"]).toBeUndefined();
  });
});
