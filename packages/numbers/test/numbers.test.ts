import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as Z from "../src/integer.js";
import * as Q from "../src/rational.js";

const near = (centre: bigint): fc.Arbitrary<bigint> => fc.bigInt(-9n, 9n).map((n) => n + centre);
const whole = fc.oneof(
  near(0n),
  near(2n ** 31n),
  near(2n ** 53n),
  near(-(2n ** 53n)),
  fc.bigInt(-(2n ** 300n), 2n ** 300n),
);
const nonZero = whole.filter((n) => n !== 0n);
const options = { seed: 1, numRuns: 2000 };

function euclid(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function reduced(n: bigint, d: bigint): Q.Rational {
  const common = d < 0n ? -euclid(n, d) : euclid(n, d);
  const [numerator, denominator] = [n / common, d / common].map(Z.fromBig);
  return denominator === 1 ? numerator : { numerator, denominator };
}

describe("exact numbers", () => {
  it("finds the divisor that Euclid's algorithm finds", () => {
    const property = fc.property(whole, whole, whole, (a, b, c) => {
      expect(Z.gcd(Z.fromBig(a * c), Z.fromBig(b * c))).toBe(Z.fromBig(euclid(a * c, b * c)));
    });
    fc.assert(property, options);
  });

  it("gives each result of rational arithmetic its one representation", () => {
    const property = fc.property(whole, nonZero, nonZero, nonZero, (a, b, c, d) => {
      const [x, y] = [Q.of(a, b), Q.of(c, d)];
      expect(Q.add(x, y)).toEqual(reduced(a * d + c * b, b * d));
      expect(Q.mul(x, y)).toEqual(reduced(a * c, b * d));
      expect(Q.div(x, y)).toEqual(reduced(a * d, b * c));
      expect(Q.sub(x, x)).toBe(0);
      expect(Q.compare(x, y)).toBe(Math.sign(Number((a * d - c * b) * b * d)));
    });
    fc.assert(property, options);
  });

  it("divides with a remainder that is never negative", () => {
    const property = fc.property(whole, nonZero, (a, b) => {
      const [quotient, rest] = [Z.div, Z.mod].map((f) => BigInt(f(Z.fromBig(a), Z.fromBig(b))));
      expect(quotient * b + rest).toBe(a);
      expect(rest >= 0n && rest * rest < b * b).toBe(true);
    });
    fc.assert(property, options);
  });
});
