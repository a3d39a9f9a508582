// A sample of `npm run soak:unions`, and of `npm run soak:axioms`.
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { range } from "../tools/bench/generators/script.js";
import { soakAxioms } from "../tools/soak/axioms/soak.js";
import { PAIRS, tryUnion } from "../tools/soak/unions/soak.js";

it.each(PAIRS.map((pair, i) => [pair.join(" with "), i]))(
  "both engines decide %s, and a triple",
  (_, i) => {
    for (const round of [0, 1, 3]) {
      const { faults, script } = tryUnion(
        round * PAIRS.length + i,
        ["auto", "saturation"],
        5_000_000,
      );
      expect(faults, script).toEqual([]);
    }
  },
);

describe("the soak for axioms", () => {
  const options = { run: runSmtlib, steps: 60_000, cases: [] };

  it("finds no fault", async () => {
    const { findings, counts } = await soakAxioms(range(8, 1), options);
    expect(findings).toEqual([]);
    expect(counts.get("values given")).toBeGreaterThan(20);
  });

  it.each([
    ["says sat to everything", () => "sat\n", /does not fit|overlooks/],
    [
      "makes every formula false",
      (script) => `sat\n${"((t false))\n".repeat(script.split("get-value").length)}`,
      /false value/,
    ],
  ])("catches a solver that %s", async (_, answer, fault) => {
    const { findings } = await soakAxioms(range(8, 1), {
      ...options,
      run: async (script) => answer(script),
    });
    expect(findings.map((one) => one.fault).join()).toMatch(fault);
  });
});
