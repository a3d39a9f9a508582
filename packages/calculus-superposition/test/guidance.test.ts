import { readdirSync, readFileSync } from "node:fs";
import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { lessonOf } from "../../../tools/tune/examples.js";
import { greedyPlan } from "../../../tools/tune/greedy.js";
import { lossOf, train } from "../../../tools/tune/training.js";
import { FEATURE_COUNT } from "../src/heuristics/clause-features.js";
import { outputOf, UNIT_WIDTH } from "../src/heuristics/network.js";
import { NETWORKS } from "../src/heuristics/networks.js";
import { SETTINGS } from "../src/strategy.js";
import { subjectOf } from "./support.js";

const vector = (random, length = FEATURE_COUNT) =>
  Float32Array.from({ length }, () => random.fraction() - 0.5);
const examples = (random, length, first) =>
  Array.from({ length }, () => ({ features: vector(random).with(0, first), count: 3 }));

/** A short chain to the goal, among axioms that make new terms without end. */
const chain = ([p, f, g, a]) => `
  fof(start, axiom, ${p}(${a})).
  fof(step, axiom, ![X]: (${p}(X) => ${p}(${f}(X)))).
  fof(noise, axiom, ![X, Y]: ((${p}(X) & ${p}(Y)) => ${p}(${g}(X, Y)))).
  fof(goal, conjecture, ${p}(${`${f}(`.repeat(7)}${a}${")".repeat(7)})).`;
const PLAIN = { selection: "smallest", queues: "size" };
const CASES = "test/cases/first-order";
const LESSONS = readdirSync(CASES)
  .filter((name) => name.endsWith(".p"))
  .map((name) => lessonOf(subjectOf(readFileSync(`${CASES}/${name}`, "utf8")), {}, 100_000))
  .filter(Boolean);

describe("the features of a clause", () => {
  it("do not depend on the names of symbols", () => {
    const [one, other] = ["pfga", "zayb"].map((names) =>
      lessonOf(subjectOf(chain(names)), PLAIN, 500_000),
    );
    expect(one.useless.length).toBeGreaterThan(0);
    expect(other).toEqual(one);
  });

  it("are finite", () => {
    const all = LESSONS.flatMap(({ needed, useless }) => [...needed, ...useless]);
    expect(all.length).toBeGreaterThan(100);
    expect(all.filter(({ features }) => !features.every(Number.isFinite))).toEqual([]);
  });
});

describe("the networks", () => {
  it("fit the features and the settings", () => {
    expect(NETWORKS.map(({ length }) => length > 0 && length % UNIT_WIDTH === 0)).toEqual(
      SETTINGS.network.map(() => true),
    );
  });

  it.each(SETTINGS.network)("rank needed clauses ahead on problems they never saw (%i)", (i) => {
    const long = LESSONS.filter(({ needed, useless }) => needed.length > 0 && useless.length > 10);
    const [trained, blind] = [NETWORKS[i], []].map((weights) =>
      long.reduce((sum, lesson) => sum + lossOf(Float32Array.from(weights), lesson), 0),
    );
    expect(long.length).toBeGreaterThan(3);
    // The loss is the logarithm of a rank.
    expect(Math.exp((blind - trained) / long.length)).toBeGreaterThan(1.5);
  });
});

describe("training", () => {
  it("follows the gradient that differences give", () => {
    const random = new Random(1);
    const weights = vector(random, 3 * UNIT_WIDTH);
    const lesson = { needed: examples(random, 4, 1), useless: examples(random, 9, 0) };
    const gradient = new Float32Array(weights.length);
    lossOf(weights, lesson, gradient);
    expect(Math.max(...gradient)).toBeGreaterThan(0.01);
    weights.forEach((weight, i) => {
      const [above, below] = [1e-3, -1e-3].map((h) => lossOf(weights.with(i, weight + h), lesson));
      expect(gradient[i]).toBeCloseTo((above - below) / 2e-3, 2);
    });
  });

  it("finds the feature that tells needed clauses from useless ones", () => {
    const random = new Random(2);
    const draw = () => ({ needed: examples(random, 3, 1), useless: examples(random, 6, 0) });
    const weights = train(random, draw, 200);
    const outputs = (first) =>
      examples(random, 50, first).map(({ features }) => outputOf(weights, features));
    expect(Math.max(...outputs(1))).toBeLessThan(Math.min(...outputs(0)));
  });
});

it("schedules first what solves most per step, and then a second opinion", () => {
  const quick = { status: "unsat", setup: 0, steps: 1000 };
  const rows = [{ a: quick, b: quick }, { a: quick, b: quick }, { a: quick }, { c: quick }];
  const order = (total) => greedyPlan(rows, ["b", "c", "a", "d"], total).map(([, key]) => key);
  expect(order(Infinity)).toEqual(["a", "c", "b"]);
  expect(order(1)).toEqual(["a"]);
});
