import { Random } from "@satura/kernel";
import { runSmtlib, runTptp } from "satura";
import { expect, it } from "vitest";

const LANES = [0, 1].map((index) => ({ index, count: 2 }));

async function statisticsOf(run, text, options) {
  return JSON.parse(await run(text, { json: true, ...options })).stats;
}

it("each method but superposition does most of its work in one lane", async () => {
  const problem = `fof(a, axiom, ! [X, Y, Z] : (r(X, Y) & r(Y, Z) => r(X, Z))).
    fof(b, axiom, ! [X] : (r(X, f(X)) & ~ r(X, X) & (p(f(X)) | q(g(X), X)))).
    fof(c, axiom, ! [X, Y] : (q(X, Y) => f(g(X)) = h(g(Y), f(X)))).
    fof(d, axiom, ! [X, Y, Z] : h(h(X, Y), h(X, Z)) = h(X, h(Y, Z))).`;
  const [one, other] = await Promise.all(
    LANES.map((lane) => statisticsOf(runTptp, problem, { lane, steps: 2_000_000 })),
  );
  const imbalance = (key) => Math.max(one[key], other[key]) / Math.min(one[key], other[key]);
  expect(imbalance("steps.superposition")).toBeLessThan(3);
  expect(imbalance("steps.finite-models")).toBeGreaterThan(3);
  expect(imbalance("steps.instantiation")).toBeGreaterThan(3);
});

it("a ground search takes another path in each lane", async () => {
  const random = new Random(1);
  const names = Array.from({ length: 120 }, (_, i) => `p${i}`);
  const literal = () => (random.chance(0.5) ? random.pick(names) : `(not ${random.pick(names)})`);
  const clause = () => `(assert (or ${literal()} ${literal()} ${literal()}))`;
  const declarations = names.map((name) => `(declare-const ${name} Bool)`);
  const script = [...declarations, ...Array.from({ length: 510 }, clause), "(check-sat)"].join("");
  const [one, other] = await Promise.all(
    LANES.map((lane) => statisticsOf(runSmtlib, script, { lane })),
  );
  expect(one.steps).not.toBe(other.steps);
});
