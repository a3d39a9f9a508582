import { Random } from "@satura/kernel";
import { Q } from "@satura/numbers";
import { describe, expect, it } from "vitest";
import * as P from "../src/algebra/polynomial.js";
import { approximate, isIrrational, realRoots, type Real } from "../src/reals/algebraic.js";
import * as E from "../src/reals/exact.js";
import { rootsOver, type InField } from "../src/reals/extensions.js";
import { whole, ZERO } from "../src/reals/number-field.js";
import { simplestBetween } from "../src/reals/simplest.js";
import { effort, polynomial, product } from "./support.js";

function near(x: Real): number {
  const q = isIrrational(x) ? approximate(effort, x, 60n) : x;
  return Number(Q.numerator(q)) / Number(Q.denominator(q));
}

const rootsOf = (p: P.Polynomial) => realRoots(effort, P.asUnivariate(p) ?? []);
const greatest = (text: string) => E.exactOf(rootsOf(polynomial(text)).at(-1)?.value ?? 0);

describe("the real roots of a polynomial", () => {
  it("come in order, with their multiplicities", () => {
    const factors = ["x^2 + -2", "x^2 + -2", "5 x + -7", "x^2 + 1", "x^3 + -3"].map(polynomial);
    const roots = rootsOf(product(factors));
    const expected = [-Math.SQRT2, 1.4, Math.SQRT2, Math.cbrt(3)];
    expect(roots.map(({ multiplicity }) => multiplicity)).toEqual([2, 1, 2, 1]);
    roots.forEach(({ value }, i) => expect(near(value)).toBeCloseTo(expected[i], 12));
  });

  it("are told apart when they nearly meet", () => {
    // Mignotte's x^20 − 2(100x − 1)² has two roots within 10^-21 of each other.
    expect(rootsOf(polynomial("x^20 + -20000 x^2 + 400 x + -2"))).toHaveLength(4);
  });

  it("are found over a field, also where the sign does not change", () => {
    const { field, element } = greatest("x^2 + -2") as InField;
    const twice = field.multiply(effort, whole(2n), element);
    // (y² − √2)², of whose conjugate's roots none is real, and (y + √2)², whose conjugate's is.
    const quartic = [whole(2n), ZERO, field.multiply(effort, whole(-1n), twice), ZERO, whole(1n)];
    const shown = (p: typeof quartic) => rootsOver(effort, field, p).map((x) => near(x).toFixed(4));
    expect(shown(quartic)).toEqual(["-1.1892", "1.1892"]);
    expect(shown([whole(2n), twice, whole(1n)])).toEqual(["-1.4142"]);
  });
});

describe("arithmetic on algebraic numbers", () => {
  it("is exact", () => {
    const [two, three, six] = [2, 3, 6].map((n) => greatest(`x^2 + -${n}`));
    expect(E.add(effort, E.multiply(effort, two, three), E.negate(six))).toBe(0);
    const sum = E.toReal(effort, E.add(effort, two, three));
    expect(sum).toMatchObject({ polynomial: [1n, 0n, -10n, 0n, 1n], index: 3 });
  });

  it("agrees with floating point on random expressions", () => {
    const random = new Random(4);
    const texts = ["x^2 + -2", "x^2 + -1 x + -1", "2 x^3 + -3", "x^4 + -2", "3 x + -1"];
    for (let i = 0; i < 30; i++) {
      const [a, b] = [0, 1].map(() => greatest(random.pick(texts)));
      const [x, y] = [a, b].map((value) => near(E.toReal(effort, value)));
      const quotient = E.multiply(
        effort,
        E.add(effort, a, 1),
        E.invert(effort, E.add(effort, a, b)),
      );
      const result = E.add(effort, quotient, E.negate(b));
      expect(near(E.toReal(effort, result))).toBeCloseTo((x + 1) / (x + y) - y, 10);
      expect(E.signOf(effort, result)).toBe(Math.sign((x + 1) / (x + y) - y));
    }
  });
});

describe("the simplest rational in an interval", () => {
  it("has the least denominator", () => {
    const random = new Random(5);
    for (let i = 0; i < 300; i++) {
      const low = Q.of(random.below(400) - 200, 1 + random.below(60));
      const high = Q.add(low, Q.of(1, 1 + random.below(300)));
      let bottom = 1;
      const firstAbove = () => Q.div(Q.add(Q.floor(Q.mul(low, bottom)), 1), bottom);
      while (Q.compare(firstAbove(), high) >= 0) bottom++;
      expect(simplestBetween(effort, low, high)).toEqual(firstAbove());
    }
  });
});
