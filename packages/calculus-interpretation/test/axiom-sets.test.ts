import { readdirSync, readFileSync } from "node:fs";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const folder = new URL("axiom-sets/", import.meta.url);
/** Each of these takes seconds, so they run only on request. */
const SLOW = ["clocks.smt2", "multisets.smt2", "sequences-extensional.smt2"];

describe("the axioms that verifiers carry", () => {
  for (const name of readdirSync(folder)) {
    it.skipIf(SLOW.includes(name) && !process.env.SATURA_SLOW)(
      `disprove and prove: ${name}`,
      async () => {
        const script = readFileSync(new URL(name, folder), "utf8");
        const [first, second] = script.split("(pop)");
        const axioms = first.slice(0, first.indexOf("(push)"));
        expect(await runSmtlib(first, { calculus: "interpretation", steps: 2e7 })).toBe("sat\n");
        expect(await runSmtlib(axioms + second, { engine: "cdcl", steps: 2e7 })).toBe("unsat\n");
      },
    );
  }
});
