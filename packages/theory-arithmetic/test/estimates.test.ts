import { Budget, Random } from "@satura/kernel";
import { Q, type Rational } from "@satura/numbers";
import { describe, expect, it } from "vitest";
import { Estimates } from "../src/ground/estimates.js";
import { Simplex } from "../src/simplex/simplex.js";
import { Bound } from "../src/simplex/tableau.js";

/** Whether the sieve passes `a·x + b·y` with upper bounds on `x` and `y`, given its goal. */
function passes([a, b]: number[], limits: Rational[], goal: Rational, integer: boolean): boolean {
  const simplex = new Simplex(new Budget());
  const [x, y] = limits.map(() => simplex.addUnknown(integer));
  const sum = simplex.addSlack([
    [x, a],
    [y, b],
  ]);
  let hasPassed = false;
  const estimates = new Estimates(
    simplex.variables,
    {
      goal: (variable, isUpper) =>
        variable === sum && isUpper ? { value: goal, delta: 0 } : undefined,
      derive: () => (hasPassed = true),
    },
    new Budget(),
  );
  estimates.forgetGoals(sum);
  estimates.tighten(new Bound(x, true, limits[0], 0, 0));
  // A bound of a level that has been left must not count.
  estimates.push();
  estimates.tighten(new Bound(y, true, -1e9, 0, 0));
  estimates.pop(1);
  estimates.sift();
  expect(hasPassed).toBe(false);
  estimates.tighten(new Bound(y, true, limits[1], 0, 0));
  estimates.sift();
  return hasPassed;
}

describe("the sieve before bound propagation", () => {
  it.each([true, false])("passes just the rows that reach a goal (integers: %s)", (integer) => {
    const random = new Random(1);
    for (let round = 0; round < 300; round++) {
      const factors = [1 + random.below(9), 1 + random.below(9)];
      const limits = factors.map(() => Q.of(random.below(200) - 100, integer ? 1 : 7));
      const exact = Q.add(Q.mul(factors[0], limits[0]), Q.mul(factors[1], limits[1]));
      expect(passes(factors, limits, exact, integer)).toBe(true);
      expect(passes(factors, limits, Q.sub(exact, integer ? 1 : Q.of(1, 99)), integer)).toBe(false);
    }
  });
});
