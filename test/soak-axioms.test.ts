// A quick sample of `npm run soak:axioms`.
import { runSmtlib } from "satura";
import { expect, it } from "vitest";
import { range } from "../tools/bench/generators/script.js";
import { FAULTS } from "../tools/soak/axioms/faults.js";
import { soakAxioms } from "../tools/soak/axioms/soak.js";
import { sourceWith } from "../tools/soak/axioms/undo.js";

const options = { run: runSmtlib, steps: 50_000, cases: [] };

it("random axioms show no fault", async () => {
  const { findings, counts } = await soakAxioms(range(6, 1), options);
  expect(findings).toEqual([]);
  expect(counts.get("values given")).toBeGreaterThan(0);
});

it("a solver that says sat to everything is caught", async () => {
  const { findings } = await soakAxioms([1], { ...options, run: () => Promise.resolve("sat") });
  expect(findings[0].fault).toMatch(/^wrong sat/);
});

it.each(FAULTS)("the fix can still be undone: $name", (fault) => {
  expect(sourceWith(fault)).toContain(fault.undone);
});
