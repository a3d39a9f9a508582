import { Random } from "@satura/kernel";
import { describe, expect, it } from "vitest";
import { gcd as integerGcd, squareRoot } from "../src/algebra/bigints.js";
import { Effort, unlessExhausted } from "../src/algebra/effort.js";
import { factorSquareFree } from "../src/algebra/factor.js";
import { factorize, gcd } from "../src/algebra/gcd.js";
import * as P from "../src/algebra/polynomial.js";
import { discriminant, resultant } from "../src/algebra/resultant.js";
import { effort, polynomial, product, randomPolynomial } from "./support.js";

/** By Bareiss's elimination. */
function determinant(rows: bigint[][]): bigint {
  let last = 1n;
  for (let k = 0; k < rows.length; k++) {
    const at = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (at < 0) return 0n;
    [rows[k], rows[at]] = [rows[at], rows[k]];
    for (let i = k + 1; i < rows.length; i++)
      rows[i] = rows[i].map((c, j, row) => (c * rows[k][k] - row[k] * rows[k][j]) / last);
    last = rows[k][k];
  }
  return last;
}

function sylvester(p: bigint[], q: bigint[]): bigint[][] {
  const size = p.length + q.length - 2;
  const shifts = (r: bigint[], count: number) =>
    Array.from({ length: count }, (_, i) => Array.from({ length: size }, (_, j) => r[j - i] ?? 0n));
  return [...shifts(p, q.length - 1), ...shifts(q, p.length - 1)];
}

describe("large integers", () => {
  it("have the divisor that Euclid finds, and the square root that squaring confirms", () => {
    const random = new Random(1);
    const number = () => BigInt(2 + random.below(1e6)) ** BigInt(random.below(90)) + 1n;
    for (let i = 0; i < 100; i++) {
      const common = number();
      const [a, b] = [number() * common, number() * common];
      let [x, y] = [a, b];
      while (y !== 0n) [x, y] = [y, x % y];
      expect(integerGcd(effort, -a, b)).toBe(x);
      expect([squareRoot(a * a), squareRoot(a * a - 1n)]).toEqual([a, a - 1n]);
    }
  });
});

describe("a resultant", () => {
  it("is Sylvester's determinant at every point that keeps the degrees", () => {
    const random = new Random(2);
    let compared = 0;
    for (let i = 0; i < 150; i++) {
      const [p, q] = [0, 1].map(() => randomPolynomial(random, 3, 5, 4));
      const point = [0, 1].map(() => BigInt(random.below(9) - 4));
      const at = (r: P.Polynomial) => P.compose(effort, r, (v) => point[v]) as bigint;
      const [a, b] = [p, q].map((r) => P.split(r, 2).map(at));
      if ([a, b].some((r) => r.length < 2 || r.at(-1) === 0n)) continue;
      expect(at(resultant(effort, p, q)) ** 2n).toBe(determinant(sylvester(a, b)) ** 2n);
      compared++;
    }
    expect(compared).toBeGreaterThan(60);
  });

  it("gives the discriminant of a cubic", () => {
    const found = discriminant(effort, polynomial("z^3 + y z + x") as P.Compound);
    expect(P.normalized(effort, found)).toEqual(polynomial("4 y^3 + 27 x^2"));
  });

  it("stops when its effort is used up", () => {
    const [p, q] = [3, 4].map((seed) => randomPolynomial(new Random(seed), 3, 40, 12));
    const little = new Effort(10_000);
    expect(unlessExhausted(() => resultant(little, p, q))).toBeUndefined();
    expect(little.steps).toBe(10_001);
  });
});

describe("factoring", () => {
  const IRREDUCIBLE = [
    "x",
    "2 x + -3",
    "x^2 + -2",
    "3 x^2 + x + 7",
    "5 x^3 + -1000003",
    // These two split modulo every prime.
    "x^4 + 1",
    "x^8 + -40 x^6 + 352 x^4 + -960 x^2 + 576",
    "x^5 + -1 x + -1",
  ].map(polynomial);

  it("finds exactly the irreducible factors of a product", () => {
    const random = new Random(3);
    for (let i = 0; i < 40; i++) {
      const chosen = IRREDUCIBLE.filter(() => random.chance(0.5));
      const found = factorSquareFree(effort, P.asUnivariate(product(chosen)) ?? []);
      expect(found.map((f) => P.keyOf(P.of(0, f))).sort()).toEqual(chosen.map(P.keyOf).sort());
    }
  });

  it.each([1, 2, 3, 5])("takes out contents and repeated factors in %i variables", (variables) => {
    const random = new Random(variables);
    for (let i = 0; i < 25; i++) {
      const [a, b, c] = [0, 1, 2].map(() => randomPolynomial(random, variables, 3, 2));
      if ([a, b, c].includes(0n)) continue;
      const common = gcd(effort, product([a, b]), product([a, c]));
      expect(common).toEqual(P.normalized(effort, product([a, gcd(effort, b, c)])));
      const powers = factorize(effort, product([a, a, b]));
      const rebuilt = product(powers.map(({ base, exponent }) => P.power(effort, base, exponent)));
      expect(rebuilt).toEqual(P.normalized(effort, product([a, a, b])));
      for (const { base } of powers) expect(discriminant(effort, base)).not.toBe(0n);
    }
  });
});
