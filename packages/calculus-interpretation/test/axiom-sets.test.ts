import { readdirSync, readFileSync } from "node:fs";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const folder = new URL("axiom-sets/", import.meta.url);

describe("the axioms that verifiers carry", () => {
  for (const name of readdirSync(folder)) {
    it(`disprove and prove: ${name}`, async () => {
      const script = readFileSync(new URL(name, folder), "utf8");
      const [first, second] = script.split("(pop)");
      const axioms = first.slice(0, first.indexOf("(push)"));
      expect(await runSmtlib(first, { calculus: "interpretation", steps: 2e7 })).toBe("sat\n");
      expect(await runSmtlib(axioms + second, { engine: "cdcl", steps: 2e7 })).toBe("unsat\n");
    });
  }
});
