import { Random, type Lit } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { Analysis } from "../src/sat/analysis.js";
import { GARBAGE } from "../src/sat/arena.js";
import { learntFlags } from "../src/sat/reduction.js";
import { Trail } from "../src/sat/trail.js";
import { vivify } from "../src/sat/vivification.js";

const VARIABLES = 8;

function vivified(given: Lit[][], learnt: Lit[][], limit = Infinity) {
  const trail = new Trail();
  const analysis = new Analysis(trail, { reasonOf: (variable) => trail.reasons[variable] });
  for (const part of [trail, analysis]) part.resize((trail.variables = VARIABLES));
  const refs = [...given, ...learnt].map((clause, i) => {
    const ref = trail.arena.add(clause, clause.length, i < given.length ? 0 : learntFlags(3));
    trail.attach(ref);
    return ref;
  });
  const shorter = vivify(trail, analysis, undefined, limit).map((ref) =>
    trail.arena.literals(ref).sort(),
  );
  expect([trail.level, trail.size]).toEqual([0, 0]);
  return { shorter, dropped: refs.filter((ref) => trail.arena.has(ref, GARBAGE)).length };
}

describe("vivification", () => {
  const [a, b, c, d, e] = [0, 2, 4, 6, 8];
  // prettier-ignore
  const given = [[a, b, e], [a, b, e ^ 1]];

  it("keeps the literals whose denial leads to a conflict", () => {
    expect(vivified(given, [[a, b, c, d]])).toEqual({ shorter: [[a, b]], dropped: 1 });
  });

  it("leaves alone a clause that propagation cannot shorten, and stops at its limit", () => {
    expect(vivified(given, [[a, c, d]])).toEqual({ shorter: [], dropped: 0 });
    expect(vivified(given, [[a, b, c, d]], 0)).toEqual({ shorter: [], dropped: 0 });
  });

  it("replaces clauses only by parts of them that follow from the rest", () => {
    const worlds = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits);
    const holds = (clause: Lit[], world: number) =>
      clause.some((lit) => ((world >> (lit >> 1)) & 1) !== (lit & 1));
    let count = 0;
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const clauses = (many: number, size: number) =>
        Array.from({ length: many }, () =>
          random
            .shuffled(worlds.slice(0, VARIABLES))
            .slice(0, size)
            .map((variable) => 2 * variable + random.below(2)),
        );
      const [given, learnt] = [[...clauses(3, 2), ...clauses(10, 3)], clauses(6, 5)];
      const models = worlds.filter((w) =>
        [...given, ...learnt].every((clause) => holds(clause, w)),
      );
      const { shorter, dropped } = vivified(given, learnt);
      expect(dropped).toBe(shorter.length);
      for (const clause of shorter) {
        expect(models.every((world) => holds(clause, world))).toBe(true);
        expect(learnt.some((old) => clause.every((lit) => old.includes(lit)))).toBe(true);
        count++;
      }
    }
    expect(count).toBeGreaterThan(100);
  });
});
