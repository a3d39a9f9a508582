import { Budget, finish, Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import type { Clause, Constraint } from "../src/local-search/clauses.js";
import { rangesOf } from "../src/local-search/ranges.js";
import { Walk } from "../src/local-search/walk.js";
import { declare, solve } from "./support.js";

const UNKNOWNS = 6;
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function holds({ relation, constant, summands }: Constraint, values: ArrayLike<number>): boolean {
  const sum = summands.reduce((total, [x, c]) => total + c * values[x], constant);
  return { "<=": sum <= 0, "=": sum === 0, "!=": sum !== 0 }[relation];
}

/** Clauses that `values` satisfy. */
function planted(random: Random, values: readonly number[]): Clause[] {
  const constraint = (): Constraint => ({
    relation: random.pick(["<=", "<=", "=", "!="] as const),
    constant: random.below(21) - 10,
    summands: random
      .shuffled(upTo(UNKNOWNS))
      .slice(0, 1 + random.below(2))
      .map((x) => [x, random.pick([1, -1, 2, -3])]),
  });
  return upTo(60)
    .map(() => upTo(1 + random.below(3)).map(constraint))
    .filter((clause) => clause.some((literal) => holds(literal, values)));
}

/** Jobs of two tasks that fill the machines to the last moment. */
function fullSchedule(machines: number): string {
  const tasks = upTo(4 * machines);
  const facts = tasks.flatMap((a) => [
    `(<= 0 (- m${a} origin) ${machines - 1}) (<= 0 (- s${a} origin) 9)`,
    a % 2 === 1 ? `(>= (- s${a} s${a - 1}) 3)` : "",
    ...upTo(a).map(
      (b) => `(=> (= m${a} m${b}) (or (>= (- s${a} s${b}) 3) (>= (- s${b} s${a}) 3)))`,
    ),
  ]);
  const names = tasks.map((a) => `m${a} s${a}`).join(" ");
  return `${declare("Int", `origin ${names}`)} (assert (and ${facts.join(" ")}))`;
}

describe("local search", () => {
  it("keeps every solution within its ranges, and ends at a solution", () => {
    const random = new Random(1);
    for (let round = 0; round < 100; round++) {
      const values = upTo(UNKNOWNS).map(() => random.below(11) - 5);
      const clauses = planted(random, values);
      const { lows, highs } = rangesOf(clauses, UNKNOWNS);
      expect(values.filter((value, x) => value < lows[x] || value > highs[x])).toEqual([]);
      const walk = new Walk(clauses, UNKNOWNS, random, new Budget({ steps: 1e6 }));
      expect(finish(walk.run())).toBe(true);
      expect(clauses.filter((clause) => !clause.some((one) => holds(one, walk.values)))).toEqual(
        [],
      );
    }
  });

  it("fills a schedule that has no slack", async () => {
    const answer = await solve(fullSchedule(8), { engine: "auto" });
    expect(answer).toMatchObject({ status: "sat", method: "local-search", checked: true });
  });

  it.each([
    ["Boolean constants and conjunctions", "(or (and p (< 3 x 5)) (and (not p) false))", "sat"],
    ["a clause that no move can mend", "(and (<= 1 x 1) (distinct x 1))", "unknown"],
    ["a product", "(= (* x x) 4)", "unknown"],
  ])("answers on %s", async (_, formula, status) => {
    const script = `(declare-const x Int) (declare-const p Bool) (assert ${formula})`;
    const answer = await solve(script, { engine: undefined, methods: ["local-search"] });
    expect(answer.status).toBe(status);
  });
});
