// Problems with known answers. The answers are model-labelled, and most are confirmed by a peer.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@satura/kernel";
import { runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { declaredVerdict } from "../tools/bench/suites.js";
import { disguise } from "../tools/soak/disguise.js";
import { parseScript, showScript } from "../tools/soak/expression.js";

const folder = join(import.meta.dirname, "cases");
const cases = readdirSync(folder, { recursive: true })
  .filter((name) => /\.(smt2|p)$/.test(name))
  .sort()
  .map((name) => {
    const text = readFileSync(join(folder, name), "utf8");
    return {
      name,
      text,
      expected: declaredVerdict(text),
      optional: /unknown is acceptable/i.test(text),
    };
  });

/** Beyond the test's budget. A wrong answer on these still fails. */
const HARD = /ac-(ring-cube|ring-fourth|robbins)/;

const BY_SATURATION = /^theories\/|^thesis\/(shostak|nelson-oppen|bits|bv|domain)-/;
const NEEDS_ANOTHER_ENGINE =
  /\/(stages|groebner|minmax|arithmetic-real-has-gap|length-(implicit|with-groebner|basis|of-two)|shostak-(three-element|diophantine|integer|variable-below))-/;

async function expectVerdict({ name, text, expected, optional }, engine) {
  const lenient = optional || HARD.test(name);
  const options = { engine, steps: lenient ? 2e6 : 1e8, json: true, check: true };
  const output = await (name.endsWith(".p") ? runTptp : runSmtlib)(text, options);
  const { status, reason = "", stats } = JSON.parse(output);
  expect(stats.rejectedModels).toBeUndefined();
  expect(reason).not.toMatch(/proof/);
  if (!lenient || status !== "unknown") expect(status, reason).toBe(expected);
}

describe("the default engine", () => {
  it.each(cases)("decides $name", (problem) => expectVerdict(problem, "auto"));

  it("tries instance generation before a model of wide atoms is enumerated", async () => {
    const { text } = cases.find(({ name }) => name.includes("domain-wide-atoms"));
    expect(await runTptp(text, { steps: 1e6 })).toContain("Satisfiable");
  });
});

describe("the saturation engine", () => {
  const own = cases.filter(
    ({ name }) => BY_SATURATION.test(name) && !NEEDS_ANOTHER_ENGINE.test(name),
  );
  it.each(own)("decides $name", (problem) => expectVerdict(problem, "saturation"));

  const scripts = own.filter(({ name }) => name.startsWith("theories/"));
  it.each(scripts)("decides $name renamed and reordered", (problem) => {
    const text = showScript(disguise(parseScript(problem.text), new Random(1)));
    return expectVerdict({ ...problem, text }, "saturation");
  });
});

describe("the stages engine", () => {
  const own = cases.filter(({ name }) => name.includes("/stages-"));
  it.each(own)("decides $name", (problem) => expectVerdict(problem, "stages"));
});
