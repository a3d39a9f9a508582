// What users wrote and stored with an earlier release must go on working.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as kernel from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { workplace } from "../cli/support.js";
import { examplesIn, runExample } from "../support/examples.js";

const stored = (name) => join(import.meta.dirname, "stored", name);
const examples = examplesIn(
  "0.1.0",
  readFileSync(join(import.meta.dirname, "examples.md"), "utf8"),
);

/** Models, proofs and schedules are free to change; verdicts and errors are not. */
const outcomes = (text) => text.match(/\b(?:(?:un)?sat|unknown|error|SZS status \w+)\b/g);

describe("an example of the first release", () => {
  it.each(examples)("has the same outcome: $title", async (example) => {
    const printed = await runExample(example);
    expect(printed).not.toBe("");
    expect(outcomes(printed)).toEqual(outcomes(example.output));
  });
});

it("finds at the kernel's root what the first release's manual names outside its examples", () => {
  const indexes = ["DiscriminationTree", "FingerprintIndex", "ClauseMatcher", "Unifier", "Matcher"];
  const others = ["packClauses", "matchAxioms", "InputError"];
  expect([...indexes, ...others].filter((name) => !(name in kernel))).toEqual([]);
});

describe("a file that the first release stored", () => {
  const { file, satura } = workplace();

  it.each(["commutes.p", "mixed.smt2", "quantified.smt2"])("is a valid proof of %s", (name) => {
    expect(satura(["check", stored(name), stored(`${name}.proof`)]).status).toBe(0);
  });

  it("is a saturated set that answers a query", () => {
    const { stdout } = satura(["--plugin", stored("groups.satura"), stored("query.p")]);
    expect(stdout).toContain("SZS status Theorem");
  });

  it("holds results, which a later batch keeps", () => {
    const before = readFileSync(stored("batch.jsonl"), "utf8");
    const results = file("results.jsonl", before);
    expect(satura(["batch", "--out", results, stored("query.p")]).status).toBe(0);
    const after = readFileSync(results, "utf8");
    expect(after.slice(0, before.length)).toBe(before);
    expect(after.slice(before.length)).toContain("query.p");
  });
});
