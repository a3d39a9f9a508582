import { Clause } from "@satura/kernel/calculus";
import { defineTheory } from "@satura/smtlib";
import { conformance } from "@satura/testkit";
import { describe, expect, it } from "vitest";

/** The message of each test that fails, by its title. */
function failures(theory, options = {}, only = "") {
  const failed = {};
  conformance(
    (title, run) => {
      try {
        if (title.includes(only)) run();
      } catch (error) {
        failed[title] = error.message;
      }
    },
    theory,
    { count: 20, steps: 50_000, ...options },
  );
  return failed;
}

const PAIRS = `(declare-sort Pair 0) (declare-sort Item 0)
  (declare-fun pair (Item Item) Pair) (declare-fun fst (Pair) Item)
  (assert (forall ((x Item) (y Item)) (= (fst (pair x y)) x)))`;

const COIN = `(declare-sort Coin 0) (declare-const heads Coin) (declare-const tails Coin)
  (assert (forall ((x Coin)) (or (= x heads) (= x tails))))`;

describe("the conformance suite", () => {
  it("passes a sound theory with true claims", () => {
    const properties = {
      stablyInfinite: "test",
      convex: "test",
      terminating: "test",
      universal: "test",
    };
    expect(failures(defineTheory({ name: "pairs", smtlib: PAIRS, properties }))).toEqual({});
  });

  it("catches an unsound rule", () => {
    // It takes every ground equation about `fst` for a contradiction.
    const rule = {
      kind: "generate",
      name: "cancel",
      generate(given, conclude) {
        const [{ positive, left }] = given.literals;
        if (positive && left.symbol.name === "fst" && left.variableMask === 0)
          conclude(new Clause([], "cancel", [given], "pairs"));
      },
    };
    const theory = defineTheory({ name: "pairs", smtlib: PAIRS, saturationRules: () => [rule] });
    expect(Object.values(failures(theory)).join()).toMatch(/answers sat, but .* answers unsat/);
  });

  it("catches contradictory axioms in every test", () => {
    const smtlib = `(declare-sort Q 0) (declare-sort E 0) (declare-const empty Q)
      (declare-fun enq (Q E) Q) (declare-fun deq (Q) Q) (declare-fun front (Q) E)
      (assert (forall ((q Q) (x E)) (distinct (enq q x) empty)))
      (assert (forall ((q Q)) (= (enq (deq q) (front q)) q)))`;
    expect(Object.values(failures(defineTheory({ name: "queues", smtlib })))).toEqual(
      new Array(3).fill(expect.stringMatching(/^The axioms contradict each other/)),
    );
  });

  it.each([
    ["stablyInfinite", COIN, /none with 6 elements of sort Coin/],
    ["convex", COIN, /entails a disjunction/],
    [
      "universal",
      "(declare-sort U 0) (assert (forall ((x U)) (exists ((y U)) (distinct x y))))",
      /Skolem/,
    ],
  ])("catches a false claim of %s", (property, smtlib, message) => {
    const theory = defineTheory({ name: "liar", smtlib, properties: { [property]: "test" } });
    expect(
      failures(theory, { count: 8, steps: 1e6 }, property)[
        `liar: no counterexample refutes ${property}`
      ],
    ).toMatch(message);
  });
});
